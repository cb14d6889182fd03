import type { Edge, TraceRun } from "./model.js";

/** The times are `null` for a node that had no traced tick. */
export interface NodeRanking {
  readonly id: string;
  readonly template: string;
  readonly ticks: number;
  readonly failures: number;
  readonly traced: number;
  /** The mean times the ticks, and its flush. */
  readonly totalMs: number | null;
  readonly meanMs: number | null;
  readonly maxMs: number | null;
  readonly meanWaitMs: number | null;
}

export interface EdgeRanking extends Edge {
  readonly packets: number;
  readonly traced: number;
  /** The mean size times the packets. */
  readonly bytes: number | null;
  readonly maxQueueDepth: number | null;
}

function groups<Item>(items: readonly Item[], keyOf: (item: Item) => unknown[]): [Item, ...Item[]][] {
  const byKey = new Map<string, [Item, ...Item[]]>();
  for (const item of items) {
    const key = JSON.stringify(keyOf(item));
    if (!byKey.get(key)?.push(item)) byKey.set(key, [item]);
  }
  return [...byKey.values()];
}

const total = <Key extends string>(items: readonly Record<Key, number>[], key: Key): number =>
  items.reduce((sum, item) => sum + item[key], 0);

const most = <Key extends string>(items: readonly Record<Key, number>[], key: Key): number =>
  items.reduce((max, item) => Math.max(max, item[key]), 0);

/** The nodes of these runs, by the time that they took in all. */
export function slowestNodes(runs: readonly TraceRun[]): NodeRanking[] {
  const all = runs.flatMap(({ nodes }) => nodes);
  return groups(all, ({ id, template }) => [id, template])
    .map((same): NodeRanking => {
      const [{ id, template }] = same;
      const [ticks, traced, flushMs] = [total(same, "ticks"), total(same, "traced"), total(same, "flushMs")];
      const mean = (sum: number): number | null => (traced > 0 ? sum / traced : null);
      const meanMs = mean(total(same, "tracedMs"));
      return {
        id,
        template,
        ticks,
        failures: total(same, "failures"),
        traced,
        totalMs: meanMs === null && flushMs === 0 ? null : (meanMs ?? 0) * ticks + flushMs,
        meanMs,
        maxMs: traced > 0 ? most(same, "maxMs") : null,
        meanWaitMs: mean(total(same, "tracedWaitMs")),
      };
    })
    .sort((a, b) => (b.totalMs ?? -1) - (a.totalMs ?? -1));
}

/** The edges of these runs, by their packets. */
export function busiestEdges(runs: readonly TraceRun[]): EdgeRanking[] {
  const all = runs.flatMap(({ edges }) => edges);
  return groups(all, ({ from, fromPort, to, toPort }) => [from, fromPort, to, toPort])
    .map((same): EdgeRanking => {
      const [{ from, fromPort, to, toPort }] = same;
      const [packets, traced] = [total(same, "packets"), total(same, "traced")];
      return {
        from,
        fromPort,
        to,
        toPort,
        packets,
        traced,
        bytes: traced > 0 ? Math.round((total(same, "tracedBytes") / traced) * packets) : null,
        maxQueueDepth: traced > 0 ? most(same, "maxQueueDepth") : null,
      };
    })
    .sort((a, b) => b.packets - a.packets);
}
