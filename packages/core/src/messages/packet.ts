import { Message, type MessageKind } from "./message.js";
import { Stream } from "./stream.js";

/**
 * A message as it travels. Where the kind follows from the value (see `kindOf`) it is the bare value,
 * so that a hop allocates nothing; otherwise it is a Message.
 */
export type Packet = Message | string | number | bigint | boolean | object | null;

export function kindOf(packet: Packet): MessageKind {
  switch (typeof packet) {
    case "string":
      return "String";
    case "number":
      return Number.isSafeInteger(packet) && !Object.is(packet, -0) ? "Integer" : "Float";
    case "bigint":
      return "Integer";
    case "boolean":
      return "Boolean";
  }
  if (packet === null) return "Optional";
  if (packet instanceof Message) return packet.type;
  if (Array.isArray(packet)) return "Array";
  if (packet instanceof Uint8Array) return "Bytes";
  return packet instanceof Stream ? "StreamHandle" : "Object";
}

export function toMessage(packet: Packet): Message {
  return packet instanceof Message ? packet : new Message(kindOf(packet), packet);
}

/** The plain value of a packet. A Flow has none, and reads as `null`. */
export function plainValue(packet: Packet): unknown {
  return typeof packet === "object" && packet instanceof Message ? (packet.data ?? null) : packet;
}

/** A float as a packet. A whole one needs its Message, or it would pass for an Integer. */
export function floatPacket(value: number): Packet {
  return Number.isSafeInteger(value) ? new Message("Float", value) : value;
}
