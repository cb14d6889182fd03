import { ReflowError } from "#graph";
import { quote, suggestName } from "#graph/internal";
import type { PortDescriptor } from "../actors/descriptor.js";
import type { Host } from "../actors/host.js";
import type { SubgraphTemplate, Template } from "../actors/template.js";
import { type Blueprint, type PortAddress, unknownNode } from "./blueprint.js";
import { RunningNode } from "./node.js";

// What the names of templates, nodes and ports mean, in a network and in its subgraphs.

export interface TemplateLookup<Found = Template> {
  get(id: string): Found | undefined;
  list(): Iterable<string>;
}

export interface NodePort {
  readonly node: RunningNode;
  readonly port: number;
}

/** One graph's worth of nodes: the network's own, or one use of a subgraph. */
export interface Scope {
  readonly blueprint: Blueprint;
  readonly prefix: string;
  readonly templates: TemplateLookup;
  /** Inside a graph from a pack: its own, with fewer permissions than the network's. */
  readonly host: Host | undefined;
  readonly enclosing: readonly SubgraphTemplate[];
  /** A node that could not be made is left out, so that its connections raise no further errors. */
  readonly members: Map<string, RunningNode | Scope>;
  errorPorts?: NodePort[];
}

export function layered<Found>(
  own: ReadonlyMap<string, Found>,
  outer: TemplateLookup<Found>,
): TemplateLookup<Found> {
  return { get: (id) => own.get(id) ?? outer.get(id), list: () => [...own.keys(), ...outer.list()] };
}

const ALIASES = new Map([
  ["in", "input"],
  ["input", "in"],
  ["out", "output"],
  ["output", "out"],
]);

/** The Rust Reflow's standard templates differ in how they spell `in` and `out`, so ours take either. */
export function takesAliases(template: Template): boolean {
  return !("blueprint" in template) && (template.portAliases ?? template.descriptor.id.startsWith("tpl_"));
}

export function findPort(
  ports: readonly PortDescriptor[],
  name: string,
  caseSensitive: boolean,
  aliases = false,
): number {
  const exact = ports.findIndex((port) => port.name === name);
  if (exact >= 0) return exact;
  const wanted = caseSensitive ? name : name.toLowerCase();
  const alike = caseSensitive ? -1 : ports.findIndex((port) => port.name.toLowerCase() === wanted);
  if (alike >= 0 || !aliases) return alike;
  return ports.findIndex((port) => port.name === ALIASES.get(wanted));
}

export function leavesOf(member: RunningNode | Scope): RunningNode[] {
  return member instanceof RunningNode ? [member] : [...member.members.values()].flatMap(leavesOf);
}

export function resolvePort(scope: Scope, address: PortAddress, side: "inports" | "outports"): NodePort[] {
  const member = scope.members.get(address.node);
  if (!member && scope.blueprint.nodes.has(address.node)) return [];
  if (!member) throw unknownNode(address.node, scope.members.keys());
  const { caseSensitive } = scope.blueprint;
  let ports: readonly PortDescriptor[];
  if (member instanceof RunningNode) {
    ports = side === "inports" ? member.inports : member.outlets.ports;
    const port = findPort(ports, address.port, caseSensitive, takesAliases(member.template));
    if (port >= 0) return [{ node: member, port }];
  } else {
    const { descriptor, exposed } = member.enclosing.at(-1) as SubgraphTemplate;
    ports = descriptor[side];
    const inner = exposed[side][findPort(ports, address.port, caseSensitive)];
    if (inner) return resolvePort(member, inner, side);
    if (side === "outports" && address.port === "error") return unhandledErrors(member);
  }
  throw unknownPort(scope.prefix + address.node, side, address.port, ports);
}

export function unknownPort(
  node: string,
  side: "inports" | "outports",
  name: string,
  ports: readonly PortDescriptor[],
): ReflowError {
  const names = ports.map((port) => port.name);
  return new ReflowError("PORT_UNKNOWN", `node ${quote(node)} has no ${side.slice(0, -1)} ${quote(name)}`, {
    hint: suggestName(name, names, side),
  });
}

/** A subgraph's `error` port stands for those of its nodes whose own is not connected inside it. */
function unhandledErrors(scope: Scope): NodePort[] {
  scope.errorPorts ??= leavesOf(scope)
    .map((node) => ({ node, port: node.errorPort }))
    .filter(({ node, port }) => node.outlets.linksOf(port).length === 0);
  return scope.errorPorts;
}
