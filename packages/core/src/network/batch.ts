import type { EncodedStrings } from "../abi/encoded-strings.js";
import type { Batch, TickInputs, TickRun } from "../actors/template.js";
import type { Packet } from "../messages/packet.js";
import { route } from "./failures.js";
import type { RunningNode } from "./node.js";
import type { TracedBatch } from "./probe.js";
import { ActiveTick } from "./tick.js";

/** A view of a node's inbox. A packet leaves the inbox only when its tick has been settled. */
export class InboxBatch implements Batch {
  readonly run: TickRun;
  settled = 0;
  private removed = 0;
  /** How many of the held outputs belong to ticks that have completed. */
  private completedOutputs = 0;
  protected readonly node: RunningNode;
  private readonly tick: ActiveTick;
  private readonly traced: TracedBatch | undefined;

  constructor(node: RunningNode, run: TickRun) {
    this.node = node;
    this.run = run;
    this.tick = new ActiveTick(node);
    this.traced = node.probe?.beginBatch();
  }

  inputs(index: number): TickInputs {
    const inputs = this.unchecked(index);
    inputs.packet = this.node.admit(inputs.port, inputs.packet);
    return inputs;
  }

  emit(port: number, value: unknown): void {
    this.enter();
    this.tick.emit(port, value);
  }

  complete(): void {
    this.enter();
    this.settled++;
    this.completedOutputs = this.tick.held.packets.length;
    this.traced?.leave(this.completedOutputs);
  }

  completeMany(ticks: number, port: number, outputs: readonly Packet[] | EncodedStrings): void {
    this.traced?.together(this.uncommitted, this.completedOutputs, ticks, outputs);
    this.settled += ticks;
    this.commit();
    if (this.node.ended) return;
    if ("decode" in outputs) this.node.outlets.deliverEncoded(port, outputs);
    else if (outputs.length > 0) this.node.acceptAll(port, outputs);
  }

  fail(error: unknown): void {
    this.enter();
    const inputs = this.firstUnsettled();
    this.settled++;
    this.commit();
    if (!this.node.ended) route(this.node, inputs, error);
    this.traced?.leave(0);
  }

  release(): Promise<void> {
    this.completedOutputs = this.tick.held.packets.length;
    this.commit();
    this.node.wake();
    return this.node.room();
  }

  get signal(): AbortSignal {
    return this.node.signal;
  }

  /** Takes the settled ticks out of the inbox, and lets their outputs go. */
  commit(): void {
    // A node that has ended has made dead letters of what was still in its inbox.
    this.tick.held.truncate(this.node.ended ? 0 : this.completedOutputs);
    if (this.node.ended) return;
    this.node.inbox.remove(this.uncommitted);
    this.removed = this.settled;
    this.completedOutputs = 0;
    this.tick.commit();
  }

  /** The actor has settled all that it will. */
  finish(): void {
    this.commit();
    this.traced?.end(this.settled);
  }

  protected get uncommitted(): number {
    return this.settled - this.removed;
  }

  protected firstUnsettled(): TickInputs {
    return this.unchecked(this.run.start + this.settled);
  }

  private enter(): void {
    this.traced?.enter(this.uncommitted, this.completedOutputs);
  }

  private unchecked(index: number): TickInputs {
    const { port, ports, packets, encoded } = this.run;
    encoded?.decode();
    return { port: ports?.[index] ?? port, packet: packets[index] as Packet };
  }
}
