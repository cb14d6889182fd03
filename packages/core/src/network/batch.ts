import { type Batch, NO_PORT } from "../actors/template.js";
import type { Packet } from "../messages/packet.js";
import type { RunningNode } from "./node.js";
import { ActiveTick } from "./tick.js";

/** A view of a node's inbox. A packet leaves the inbox only when its tick is settled. */
export class InboxBatch implements Batch {
  port = NO_PORT;
  packet: Packet = null;
  settled = 0;
  private read = 0;
  private readonly size: number;
  private readonly node: RunningNode;
  private readonly tick: ActiveTick;

  constructor(node: RunningNode, size: number) {
    this.node = node;
    this.size = size;
    this.tick = new ActiveTick(node);
  }

  next(): boolean {
    if (this.read === this.size || this.node.ended) return false;
    this.node.inbox.peek(this.read - this.settled, this);
    try {
      this.node.admitInputs(this);
    } catch {
      // The batch stops short of this packet, which then fails on its own.
      return false;
    }
    this.read++;
    return true;
  }

  emit(port: number, value: unknown): void {
    this.tick.emit(port, value);
  }

  complete(): void {
    if (this.settle()) this.node.completed(this.tick);
  }

  fail(error: unknown): void {
    if (this.settle()) this.node.failed(this.tick, error);
  }

  /** Fails every tick that was read but not settled. */
  failRest(error: unknown): void {
    while (this.settled < this.read) this.fail(error);
  }

  private settle(): boolean {
    this.settled++;
    if (this.node.ended) return false;
    this.node.inbox.take(this.tick);
    return true;
  }
}
