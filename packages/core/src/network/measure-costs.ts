import type { NodeCost } from "#graph";
import type { Network } from "./network.js";

interface Tally {
  ticks: number;
  totalMs: number;
  /** When each tick under way began. */
  readonly starts: number[];
}

/**
 * Times the network's ticks from now on. The function that it returns stops that, and gives the costs for `analyzeGraph`.
 * A tick's time includes what it waits for, and about a microsecond of measuring.
 */
export function measureCosts(network: Pick<Network, "subscribe">): () => Record<string, NodeCost> {
  const tallies = new Map<string, Tally>();
  const stop = network.subscribe((event) => {
    if (!("actorId" in event)) return;
    const tally = tallies.get(event.actorId) ?? { ticks: 0, totalMs: 0, starts: [] };
    tallies.set(event.actorId, tally);
    if (event._type === "ActorStarted") {
      tally.starts.push(performance.now());
    } else if (tally.starts.length > 0) {
      tally.totalMs += performance.now() - (tally.starts.shift() as number);
      tally.ticks++;
    }
  });
  return () => {
    stop();
    const measured = [...tallies].filter(([, { ticks }]) => ticks > 0);
    return Object.fromEntries(
      measured.map(([id, { ticks, totalMs }]) => [id, { ms: totalMs / ticks, ticks }]),
    );
  };
}
