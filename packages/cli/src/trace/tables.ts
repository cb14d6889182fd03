import { formatBytes } from "#bundle/internal";
import type { EdgeRanking, NodeRanking, TraceRun } from "#trace";
import { describeEdge, showMs } from "#trace/internal";
import { table } from "../table.js";

export const showCount = (count: number): string => count.toLocaleString("en-US");
const orDash = (value: number | null, show: (value: number) => string): string =>
  value === null ? "-" : show(value);

export function nodeTable(nodes: readonly NodeRanking[]): string {
  return table([
    ["node", "template", "ticks", "failed", "total", "mean", "max", "mean wait"],
    ...nodes.map(({ id, template, ticks, failures, totalMs, meanMs, maxMs, meanWaitMs }) => [
      ...[id, template, showCount(ticks), showCount(failures)],
      ...[totalMs, meanMs, maxMs, meanWaitMs].map((ms) => orDash(ms, showMs)),
    ]),
  ]);
}

export function edgeTable(edges: readonly EdgeRanking[]): string {
  return table([
    ["edge", "packets", "size", "longest queue"],
    ...edges.map((edge) => [
      ...[describeEdge(edge), showCount(edge.packets)],
      ...[orDash(edge.bytes, formatBytes), orDash(edge.maxQueueDepth, showCount)],
    ]),
  ]);
}

export function runTable(runs: readonly TraceRun[]): string {
  return table([
    ["run", "name", "status", "started", "took", "traced", "attributes"],
    ...runs.map(({ id, name, status, startedAt, endedAt, sample, attributes }) => [
      ...[id, name, status, new Date(startedAt).toISOString()],
      orDash(endedAt === null ? null : endedAt - startedAt, showMs),
      `${Number((sample * 100).toPrecision(3))}%`,
      Object.entries(attributes)
        .map(([key, value]) => `${key}=${value}`)
        .join(" "),
    ]),
  ]);
}
