import { printable, stringifyJson } from "#graph/internal";
import type { Edge, TraceEvent } from "./model.js";

export function showMs(ms: number): string {
  const [amount, unit] = ms < 1 ? [ms * 1000, "µs"] : ms < 1000 ? [ms, "ms"] : [ms / 1000, "s"];
  return `${Number(amount.toPrecision(amount < 1000 ? 3 : 5))} ${unit}`;
}

export function describeEdge({ from, fromPort, to, toPort }: Edge): string {
  return `${from === null ? "(input)" : `${from}.${fromPort}`} → ${to === null ? "(output)" : `${to}.${toPort}`}`;
}

function partsOf(event: TraceEvent): string[] {
  if (event.kind === "flow") {
    const { type, size, queueDepth, content, attributes } = event;
    const shown = [content, attributes]
      .filter((each) => each !== undefined)
      .map((each) => stringifyJson(each));
    return [describeEdge(event), `${type}, ${size} B, ${queueDepth} queued before it`, ...shown];
  }
  const { node, template, flush, durationMs, waitMs, batch, error } = event;
  const timing = `${showMs(durationMs)}${batch > 1 ? ` (mean of ${batch})` : ""}`;
  return [
    `${flush ? "flush" : "tick"} ${node} (${template})`,
    ...(flush && event.parents.length > 0 ? ["(of all its packets, the parent is only the last)"] : []),
    ...(batch === 0 ? [] : [waitMs > 0 ? `${timing}, after waiting ${showMs(waitMs)}` : timing]),
    ...(error === undefined ? [] : [`failed: ${error}`]),
  ];
}

/** One line. */
export function describeEvent(event: TraceEvent): string {
  const parents = event.parents.length > 0 ? ` ← ${event.parents.map((id) => `#${id}`).join(" ")}` : "";
  return printable([`#${event.id}${parents}`, ...partsOf(event)].join("  ").replaceAll("\n", "\\n"));
}
