import type { EncodedStrings } from "../abi/encoded-strings.js";
import type { Packet } from "../messages/packet.js";
import { Queue } from "../messages/queue.js";

export interface Waker {
  wake(): void;
}

/** Packets for one inport that arrived together. A fan-out shares one array among its receivers. */
interface Chunk {
  readonly port: number;
  readonly packets: readonly Packet[];
  /** If given, `packets` is empty until this has been decoded. */
  readonly encoded: EncodedStrings | undefined;
}

const NO_PACKETS: readonly Packet[] = [];
/** A chunk keeps its packets in memory until all of them have been taken. */
const MOST_APPENDED = 1024;

/**
 * Packets in arrival order, and the senders that are paused until there is room.
 * It holds whole arrays, so that a run of packets moves from node to node without being copied.
 */
export class Lane {
  length = 0;
  /** How many packets have left it. */
  taken = 0;
  /** How many senders may still add packets. The application counts as one until it ends the input. */
  senders = 1;
  /** Whether its receiver is to be woken for every packet, and not only for the first. */
  watched = false;
  /** The oldest chunk: its inport, its packets, and the index of the first that has not been taken. */
  port = 0;
  packets = NO_PACKETS;
  start = 0;
  encoded: EncodedStrings | undefined = undefined;
  private later: Queue<Chunk> | undefined = undefined;
  /** The newest chunk, while it is this lane's own and single packets may be appended to it. */
  private open: Packet[] | undefined = undefined;
  private openPort = 0;
  private paused: Set<Waker> | undefined = undefined;

  /** Whether the oldest chunk or the next has not been decoded, which copying them together would do. */
  get nearEncoded(): boolean {
    return this.encoded !== undefined || (!!this.later?.length && this.later.at(0).encoded !== undefined);
  }

  get hasPaused(): boolean {
    return this.paused !== undefined;
  }

  add(port: number, packet: Packet): void {
    if (this.open && this.openPort === port && this.open.length < MOST_APPENDED) {
      this.open.push(packet);
      this.length++;
      return;
    }
    const packets = [packet];
    this.addAll(port, packets);
    this.open = packets;
    this.openPort = port;
  }

  /** `packets` must not be empty, nor be changed afterwards. */
  addAll(port: number, packets: readonly Packet[], encoded?: EncodedStrings): void {
    if (this.length === 0) {
      this.port = port;
      this.packets = packets;
      this.encoded = encoded;
    } else {
      this.later ??= new Queue();
      this.later.push({ port, packets, encoded });
    }
    this.open = undefined;
    this.length += packets.length;
  }

  /** The lane must not be empty. */
  shift(): Packet {
    this.encoded?.decode();
    const packet = this.packets[this.start] as Packet;
    this.remove(1);
    return packet;
  }

  remove(count: number): void {
    this.length -= count;
    this.taken += count;
    let start = this.start + count;
    while (start >= this.packets.length && this.packets !== NO_PACKETS) {
      start -= this.packets.length;
      const next = this.later?.length ? this.later.shift() : undefined;
      if (!next) this.open = undefined;
      this.port = next?.port ?? 0;
      this.packets = next?.packets ?? NO_PACKETS;
      this.encoded = next?.encoded;
    }
    this.start = start;
  }

  /** Copies of `count` packets and of their inports, from behind the first `skip`. */
  peek(count: number, skip = 0): { packets: Packet[]; ports: number[] } {
    const [packets, ports]: [Packet[], number[]] = [[], []];
    let at = this.start + skip;
    for (let index = -1; packets.length < count; index++) {
      const chunk: Chunk = index < 0 ? this : (this.later as Queue<Chunk>).at(index);
      if (at < chunk.packets.length) chunk.encoded?.decode();
      for (; at < chunk.packets.length && packets.length < count; at++) {
        packets.push(chunk.packets[at] as Packet);
        ports.push(chunk.port);
      }
      at -= chunk.packets.length;
    }
    return { packets, ports };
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
