import type { LinkStatus, NetworkStatus } from "../status.js";
import type { Hub } from "./hub.js";
import { PROTOCOL } from "./wire.js";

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
