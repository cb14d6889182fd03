import { prefixed } from "../compose/prefix.js";
import { ReflowError } from "../error.js";
import { Graph } from "../graph.js";
import { checkOptionNames } from "../options.js";
import { checkName } from "../records.js";
import { renamedInWorkspaceFields } from "../workspace-fields.js";
import { flattenGraph } from "./flatten.js";

/** A step from graph to graph. Under `composePasses` it may edit the graph that it gets, and return that. */
export type GraphPass = (graph: Graph) => Graph;

/** One pass that runs these in order. It never changes the graph that it is given. */
export function composePasses(...passes: readonly GraphPass[]): GraphPass {
  return (graph) =>
    passes.reduce((current, pass, index) => {
      const result = pass(current);
      if (result instanceof Graph) return result;
      throw new ReflowError("OPTION_INVALID", `pass ${index + 1} did not return a Graph`, {
        hint: "a pass is a synchronous function from a Graph to a Graph, such as prune() or namespace(name)",
      });
    }, Graph.fromJson(graph.toJson()));
}

/** What a registry's template has if it is a graph. */
interface Registered {
  readonly graph?: Graph;
  readonly templates?: { readonly size: number };
  readonly confinedTo?: object;
}

export interface FlattenOptions {
  /** A template registry. Its graphs are flattened too, but not those with actors or permissions of their own. */
  registry?: { get(id: string): object | undefined } | undefined;
}

/** Replaces each subgraph by its nodes, with ids such as `outer/inner`. */
export function flatten(options: FlattenOptions = {}): GraphPass {
  checkOptionNames(options, ["registry"], "flatten's options");
  const graphOf = (component: string): Graph | undefined => {
    const template: Registered | undefined = options.registry?.get(component);
    return template?.templates?.size === 0 && !template.confinedTo ? template.graph : undefined;
  };
  return (graph) => flattenGraph(graph, graphOf);
}

/** Puts `name/` before each node, group and exposed port. */
export function namespace(name: string): GraphPass {
  checkName(name, "a namespace");
  return (graph) => {
    const json = prefixed(graph.toJson(), `${name}/`);
    const isOwn = (id: string): boolean => graph.getNode(id) !== null;
    return Graph.fromJson(renamedInWorkspaceFields(json, isOwn, (id) => `${name}/${id}`));
  };
}
