import { ALL_PORTS, type TickInputs } from "../actors/template.js";
import type { Packet } from "../messages/packet.js";
import { Queue } from "../messages/queue.js";

export interface Waker {
  wake(): void;
}

/** Packets in arrival order, and the senders that are paused until there is room. */
export class Lane extends Queue<Packet> {
  /** Each packet's inport, when several inports share the lane. */
  ports: Queue<number> | undefined = undefined;
  /** How many senders may still add packets. The application counts as one until it ends the input. */
  senders = 1;
  private paused: Set<Waker> | undefined = undefined;

  add(port: number, packet: Packet): void {
    this.push(packet);
    this.ports?.push(port);
  }

  pause(sender: Waker): void {
    this.paused ??= new Set();
    this.paused.add(sender);
  }

  resumeSenders(): void {
    const paused = this.paused;
    if (!paused) return;
    this.paused = undefined;
    for (const sender of paused) sender.wake();
  }
}

/** What waits for one node. A join has a lane for each inport; any other node has one lane for all. */
export class Inbox {
  readonly lanes: readonly Lane[];
  readonly size: number;
  /** The only lane, unless this is a join. */
  private readonly shared: Lane | undefined;

  constructor(inports: number, awaitsAll: boolean, size: number) {
    const joins = awaitsAll && inports > 1;
    this.size = size;
    this.shared = joins ? undefined : new Lane();
    this.lanes = this.shared ? [this.shared] : Array.from({ length: inports }, () => new Lane());
    if (this.shared && inports > 1) this.shared.ports = new Queue();
  }

  get joins(): boolean {
    return this.shared === undefined;
  }

  /** How many ticks could run now. */
  get ticks(): number {
    if (this.shared) return this.shared.length;
    let least = Number.POSITIVE_INFINITY;
    for (const lane of this.lanes) least = Math.min(least, lane.length);
    return least;
  }

  get ended(): boolean {
    return this.lanes.every((lane) => lane.senders === 0 && lane.length === 0);
  }

  laneOf(port: number): Lane {
    return this.shared ?? (this.lanes[port] as Lane);
  }

  take(into: TickInputs): void {
    if (this.shared) {
      into.port = this.shared.ports ? this.shared.ports.shift() : 0;
      into.packet = this.shared.shift();
    } else {
      into.port = ALL_PORTS;
      into.packet = this.lanes.map((lane) => lane.shift());
    }
  }

  peek(index: number, into: TickInputs): void {
    if (this.shared) {
      into.port = this.shared.ports ? this.shared.ports.at(index) : 0;
      into.packet = this.shared.at(index);
    } else {
      into.port = ALL_PORTS;
      into.packet = this.lanes.map((lane) => lane.at(index));
    }
  }

  /** Removes every packet, one at a time, whether or not it makes a whole tick. */
  *drain(): Generator<TickInputs> {
    for (const [index, lane] of this.lanes.entries()) {
      while (lane.length > 0) yield { port: lane.ports?.shift() ?? index, packet: lane.shift() };
      lane.clear();
    }
  }

  resumeSenders(): void {
    for (const lane of this.lanes) lane.resumeSenders();
  }
}
