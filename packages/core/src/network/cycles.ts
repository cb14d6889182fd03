import { ReflowError } from "#graph";
import { quote, stronglyConnected } from "#graph/internal";
import type { PortDescriptor } from "../actors/descriptor.js";
import { unmatched } from "./failures.js";
import type { Lane } from "./lane.js";
import { RunningNode } from "./node.js";
import type { Link, Receiver } from "./outlets.js";

/** For each member of a cycle. */
const MOST_FLUSHES = 1000;

function flushesForEver(members: readonly RunningNode[]): ReflowError {
  const names = members.slice(0, 20).map(({ id }) => quote(id));
  return new ReflowError(
    "STALLED",
    `the cycle of ${names.join(", ")} cannot end: each flush sends more packets round it`,
    {
      hint: "let flush send only what the actor still holds",
    },
  );
}

/** Nodes that can all reach each other. Their inputs never end one by one, so they end together. */
export class Cycle {
  readonly #members: readonly RunningNode[];
  /** For each member's lane, how many of its senders are members. */
  readonly #innerSenders = new Map<Lane, number>();

  readonly #innerLinks: Link[];
  /** The most packets that have been let into one lane from outside. */
  #peak = 0;
  #flushes = 0;

  constructor(members: readonly RunningNode[]) {
    this.#members = members;
    for (const node of members) node.cycle = this;
    this.#innerLinks = members
      .flatMap((node) => node.outlets.links())
      .filter((link) => link.receiver.cycle === this);
    for (const { lane } of this.#innerLinks)
      this.#innerSenders.set(lane, (this.#innerSenders.get(lane) ?? 0) + 1);
    for (const { inbox, concurrency } of members) {
      for (const lane of inbox.lanes) this.makeRoomFor(Math.max(lane.length, inbox.size) + concurrency);
    }
  }

  /**
   * A cycle whose inboxes were all filled from outside would jam. So packets enter only while no member is
   * crowded, and the links inside have room for all that can enter. Only packets that multiply can fill those.
   */
  makeRoomFor(packets: number): void {
    if (packets <= this.#peak) return;
    this.#peak = packets * 2;
    for (const link of this.#innerLinks) link.limit = this.#peak * (this.#members.length + 1);
  }

  /** The member that holds up packets from outside for `entry`. A join may need just those to get going. */
  crowdedMember(entry: Receiver): RunningNode | undefined {
    if (entry instanceof RunningNode && entry.inbox.joins) return undefined;
    return this.#members.find(({ inbox }) => !inbox.joins && inbox.ticks > inbox.size);
  }

  /**
   * Once nothing more can come in and nothing moves, flushes the members in turn and then ends them.
   * A member that a flush brings more packets to is flushed again. Returns an error if that never stops.
   */
  advance(): ReflowError | undefined {
    const isClosed = (lane: Lane): boolean => lane.senders === (this.#innerSenders.get(lane) ?? 0);
    const isDone = (node: RunningNode): boolean =>
      node.started &&
      !node.ended &&
      node.inFlight === 0 &&
      node.inbox.ticks === 0 &&
      node.inbox.lanes.every(isClosed);
    if (!this.#members.every(isDone)) return undefined;
    const next = this.#members.find((node) => !node.flushed);
    if (next && ++this.#flushes > MOST_FLUSHES * this.#members.length) return flushesForEver(this.#members);
    if (next) {
      next.flush();
      return undefined;
    }
    for (const node of this.#members) {
      const starved = node.inbox.lanes.findIndex((lane) => lane.length === 0);
      node.end(node.inbox.joins ? unmatched(node.inports[starved] as PortDescriptor) : undefined);
    }
    return undefined;
  }
}

function receiversOf(node: RunningNode): RunningNode[] {
  return node.outlets
    .links()
    .map((link) => link.receiver)
    .filter((receiver) => receiver instanceof RunningNode);
}

export function findCycles(nodes: readonly RunningNode[]): Cycle[] {
  // Starting from the sources makes a cycle's first member the one where packets enter it.
  const sources = nodes.filter((node) => node.inbox.lanes.every((lane) => lane.senders === 1));
  const cycles = stronglyConnected([...sources, ...nodes], receiversOf)
    .filter(([first, second]) => second || receiversOf(first as RunningNode).includes(first as RunningNode))
    .map((members) => new Cycle(members));
  for (const node of cycles.length > 0 ? nodes : []) {
    for (const link of node.outlets.links())
      if (link.receiver.cycle !== node.cycle) link.enters = link.receiver.cycle;
  }
  return cycles;
}
