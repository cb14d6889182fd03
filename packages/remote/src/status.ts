import type { Hub } from "./link/hub.js";
import { PROTOCOL } from "./link/wire.js";

export interface LinkStatus {
  readonly network: string;
  /** While it is `cut`, packets wait for it to be resumed. */
  readonly state: "connected" | "cut";
  /** Whether this end has dialled. */
  readonly dialled: boolean;
  readonly resumes: number;
  /** How many actors run here for the peer. */
  readonly hosted: number;
  /** On the wire, after compression. */
  readonly bytesSent: number;
  readonly bytesReceived: number;
}

/** Also the answer to `GET /status`. */
export interface NetworkStatus {
  readonly network: string;
  readonly instance: string;
  readonly protocol: string;
  readonly exposed: readonly string[];
  readonly links: readonly LinkStatus[];
}

export function statusOf({ id, instance, peers }: Hub, exposed: readonly string[]): NetworkStatus {
  const links = peers.links().map(
    ({ peer, session, isDialled, resumes, hosted }): LinkStatus => ({
      network: peer.network,
      state: session.connected ? "connected" : "cut",
      dialled: isDialled,
      resumes,
      hosted,
      bytesSent: session.traffic.sent,
      bytesReceived: session.traffic.received,
    }),
  );
  return { network: id, instance, protocol: PROTOCOL, exposed, links };
}
