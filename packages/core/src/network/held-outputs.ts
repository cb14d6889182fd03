import type { Packet } from "../messages/packet.js";
import { abandon } from "../messages/stream-routing.js";

export interface PacketSink {
  accept(port: number, packet: Packet): void;
  /** Takes over the array. */
  acceptAll(port: number, packets: readonly Packet[]): void;
}

/** Outputs that have not left yet, in order. */
export class HeldOutputs {
  packets: Packet[] = [];
  /** The port of them all; or, once they differ, each one's. */
  private port = 0;
  private ports: number[] | undefined = undefined;

  add(port: number, packet: Packet): void {
    if (port !== this.port || this.ports) this.notePort(port);
    this.packets.push(packet);
  }

  /** Withdraws all but the first `count`. */
  truncate(count: number): void {
    for (const packet of this.packets.splice(count)) abandon(packet);
    this.ports?.splice(count);
  }

  /** Hands the first `count` to `sink`. */
  release(sink: PacketSink, count: number = this.packets.length): void {
    if (count === 0) return;
    const { packets, ports } = this;
    const rest = count < packets.length;
    this.packets = rest ? packets.splice(count) : [];
    this.ports = rest ? ports?.splice(count) : undefined;
    if (!ports) sink.acceptAll(this.port, packets);
    else for (const [index, packet] of packets.entries()) sink.accept(ports[index] as number, packet);
  }

  private notePort(port: number): void {
    if (this.packets.length === 0 && !this.ports) {
      this.port = port;
      return;
    }
    this.ports ??= this.packets.map(() => this.port);
    this.ports.push(port);
  }
}
