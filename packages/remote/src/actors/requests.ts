import { FrameReader, StreamPart, type TemplateDescriptor } from "#core/abi";
import type { Packet } from "#core/internal";
import { protocolFault } from "../errors.js";
import type { Link } from "../link/link.js";
import { incomingStream } from "../link/streams.js";

/** The packet that a reader has just read. */
export function packetOf(link: Link, { packet }: FrameReader): Packet {
  return packet instanceof StreamPart ? incomingStream(link, packet).intoMessage() : packet;
}

export const joins = ({ awaitAllInports, inports }: TemplateDescriptor): boolean =>
  awaitAllInports && inports.length > 1;

/** Packets that follow each other on one inport. */
export interface Stretch {
  readonly port: number;
  readonly packets: Packet[];
}

/** The packets of a frame of ticks, in an order in which they can enter the inbox. */
export function readTicks(
  link: Link,
  descriptor: TemplateDescriptor,
  frame: Uint8Array,
): { ticks: number; stretches: Stretch[] } {
  const reader = new FrameReader(frame);
  const { length: ports } = descriptor.inports;
  const isJoin = joins(descriptor);
  const stretches: Stretch[] = isJoin ? descriptor.inports.map((_, port) => ({ port, packets: [] })) : [];
  const first = ports > 0 && !isJoin ? reader.integerResults(0, frame.length) : [];
  let ticks = first.length;
  if (ticks > 0) stretches.push({ port: 0, packets: first });
  for (; reader.offset < reader.length; ticks++) {
    for (let index = 0; index < (isJoin ? ports : 1); index++) {
      const { port } = reader.next() === "packet" ? reader : { port: ports };
      if (port >= ports || (isJoin && port !== index))
        throw protocolFault("a tick does not fit its actor's inports");
      if (!isJoin && stretches.at(-1)?.port !== port) stretches.push({ port, packets: [] });
      (stretches.at(isJoin ? port : -1) as Stretch).packets.push(packetOf(link, reader));
    }
    if (reader.next() !== "done") throw protocolFault("a tick does not end after its packets");
  }
  return { ticks, stretches };
}
