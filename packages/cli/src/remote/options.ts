import type { Command } from "commander";
import { duration, repeatable } from "../options.js";

export interface PeerOptions {
  peer?: string[];
  discovery?: string[];
  place?: string[];
  peerWait?: number;
}

export const usesPeers = ({ peer, discovery, place }: PeerOptions): boolean =>
  (peer ?? discovery ?? place) !== undefined;

export function withPeerOptions(command: Command): Command {
  return command
    .option(
      "--peer <[name=]url>",
      "a reflow serve to place nodes on, or a network with actors; its token is $REFLOW_PEER_TOKEN; repeatable",
      repeatable,
    )
    .option(
      "--discovery <url>",
      "look for the networks that the graph names at this reflow serve; repeatable",
      repeatable,
    )
    .option(
      "--place <node=network>",
      "run a node, a subgraph or those that match a * there; repeatable",
      repeatable,
    )
    .option("--peer-wait <duration>", "how long a peer may be out of reach (default: 30s)", duration);
}
