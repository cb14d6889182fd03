import { toGraph } from "#core/internal";
import { Graph, type GraphEnd, type GraphNode } from "#graph";
import { checkOptionNames, stronglyConnected } from "#graph/internal";
import { flatten } from "#graph/ir";
import { splitRemoteId } from "../names/remote-registry.js";
import { applyPlacement, HOME, ownPlacement, type Placement } from "./homes.js";

export interface PlanOptions {
  /** Outranks what the graph says. */
  readonly placement?: Placement | undefined;
  /** A node whose component is `template@network` is placed there, if that is one of these. */
  readonly networks?: readonly string[] | undefined;
}

/** Where a packet goes once it has crossed. Without a node, it leaves the graph by the outport `port`. */
export interface CrossingTarget {
  readonly node: string | null;
  readonly port: string;
}

/** All that one node sends to one other network. It shares a channel, so its order is kept across ports. */
export interface Crossing {
  readonly id: string;
  readonly from: string;
  readonly to: string;
  /** `null` for an inport of the graph, which is then its only port. */
  readonly node: string | null;
  readonly ports: readonly { readonly port: string; readonly targets: readonly CrossingTarget[] }[];
  /** The ids, and components, of the node that sends the packets on `from` and of the one that emits them on `to`. */
  readonly proxy: string;
  readonly standIn: string;
}

export interface PlannedPart {
  readonly network: string;
  /** Its own nodes, and the ends of its crossings. */
  readonly graph: Graph;
  /** Its nodes in cycles that span networks. They run here as remote actors of the graph of `local`. */
  readonly hosted: readonly GraphNode[];
}

export interface PlacementPlan {
  /** By the id that each node has in the flat graph. */
  readonly homes: Readonly<Record<string, string>>;
  /** The first is `local`, which has the graph's own ports. */
  readonly parts: readonly PlannedPart[];
  readonly crossings: readonly Crossing[];
}

export const hostedName = (id: string): string => `(node ${id})`;

/** Only a single network can tell that nothing moves in a cycle any more, and so end it. */
function spanningCycles(graph: Graph, homeOf: (id: string) => string): Set<string> {
  const successors = new Map(graph.nodes().map(({ id }): [string, string[]] => [id, []]));
  for (const { from, to } of graph.connections()) successors.get(from.nodeId)?.push(to.nodeId);
  const cycles = stronglyConnected(successors.keys(), (id) => successors.get(id) ?? []);
  return new Set(cycles.filter((members) => new Set(members.map(homeOf)).size > 1).flat());
}

type Draft = Omit<Crossing, "ports"> & { readonly ports: { port: string; targets: CrossingTarget[] }[] };

/** Deals a flat graph's nodes and connections out to the networks. */
class Dealer {
  readonly crossings = new Map<string, Draft>();
  readonly parts = new Map<string, { network: string; graph: Graph; hosted: GraphNode[] }>();
  readonly #source: Graph;
  readonly #runnerOf: (id: string) => string;

  constructor(source: Graph, runnerOf: (id: string) => string) {
    this.#source = source;
    this.#runnerOf = runnerOf;
    this.part(HOME);
  }

  part(network: string): { graph: Graph; hosted: GraphNode[] } {
    const { name, caseSensitive } = this.#source;
    const part = this.parts.get(network) ?? { network, graph: new Graph(name, caseSensitive), hosted: [] };
    this.parts.set(network, part);
    return part;
  }

  connect(from: GraphEnd, to: GraphEnd): void {
    const network = this.#runnerOf(to.nodeId);
    const sender = this.#senderOn(network, from.nodeId, from.portId, { node: to.nodeId, port: to.portId });
    this.part(network).graph.addConnection(...sender, to.nodeId, to.portId);
  }

  exposeOutport(name: string, { nodeId, portName, portType }: GraphEnd): void {
    const sender = this.#senderOn(HOME, nodeId, portName, { node: null, port: name });
    this.part(HOME).graph.addOutport(name, ...sender, portType);
  }

  exposeInport(name: string, { nodeId, portName, portType }: GraphEnd): void {
    const [network, home] = [this.#runnerOf(nodeId), this.part(HOME).graph];
    if (network === HOME) {
      home.addInport(name, nodeId, portName, portType);
      return;
    }
    const { proxy, standIn, ports } = this.#crossing(HOME, network, null, `inport ${name}`);
    ports.push({ port: name, targets: [{ node: nodeId, port: portName }] });
    home.addInport(name, proxy, name, portType);
    this.part(network).graph.addConnection(standIn, name, nodeId, portName);
  }

  /** The node and port that have these outputs on a network: the same, or those of a stand-in. */
  #senderOn(network: string, node: string, port: string, target: CrossingTarget): [string, string] {
    const from = this.#runnerOf(node);
    if (from === network) return [node, port];
    const { proxy, standIn, ports } = this.#crossing(from, network, node, node);
    const fold = (name: string): string => (this.#source.caseSensitive ? name : name.toLowerCase());
    const known = ports.find((each) => fold(each.port) === fold(port));
    if (known) known.targets.push(target);
    else ports.push({ port, targets: [target] });
    if (!known) this.part(from).graph.addConnection(node, port, proxy, port);
    return [standIn, known?.port ?? port];
  }

  #crossing(from: string, to: string, node: string | null, label: string): Draft {
    const key = JSON.stringify([node === null, label, to]);
    const known = this.crossings.get(key);
    if (known) return known;
    const id = `(edge ${this.crossings.size + 1})`;
    const crossing = {
      id,
      from,
      to,
      node,
      ports: [],
      proxy: `(${label} to ${to})`,
      standIn: `(${label} from ${from})`,
    };
    this.crossings.set(key, crossing);
    this.part(from).graph.addNode(crossing.proxy, crossing.proxy);
    this.part(to).graph.addNode(crossing.standIn, crossing.standIn);
    return crossing;
  }
}

/** Works out which network runs each node, and which connections cross between them. It reaches no network. */
export function planPlacement(source: Graph | object | string, options: PlanOptions = {}): PlacementPlan {
  checkOptionNames(options, ["placement", "networks"], "planPlacement's options");
  const { placement = {}, networks = [] } = options;
  const nested = toGraph(source);
  const graph = flatten()(nested);
  const homes = ownPlacement(nested);
  const nodes = graph.nodes().map((node): GraphNode => {
    const { placement: _, ...metadata } = node.metadata ?? {};
    const remote = splitRemoteId(node.component);
    const isPlaced = remote !== undefined && [HOME, ...networks].includes(remote.network);
    if (isPlaced) homes.set(node.id, remote.network);
    return { id: node.id, component: isPlaced ? remote.actor : node.component, metadata };
  });
  applyPlacement(
    homes,
    nodes.map(({ id }) => id),
    placement,
  );
  const homeOf = (id: string): string => homes.get(id) ?? HOME;
  const spanning = spanningCycles(graph, homeOf);
  const runnerOf = (id: string): string => (spanning.has(id) ? HOME : homeOf(id));

  const dealer = new Dealer(graph, runnerOf);
  for (const node of nodes) {
    const { id, component, metadata } = node;
    const part = dealer.part(homeOf(id));
    if (runnerOf(id) === homeOf(id)) {
      part.graph.addNode(id, component, metadata);
      continue;
    }
    part.hosted.push(node);
    dealer.part(HOME).graph.addNode(id, hostedName(id));
  }
  for (const { from, to } of graph.connections()) dealer.connect(from, to);
  for (const { to, data } of graph.initializers())
    dealer.part(runnerOf(to.nodeId)).graph.addInitial(to.nodeId, to.portId, data);
  for (const [name, end] of Object.entries(graph.inports())) dealer.exposeInport(name, end);
  for (const [name, end] of Object.entries(graph.outports())) dealer.exposeOutport(name, end);
  return {
    homes: Object.fromEntries(nodes.map(({ id }) => [id, homeOf(id)])),
    parts: [...dealer.parts.values()],
    crossings: [...dealer.crossings.values()],
  };
}
