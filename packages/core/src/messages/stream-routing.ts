import { describeThrown } from "#graph/internal";
import { ALL_PORTS, type TickInputs } from "../actors/template.js";
import { Message } from "./message.js";
import type { Packet } from "./packet.js";
import { Stream } from "./stream.js";

/** `admit` wraps every stream in a Message, so that this check is cheap for all other packets. */
export function streamIn(packet: Packet): Stream | undefined {
  if (typeof packet !== "object" || !(packet instanceof Message)) return undefined;
  return packet.type === "StreamHandle" ? (packet.data as Stream) : undefined;
}

/** Frees the writer of a stream whose packet nobody will get. */
export function abandon(packet: Packet): void {
  const stream = streamIn(packet);
  if (stream && !stream.taken) stream.cancel();
}

/** The streams among a tick's inputs. */
export function streamsIn({ port, packet }: Readonly<TickInputs>): Stream[] {
  return (port === ALL_PORTS ? (packet as Packet[]) : [packet]).flatMap((each) => streamIn(each) ?? []);
}

/** Writes the whole of `source` to each copy, at the pace of the slowest reader. */
export async function tee(source: Stream, copies: readonly Stream[]): Promise<void> {
  try {
    for await (const chunk of source) {
      const wanted = await Promise.all(copies.map((copy) => copy.sendBytes(chunk)));
      if (!wanted.includes(true)) return;
    }
    for (const copy of copies) copy.end();
  } catch (error) {
    for (const copy of copies) copy.error(describeThrown(error));
  }
}

export function emptyCopy(source: Stream): Stream {
  return Stream.create({ contentType: source.contentType });
}
