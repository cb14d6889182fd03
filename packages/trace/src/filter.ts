import { checkChoice, checkOptionNames } from "#graph/internal";
import type { NodeName } from "./batch.js";
import type { Edge, TraceEvent } from "./model.js";
import { demand, matcher } from "./options.js";

/** An event must meet all that is given. */
export interface EventFilter {
  /** The id of a run. */
  readonly run?: string | undefined;
  readonly kind?: TraceEvent["kind"] | undefined;
  /** A node's ticks, and the packets to and from it. A subgraph stands for its nodes, and a last `*` for any text. */
  readonly node?: string | undefined;
  /** The kind of message. */
  readonly type?: string | undefined;
  readonly failed?: boolean | undefined;
  /** Ticks that took at least so long. */
  readonly slowerThanMs?: number | undefined;
  readonly since?: number | undefined;
  readonly until?: number | undefined;
  /** What `annotate` must have given. */
  readonly attributes?: Readonly<Record<string, string | number | boolean>> | undefined;
}

const FIELDS = "run kind node type failed slowerThanMs since until attributes".split(" ");

export interface Filter {
  matches(event: TraceEvent): boolean;
  /** False if nothing that happens there can match. */
  concerns(site: Edge | NodeName): boolean;
}

export function compileFilter(filter: EventFilter): Filter {
  checkOptionNames(filter, FIELDS, "the filter");
  const {
    run,
    kind,
    node = "*",
    type,
    failed,
    slowerThanMs,
    since = 0,
    until = Infinity,
    attributes = {},
  } = filter;
  if (kind !== undefined) checkChoice(kind, ["flow", "tick"], "kind");
  for (const [name, value] of Object.entries({ slowerThanMs: slowerThanMs ?? 0, since, until }))
    demand(typeof value === "number" && value >= 0, name, value, "a number of milliseconds");
  const isNode = matcher([node], "node");
  const wanted = Object.entries(attributes);
  const concerns = (site: Edge | NodeName): boolean =>
    "node" in site ? isNode(site.node) : [site.from, site.to].some((end) => end !== null && isNode(end));
  const matches = (event: TraceEvent): boolean => {
    const [tick, flow] = event.kind === "tick" ? [event, undefined] : [undefined, event];
    if (event.run !== (run ?? event.run) || event.kind !== (kind ?? event.kind)) return false;
    if (event.time < since || event.time > until || (type !== undefined && flow?.type !== type)) return false;
    if (failed !== undefined && (tick?.error !== undefined) !== failed) return false;
    if (slowerThanMs !== undefined && (tick?.durationMs ?? -1) < slowerThanMs) return false;
    return concerns(event) && wanted.every(([key, value]) => flow?.attributes?.[key] === value);
  };
  return { matches, concerns };
}
