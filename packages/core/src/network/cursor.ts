import type { TickCursor } from "../actors/template.js";
import type { Packet } from "../messages/packet.js";
import type { RunningNode } from "./node.js";
import type { Outlets } from "./outlets.js";
import type { ActiveTick } from "./tick.js";

/** Where a node has got to in a run of ticks that share one `ActiveTick`. */
export class NodeCursor implements TickCursor {
  readonly packets: readonly Packet[];
  next = 0;
  end = 0;
  earlierOutputs = 0;
  wasCutShort = false;
  readonly outlets: Outlets;
  private readonly node: RunningNode;
  private readonly tick: ActiveTick;

  constructor(node: RunningNode, tick: ActiveTick, packets: readonly Packet[], start: number, end: number) {
    this.packets = packets;
    this.next = start;
    this.end = end;
    this.outlets = node.outlets;
    this.node = node;
    this.tick = tick;
  }

  /** For a tick that throws, or edits or stops the network: the earlier ones' outputs leave, and the run ends with it. */
  cutShort(): void {
    const count = this.earlierOutputs;
    // First, because a listener to these outputs may call this again.
    this.earlierOutputs = 0;
    this.end = this.next;
    this.wasCutShort = true;
    this.tick.held.release(this.node, count);
  }
}
