import { ALL_PORTS, type TickInputs, type TickRun } from "../actors/template.js";
import type { Packet } from "../messages/packet.js";
import { Lane } from "./lane.js";
import { afterEventLoop } from "./scheduler.js";

/** A shorter chunk is copied together with those after it, so that batches do not shrink to single ticks. */
const WORTH_A_RUN = 64;
/** As a share of the inbox. */
const WORTH_WAKING = 1 / 8;
const LONGEST_WAIT_MS = 1;

/** What waits for one node. A join has a lane for each inport; any other node has one lane for all. */
export class Inbox {
  readonly lanes: readonly Lane[];
  readonly size: number;
  /** The only lane, unless this is a join. */
  private readonly shared: Lane | undefined;
  /** The packets that have left the first lane without a tick. */
  private drained = 0;
  private resumedAt = 0;
  private resumeComing = false;

  constructor(inports: number, awaitsAll: boolean, size: number) {
    const joins = awaitsAll && inports > 1;
    this.size = size;
    this.shared = joins ? undefined : new Lane();
    this.lanes = this.shared ? [this.shared] : Array.from({ length: inports }, () => new Lane());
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

  get ticksTaken(): number {
    return (this.lanes[0] as Lane).taken - this.drained;
  }

  get ended(): boolean {
    return this.lanes.every((lane) => lane.senders === 0 && lane.length === 0);
  }

  laneOf(port: number): Lane {
    return this.shared ?? (this.lanes[port] as Lane);
  }

  /**
   * The inputs of the next ticks: at least one, and at most `most`, which must not be more than `ticks`.
   * With `encodedIsFine`, they may not have been decoded.
   */
  peek(most: number, encodedIsFine = false): TickRun {
    if (!this.shared) return this.copy(0, most);
    const { port, packets, start, encoded } = this.shared;
    const inChunk = Math.min(most, packets.length - start);
    if (inChunk === most || inChunk >= WORTH_A_RUN || this.shared.nearEncoded) {
      if (!encodedIsFine) encoded?.decode();
      return { port, ports: undefined, packets, start, end: start + inChunk, encoded };
    }
    return this.copy(0, most);
  }

  /** The inputs of `count` ticks, from behind the first `skip`. */
  copy(skip: number, count: number): TickRun {
    if (!this.shared) return this.copyJoined(skip, count);
    const { packets, ports } = this.shared.peek(count, skip);
    const port = ports[0] as number;
    const mixed = ports.every((other) => other === port) ? undefined : ports;
    return { port, ports: mixed, packets, start: 0, end: count, encoded: undefined };
  }

  private copyJoined(skip: number, most: number): TickRun {
    const columns = this.lanes.map((lane) => lane.peek(most, skip).packets);
    const packets: Packet[] = [];
    for (let tick = 0; tick < most; tick++) {
      const row: Packet[] = new Array(columns.length);
      for (let port = 0; port < row.length; port++) row[port] = columns[port]?.[tick] as Packet;
      packets.push(row);
    }
    return { port: ALL_PORTS, ports: undefined, packets, start: 0, end: most, encoded: undefined };
  }

  remove(ticks: number): void {
    for (const lane of this.lanes) lane.remove(ticks);
  }

  take(into: TickInputs): void {
    into.port = this.shared ? this.shared.port : ALL_PORTS;
    into.packet = this.shared ? this.shared.shift() : this.lanes.map((lane) => lane.shift());
  }

  /** Removes every packet, one at a time, whether or not it makes a whole tick. */
  *drain(): Generator<TickInputs> {
    for (const lane of this.lanes) {
      while (lane.length > 0) {
        if (lane === this.lanes[0]) this.drained++;
        yield { port: lane.port, packet: lane.shift() };
      }
    }
  }

  /**
   * Like `resumeSenders`, for a node that will soon take more. Waking a whole pipeline for each single packet
   * costs far more than the packet does, so while the node is quick, its senders wait for a little more room;
   * but no longer than until the event loop turns, because the next tick may wait for them.
   */
  resumeSendersSoon(now: number): void {
    const worthWaking = this.size - this.ticks >= this.size * WORTH_WAKING;
    if (worthWaking || now - this.resumedAt >= LONGEST_WAIT_MS) {
      this.resumedAt = now;
      this.resumeSenders();
    } else if (!this.resumeComing && this.shared?.hasPaused) {
      this.resumeLater();
    }
  }

  private resumeLater(): void {
    this.resumeComing = true;
    afterEventLoop(() => {
      this.resumeComing = false;
      this.resumeSenders();
    });
  }

  resumeSenders(): void {
    for (const lane of this.lanes) lane.resumeSenders();
  }
}
