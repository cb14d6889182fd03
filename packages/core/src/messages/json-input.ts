import { isRecord } from "#graph/internal";
import { Message, reviveMessage } from "./message.js";
import { Stream } from "./stream.js";

/** In JSON that stands for inputs, a stream is `{"type": "StreamHandle", "data": text or bytes}`. */
export function streamBytes(value: unknown): Uint8Array | undefined {
  if (!isRecord(value) || value.type !== "StreamHandle") return undefined;
  return typeof value.data === "string"
    ? new TextEncoder().encode(value.data)
    : Message.bytes(value.data as number[]).data;
}

/** A plain value, Message JSON or such a stream, as a network takes it. */
export function reviveInput(value: unknown): unknown {
  const bytes = streamBytes(value);
  return bytes ? Stream.from([bytes]) : reviveMessage(value);
}
