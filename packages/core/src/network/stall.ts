import { ReflowError } from "#graph";
import { quote } from "#graph/internal";
import type { Lane } from "./lane.js";
import { RunningNode } from "./node.js";

const MOST_NAMED = 20;

/** Each entry is something that the node needs, as the list of nodes of which any one could provide it. */
type Needs = RunningNode[][];

function fullReceivers(node: RunningNode): RunningNode[] {
  return node.outlets
    .links()
    .map(({ lane, limit, receiver, enters }) =>
      lane.length >= limit ? receiver : enters?.crowdedMember(receiver),
    )
    .filter((receiver) => receiver instanceof RunningNode);
}

function needsOf(
  node: RunningNode,
  sendersOf: Map<Lane, RunningNode[]>,
  isFed: (lane: Lane) => boolean,
): Needs {
  if (node.inFlight > 0 && !node.sending) return [];
  const room = fullReceivers(node).map((receiver) => [receiver]);
  if (node.sending) return room;
  const packets = node.inbox.lanes
    .filter((lane) => lane.length === 0 && !isFed(lane))
    .flatMap((lane) => {
      const senders = sendersOf.get(lane);
      return senders ? [senders] : [];
    });
  // A node without work can still end, which needs no room and frees whoever waits for it.
  return node.inbox.ticks === 0 && !node.inbox.joins ? packets : [...room, ...packets];
}

/** The nodes that can never move again: those left when all that can move have been crossed off. */
function findStuck(nodes: readonly RunningNode[], isFed: (lane: Lane) => boolean): Map<RunningNode, Needs> {
  const live = nodes.filter((node) => !node.ended);
  const sendersOf = new Map<Lane, RunningNode[]>();
  const dependents = new Map<RunningNode, { node: RunningNode; need: RunningNode[] }[]>();
  const append = <Key, Item>(map: Map<Key, Item[]>, key: Key, item: Item): void => {
    if (!map.get(key)?.push(item)) map.set(key, [item]);
  };
  for (const node of live) for (const link of node.outlets.links()) append(sendersOf, link.lane, node);

  const stuck = new Map(live.map((node) => [node, needsOf(node, sendersOf, isFed)]));
  for (const [node, needs] of stuck) {
    for (const need of needs) for (const provider of need) append(dependents, provider, { node, need });
  }
  const moving = live.filter((node) => stuck.get(node)?.length === 0);
  for (const node of moving) stuck.delete(node);
  for (const provider of moving) {
    for (const { node, need } of dependents.get(provider) ?? []) {
      const left = stuck.get(node)?.filter((other) => other !== need);
      if (left?.length) stuck.set(node, left);
      else if (stuck.delete(node)) moving.push(node);
    }
  }
  return stuck;
}

/** An error if a blocked node waits, through others, for itself. `isFed` says where the application sends. */
export function findStall(
  nodes: readonly RunningNode[],
  blocked: Iterable<RunningNode>,
  isFed: (lane: Lane) => boolean,
): ReflowError | undefined {
  const stuck = findStuck(nodes, isFed);
  const chain = new Set<RunningNode>();
  let node = [...blocked].find((candidate) => stuck.has(candidate));
  while (node && !chain.has(node)) {
    chain.add(node);
    node = stuck.get(node)?.[0]?.[0];
  }
  if (!node) return undefined;
  const ring = [...chain].slice([...chain].indexOf(node));
  const names = ring.slice(0, MOST_NAMED).map((member) => quote(member.id));
  const reasons = ring.slice(0, MOST_NAMED).map((member, index) => {
    const next = ring[(index + 1) % ring.length] as RunningNode;
    const what = fullReceivers(member).includes(next) ? "room in" : "a packet from";
    return `${quote(member.id)} waits for ${what} ${quote(next.id)}`;
  });
  return new ReflowError("STALLED", `the network is stalled in a cycle of nodes: ${names.join(", ")}`, {
    hint: [...reasons, "raise their inboxSize, or change the graph so that packets do not pile up there"],
  });
}
