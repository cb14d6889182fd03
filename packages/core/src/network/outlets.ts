import type { EncodedStrings } from "../abi/encoded-strings.js";
import type { PortDescriptor } from "../actors/descriptor.js";
import { type Packet, toMessage } from "../messages/packet.js";
import type { Stream } from "../messages/stream.js";
import { abandon, emptyCopy, streamIn, tee } from "../messages/stream-routing.js";
import type { Cycle } from "./cycles.js";
import type { EventHub } from "./events.js";
import type { Lane, Waker } from "./lane.js";
import type { NodeProbe } from "./probe.js";

/** A node, or a reader outside the network. */
export interface Receiver extends Waker {
  /** The ids for events. A reader has none. */
  readonly id?: string;
  readonly inports?: readonly PortDescriptor[];
  readonly cycle?: Cycle | undefined;
}

export interface Link {
  readonly receiver: Receiver;
  readonly lane: Lane;
  readonly port: number;
  /** The lane's length at which this link pauses its sender. */
  limit: number;
  /** The cycle that this link leads into from outside. */
  enters: Cycle | undefined;
  /** How many packets it has delivered. */
  sent: number;
}

export function linkTo(receiver: Receiver, lane: Lane, port: number, limit: number): Link {
  return { receiver, lane, port, limit, enters: undefined, sent: 0 };
}

const NO_LINKS: readonly Link[] = [];
const MOST_AT_ONCE = 1 << 16;
/** Fewer packets are appended to the receiver's own array, so that its batches stay large. */
const WORTH_A_CHUNK = 16;

function added(link: Link, count: number): void {
  const { lane, limit, enters, receiver } = link;
  link.sent += count;
  if (lane.length >= limit) enters?.makeRoomFor(lane.length);
  // A receiver with packets already waiting is either scheduled, or held up by something that will wake it.
  if (lane.length === count || lane.watched) receiver.wake();
}

/** Where one node's outputs go. */
export class Outlets {
  /** How many packets the fullest receiver had room for, when `pauseIfFull` last looked. */
  room = 0;
  probe: NodeProbe | undefined = undefined;
  readonly ports: readonly PortDescriptor[];
  private readonly byPort: (readonly Link[])[];
  private readonly nodeId: string;
  private readonly events: EventHub;

  constructor(nodeId: string, ports: readonly PortDescriptor[], events: EventHub) {
    this.nodeId = nodeId;
    this.ports = ports;
    this.events = events;
    this.byPort = ports.map(() => NO_LINKS);
  }

  linksOf(port: number): readonly Link[] {
    return this.byPort[port] ?? NO_LINKS;
  }

  links(): Link[] {
    const all: Link[] = [];
    for (const links of this.byPort) for (const link of links) all.push(link);
    return all;
  }

  connect(port: number, link: Link): void {
    const links = this.linksOf(port);
    if (links === NO_LINKS) this.byPort[port] = [link];
    else (links as Link[]).push(link);
    link.lane.senders++;
  }

  /** Removes the links that `which` picks, and returns how many. What they have delivered stays delivered. */
  cut(which: (link: Link, port: number) => boolean, sender: Waker): number {
    let count = 0;
    for (const [port, links] of this.byPort.entries()) {
      for (const link of links.filter((each) => which(each, port))) {
        if (count === 0) this.probe?.count();
        this.byPort[port] = this.linksOf(port).filter((other) => other !== link);
        link.lane.senders--;
        link.receiver.wake();
        count++;
      }
    }
    if (count > 0) sender.wake();
    return count;
  }

  /** Pauses `sender` on the first full lane, and says whether there was one. */
  pauseIfFull(sender: Waker): boolean {
    let room = MOST_AT_ONCE;
    for (const links of this.byPort) {
      for (const link of links) {
        const lane =
          link.lane.length >= link.limit
            ? link.lane
            : link.enters?.crowdedMember(link.receiver)?.inbox.laneOf(0);
        room = Math.min(room, link.limit - link.lane.length);
        if (!lane) continue;
        lane.pause(sender);
        return true;
      }
    }
    this.room = room;
    return false;
  }

  deliver(port: number, packet: Packet): void {
    const links = this.byPort[port] as readonly Link[];
    if (this.probe?.skipsOne() === false) this.probe.sending(port, links, [packet]);
    if (links.length === 1) {
      this.pass(port, links[0] as Link, packet);
      return;
    }
    const stream = streamIn(packet);
    if (links.length === 0) abandon(packet);
    else if (stream) this.deliverCopies(port, links, stream);
    else for (const link of links) this.pass(port, link, packet);
  }

  deliverAll(port: number, packets: readonly Packet[]): void {
    const links = this.byPort[port] as readonly Link[];
    const oneByOne = packets.length < WORTH_A_CHUNK || this.events.observed;
    if (oneByOne || (links.length !== 1 && packets.some(streamIn))) {
      for (const packet of packets) this.deliver(port, packet);
      return;
    }
    this.probe?.sending(port, links, packets);
    for (const link of links) {
      link.lane.addAll(link.port, packets);
      added(link, packets.length);
    }
  }

  /** Leaves the decoding to those receivers that need it. */
  deliverEncoded(port: number, strings: EncodedStrings): void {
    if (strings.packets.length < WORTH_A_CHUNK || this.events.observed) {
      this.deliverAll(port, strings.decode());
      return;
    }
    this.probe?.sending(port, this.linksOf(port), strings);
    for (const link of this.linksOf(port)) {
      link.lane.addAll(link.port, strings.packets, strings);
      added(link, strings.packets.length);
    }
  }

  /** Tells every receiver that nothing more will come. */
  end(): void {
    this.probe?.ended();
    for (const link of this.links()) {
      link.lane.senders--;
      link.receiver.wake();
    }
  }

  private deliverCopies(port: number, links: readonly Link[], stream: Stream): void {
    const copies = links.map((link) => {
      const copy = emptyCopy(stream);
      this.pass(port, link, copy.intoMessage());
      return copy;
    });
    void tee(stream, copies);
  }

  private pass(port: number, link: Link, packet: Packet): void {
    link.lane.add(link.port, packet);
    added(link, 1);
    if (this.events.observed) this.report(port, link, packet);
  }

  private report(port: number, { receiver, port: inport }: Link, packet: Packet): void {
    if (receiver.id === undefined) return;
    this.events.emit({
      _type: "MessageSent",
      fromActor: this.nodeId,
      fromPort: (this.ports[port] as PortDescriptor).name,
      toActor: receiver.id,
      toPort: receiver.inports?.[inport]?.name ?? "",
      message: this.events.secrets.value(toMessage(packet)),
    });
  }
}
