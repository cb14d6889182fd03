import type { EncodedStrings } from "../abi/encoded-strings.js";
import type { Pipeline, TickInputs, TickRun } from "../actors/template.js";
import type { Packet } from "../messages/packet.js";
import { InboxBatch } from "./batch.js";
import { NO_INPUTS } from "./failures.js";
import { report } from "./line.js";
import type { RunningNode } from "./node.js";

/** A tracer records a batch's ticks at its end, so a pipeline ends after so many inboxes' worth. */
const MOST_INBOXES = 64;
const MOST_AT_ONCE = 1024;

/** A batch that grows with the inbox. So the inbox's size is how many ticks can be under way. */
export class InboxPipeline extends InboxBatch implements Pipeline {
  onArrival: (() => void) | undefined = undefined;

  constructor(node: RunningNode) {
    super(node, node.inbox.peek(1));
    this.watch(true);
  }

  behind(skip: number): TickRun | undefined {
    const { inbox, ended } = this.node;
    const count = Math.min(MOST_AT_ONCE, this.waiting(skip), inbox.size - skip);
    if (ended || count <= 0 || this.settled >= MOST_INBOXES * inbox.size) return undefined;
    return inbox.copy(this.uncommitted + skip, count);
  }

  waiting(skip: number): number {
    return this.node.inbox.ticks - this.uncommitted - skip;
  }

  admit(port: number, packet: Packet): Packet {
    return this.node.admit(port, packet);
  }

  override complete(): void {
    const { observed } = this.node.run.events;
    if (observed) report(this.node, "ActorStarted");
    super.complete();
    if (!observed) return;
    this.commit();
    report(this.node, "ActorCompleted");
  }

  override completeMany(ticks: number, port: number, outputs: readonly Packet[] | EncodedStrings): void {
    if (!this.node.run.events.observed || "decode" in outputs || outputs.length < ticks) {
      super.completeMany(ticks, port, outputs);
      return;
    }
    for (const output of outputs) {
      this.emit(port, output);
      this.complete();
    }
  }

  override fail(error: unknown): void {
    if (this.node.run.events.observed) report(this.node, "ActorStarted");
    super.fail(error);
  }

  override finish(): void {
    this.watch(false);
    super.finish();
  }

  protected override firstUnsettled(): TickInputs {
    if (this.node.ended) return NO_INPUTS;
    const { port, packets } = this.node.inbox.copy(this.uncommitted, 1);
    return { port, packet: packets[0] as Packet };
  }

  private watch(watched: boolean): void {
    this.node.pipeline = watched ? this : undefined;
    for (const lane of this.node.inbox.lanes) lane.watched = watched;
  }
}
