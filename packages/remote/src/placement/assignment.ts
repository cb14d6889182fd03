import type { NetworkConfig } from "#core";
import { parseDescriptor } from "#core/abi";
import type { GraphNode } from "#graph";
import type { Crossing } from "./plan.js";

// What the process that runs a graph says to the servers that run its parts.

/** The body of `POST /mesh`. */
export interface Assignment {
  readonly type: "subgraph.assign";
  /** The server's name in this run. */
  readonly network: string;
  readonly graph_json: unknown;
  readonly hosted: readonly GraphNode[];
  readonly crossings: readonly Crossing[];
  readonly config: NetworkConfig;
  readonly metadata: { readonly workflow_id: string };
  readonly resumeMs: number;
  readonly heartbeatMs: number;
}

/** The ids, and components, of the proxies and stand-ins in its graph. */
export function crossingEnds({ network, crossings }: Assignment): string[] {
  return crossings.flatMap(({ from, to, proxy, standIn }) => [
    ...(from === network ? [proxy] : []),
    ...(to === network ? [standIn] : []),
  ]);
}

/** The actor whose ticks are commands, each on the inport of its name. */
export const COMMANDS = parseDescriptor({
  id: "(commands)",
  inports: [{ name: "peer.connect", type: "object" }, { name: "sources.stop" }],
});

/** The actor that stands for the part: making it makes the part's actors, a tick starts them, and a flush awaits their end. */
export const PART = parseDescriptor({ id: "(part)", inports: [{ name: "start" }] });
