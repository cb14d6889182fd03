import { type NetworkOptions, type PortDescriptor, ReflowError } from "#core";
import {
  blueprintOf,
  ConfigLayers,
  createRun,
  directLinker,
  type NodePort,
  type PendingNode,
  type TemplateLookup,
  Wiring,
} from "#core/internal";
import { Graph, type GraphEnd, type Metadata } from "#graph";
import {
  checkChoice,
  embeddedGraphs,
  errorAt,
  isRecord,
  MAX_NODES,
  MAX_SUBGRAPH_DEPTH,
  quote,
  recursiveSubgraph,
  suggestName,
  tooManyNodes,
} from "#graph/internal";
import { encodeValue } from "../codec.js";
import { BUILT_IN_STEPS, LOOP, SIGNALLED, signalOf } from "../flows/built-in-steps.js";
import { isStep } from "../flows/step-template.js";
import { OUTSIDE, type Send } from "../state/entries.js";
import { directAddress, layLanes, type Wire } from "./lanes.js";
import type { Address, MergeRules, Plan, PlanNode } from "./plan.js";
import { type Functions, RuleReader } from "./rules.js";
import { shapesOf, terminalsOf } from "./shapes.js";

export interface Code {
  readonly templates: TemplateLookup;
  readonly functions: Functions;
}

/** Where a graph stands: it is the run's own, or inside a gate. */
interface Place {
  readonly outer: PlanNode | undefined;
  readonly scope: string;
  readonly depth: number;
  /** The graphs that the graphs around it carry. */
  readonly carried: ReadonlyMap<string, object>;
  /** For a batch's worker, which shares the context around it. */
  readonly mergeRules?: MergeRules;
}

interface Added {
  readonly nodes: readonly PlanNode[];
  readonly entries: readonly Address[];
  readonly initials: readonly Send[];
  readonly inports: Plan["inports"];
}

const PLAIN_EDGES = [{ action: undefined, condition: undefined, transform: undefined }];
const ITEM = "item";

function refuse(summary: string, hint: string | undefined): never {
  throw new ReflowError("GRAPH_INVALID", summary, { hint });
}

function atNode<Result>({ id }: PlanNode, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw errorAt(`node ${quote(id)}`, error, "GRAPH_INVALID");
  }
}

function checkNode({ step, template, policy, config, metadata: { inputs, joinStrategy } }: PlanNode): void {
  if (template.endless && !template.followsClock)
    refuse("what it waits for cannot be stored", "watch outside the run, and send signals to an events node");
  if (!step) return;
  if (policy.fallback || policy.circuitBreaker)
    refuse("a step's policy has no fallback or circuitBreaker", "give it a fallback node or a failure edge");
  const keys = isRecord(inputs) ? Object.values(inputs) : [inputs ?? ""];
  if (keys.some((key) => typeof key !== "string"))
    refuse("its inputs are not valid", "give a key of the context, or an object of such keys");
  checkChoice(joinStrategy ?? "all", ["all", "any", "first"], "its join");
  step.check?.(config);
}

/** Lets the network's own wiring flatten and check each graph, and takes down what it would have linked. */
class Planner {
  readonly nodes: PlanNode[] = [];
  readonly fed = new Set<PlanNode>();
  readonly run: ReturnType<typeof createRun>;
  readonly #code: Code;
  readonly #cwd: string | undefined;

  constructor(code: Code, options: NetworkOptions, cwd: string | undefined) {
    this.#cwd = cwd;
    const builtIn = {
      get: (id: string) => code.templates.get(id) ?? BUILT_IN_STEPS.get(id),
      list: () => code.templates.list(),
    };
    this.#code = { ...code, templates: builtIn };
    this.run = createRun(options);
  }

  add(graph: Graph, around: Place, layers = new ConfigLayers()): Added {
    const place = { ...around, carried: new Map([...around.carried, ...embeddedGraphs(graph.properties())]) };
    const links: [NodePort, NodePort, Metadata | null | undefined][] = [];
    const initials: [NodePort, unknown][] = [];
    const wiring = new Wiring(this.run, blueprintOf(graph), this.#code.templates, layers, {
      connect(source, target, metadata) {
        // A subgraph's error port goes by what is linked.
        directLinker.connect(source, target, metadata);
        links.push([source, target, metadata]);
      },
      addInitial: (target, packet) => void initials.push([target, packet]),
    });
    const keys = new Set(wiring.pending.map(({ node }) => node.id));
    const reader = new RuleReader(this.#code.functions, (name) => keys.has(name));
    const mergeRules = place.mergeRules ?? reader.mergeRules(graph.properties());
    const inWorkflow = wiring.pending.some(({ template }) => isStep(template));
    const planned = new Map(
      wiring.pending.map((each) => [each.node, this.#addNode(each, place, mergeRules, inWorkflow)]),
    );
    const of = ({ node }: NodePort): PlanNode => planned.get(node) as PlanNode;
    const nodes = [...planned.values()];

    const wires = links.map(([source, target, metadata]): Wire => {
      const edges = atNode(of(source), () => reader.edges(metadata));
      return { from: of(source), fromPort: source.port, to: of(target), toPort: target.port, edges };
    });
    const address = ({ nodeId, portName }: GraphEnd) => wiring.address(nodeId, portName);
    const exposed = Object.entries(graph.inports()).map(
      ([name, end]) => [name, wiring.inport(address(end))] as const,
    );
    const fed = new Set([
      ...initials.map(([target]) => of(target)),
      ...exposed.map(([, target]) => of(target)),
    ]);
    for (const node of fed) this.fed.add(node);
    const { metadata } = graph.properties();
    const preferred =
      isRecord(metadata) && Array.isArray(metadata.cycleEntryPoints) ? metadata.cycleEntryPoints : [];
    const entries = layLanes({ nodes, wires, fallbacks: this.#fallbacks(nodes), fed, preferred });

    const sends = initials.map(([port, packet]): Send => {
      const { target, lane } = directAddress(of(port), port.port);
      return [target, lane, encodeValue(packet, "an initial packet")];
    });
    for (const [lane, end] of place.outer ? [] : Object.values(graph.outports()).entries())
      for (const source of wiring.outports(address(end)))
        of(source).routes[source.port]?.push({ target: OUTSIDE, lane, edges: PLAIN_EDGES });
    for (const node of nodes) atNode(node, () => this.#finish(node, place, reader));
    const inports = exposed.map(([name, end]) => {
      const port = end.node.inports[end.port] as PortDescriptor;
      return [name, { ...directAddress(of(end), end.port), port }] as const;
    });
    return { nodes, entries, initials: sends, inports: new Map(inports) };
  }

  #addNode(
    { node, template, policy, host, metadata }: PendingNode,
    place: Place,
    mergeRules: MergeRules,
    inWorkflow: boolean,
  ): PlanNode {
    if (this.nodes.length >= MAX_NODES) throw tooManyNodes();
    const { id: key, component, descriptor, config, errorPort, outlets } = node;
    const planned: PlanNode = {
      key,
      component,
      descriptor,
      config,
      errorPort,
      template,
      policy,
      host: this.#cwd === undefined ? host : { ...host, cwd: this.#cwd },
      mergeRules,
      inWorkflow,
      index: this.nodes.length,
      id: place.outer ? `${place.outer.id}/${key}` : key,
      step: isStep(template) ? template : undefined,
      outports: outlets.ports,
      metadata: metadata ?? {},
      outer: place.outer?.index ?? -1,
      scope: place.scope,
      routes: outlets.ports.map(() => []),
      lanes: descriptor.inports.map(({ name }) => ({ name, transforms: false })),
      rank: 0,
      joins: descriptor.awaitAllInports ? descriptor.inports.length : 0,
    };
    atNode(planned, () => checkNode(planned));
    this.nodes.push(planned);
    return planned;
  }

  #fallbacks(nodes: readonly PlanNode[]): Map<PlanNode, PlanNode> {
    const byKey = new Map(nodes.map((node) => [node.key, node]));
    const fallbacks = new Map<PlanNode, PlanNode>();
    for (const node of nodes) {
      const { fallback, config } = node.metadata;
      // Without a config of its own, all of a node's metadata is its config.
      if (fallback === undefined || !isRecord(config)) continue;
      const standIn =
        byKey.get(node.key.slice(0, node.key.lastIndexOf("/") + 1) + fallback) ?? byKey.get(String(fallback));
      fallbacks.set(
        node,
        standIn ??
          atNode(node, () =>
            refuse(
              `its fallback ${quote(fallback)} is no node`,
              suggestName(fallback, byKey.keys(), "nodes"),
            ),
          ),
      );
    }
    return fallbacks;
  }

  #finish(node: PlanNode, place: Place, reader: RuleReader): void {
    const inside = { ...place, outer: node, depth: place.depth + 1 };
    if (node.step && node.component === LOOP) node.condition = reader.rule(node.config.condition ?? "");
    if (node.step?.gate && place.depth >= MAX_SUBGRAPH_DEPTH)
      throw recursiveSubgraph(String(node.config.blueprintId));
    if (node.step?.gate === "flow") this.#addFlow(node, { ...inside, scope: node.id });
    if (node.step?.gate === "batch") this.#addWorker(node, { ...inside, mergeRules: node.mergeRules });
  }

  #addFlow(gate: PlanNode, place: Place): void {
    const id = String(gate.config.blueprintId);
    const json =
      place.carried.get(id) ??
      refuse(
        `there is no nested flow ${quote(id)}`,
        "give it to start() in blueprints, or put it in the graph's properties.subgraphs",
      );
    const { nodes, entries, initials, inports } = this.add(Graph.fromJson(json), place);
    gate.inner = { entries: [...entries, ...inports.values()], initials, terminals: terminalsOf(nodes) };
  }

  /** Flowcraft's `batch-scatter` has other params than our `batch`, and fails with an item. */
  #addWorker(gate: PlanNode, place: Place): void {
    const {
      worker,
      workerUsesKey,
      params = {},
      chunkSize = 10,
      policy = { concurrency: chunkSize },
    } = gate.config;
    const graph = new Graph().addNode(ITEM, String(worker ?? workerUsesKey), {
      config: params,
      policy,
    } as Metadata);
    const [node] = this.add(graph, place).nodes as [PlanNode];
    if (node?.key !== ITEM || node.joins > 1 || node.lanes.length === 0 || node.step?.gate)
      refuse("its worker must be a step, or an actor that takes one input", undefined);
    node.settles = worker !== undefined;
    gate.inner = { entries: [directAddress(node)], initials: [], terminals: [] };
  }
}

export function makePlan(
  graph: Graph,
  code: Code,
  { config, cwd, ...options }: NetworkOptions & { readonly cwd?: string | undefined },
): Plan {
  const planner = new Planner(code, options, cwd);
  const root = { outer: undefined, scope: "", depth: 0, carried: new Map() };
  const { entries, initials, inports } = planner.add(graph, root, new ConfigLayers(config));
  const { nodes, fed, run } = planner;
  const signalled = nodes.filter(({ step, component }) => step && SIGNALLED.includes(component));
  const signals = [...new Set(signalled.map((node) => signalOf(node.config, node.key)))];
  const topology = { nodes: shapesOf(nodes, fed), outports: Object.keys(graph.outports()), signals };
  return { name: graph.name, nodes, topology, initials, entries, inports, secrets: run.events.secrets };
}
