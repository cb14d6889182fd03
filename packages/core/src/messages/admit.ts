import { formatPortType, type PortType, ReflowError } from "#graph";
import { isRecord, quote } from "#graph/internal";
import { exactInteger, Message } from "./message.js";
import { floatPacket, kindOf, type Packet, plainValue } from "./packet.js";
import { isByteSource, Stream } from "./stream.js";

interface TypedPort {
  readonly name: string;
  readonly type: PortType;
}

const MISMATCH = Symbol("mismatch");

const KIND_OF_TYPE = {
  boolean: "Boolean",
  integer: "Integer",
  string: "String",
  bytes: "Bytes",
  object: "Object",
  stream: "StreamHandle",
} as const;

function toPacket(value: unknown): Packet | typeof MISMATCH {
  if (typeof value === "bigint") return exactInteger(value);
  if (value === undefined || typeof value === "function" || typeof value === "symbol") return MISMATCH;
  if (value instanceof Error) return Message.error(value.message, value);
  if (value instanceof ArrayBuffer) return new Uint8Array(value);
  return value instanceof Stream ? value.intoMessage() : (value as Packet);
}

function convert(type: PortType, packet: Packet): Packet | typeof MISMATCH {
  if (type.type === "any") return packet;
  if (type.type === "flow") return Message.flow();
  const kind = kindOf(packet);
  const data = plainValue(packet);
  if (type.type === "event") return kind === "Event" ? packet : Message.event(data);
  if (type.type === "option" && data === null && kind !== "Flow") return null;
  if (data !== null && (kind === "Optional" || kind === "Any")) return admitValue(type, data);
  switch (type.type) {
    case "option":
      return convert(type.value, packet);
    case "float":
      return kind === "Float" || kind === "Integer" ? floatPacket(Number(data)) : MISMATCH;
    case "encoded":
      return kind === "Encoded" || kind === "Bytes" ? Message.encoded(data as Uint8Array) : MISMATCH;
    case "array":
      return kind === "Array" && firstMisfit(type.value, data as unknown[]) < 0 ? packet : MISMATCH;
    case "stream":
      if (kind === "Object" && isByteSource(data)) return Stream.from(data).intoMessage();
  }
  return kind === KIND_OF_TYPE[type.type] ? packet : MISMATCH;
}

function admitValue(type: PortType, value: unknown): Packet | typeof MISMATCH {
  const packet = toPacket(value);
  return packet === MISMATCH ? MISMATCH : convert(type, packet);
}

function firstMisfit(type: PortType, items: readonly unknown[]): number {
  return type.type === "any" ? -1 : items.findIndex((item) => admitValue(type, item) === MISMATCH);
}

function describeMismatch(type: PortType, value: unknown): { got: string; hint: string } {
  const packet = toPacket(value);
  const hint = "convert the value first, or change the port's type";
  if (packet === MISMATCH) return { got: value === undefined ? "undefined" : `a ${typeof value}`, hint };
  const kind = kindOf(packet);
  const data = plainValue(packet);
  if (type.type === "array" && Array.isArray(data)) {
    const index = firstMisfit(type.value, data);
    return { got: `an Array whose item ${index} is ${describeMismatch(type.value, data[index]).got}`, hint };
  }
  if (type.type === "integer" && Number.isInteger(data) && !Number.isSafeInteger(data)) {
    return { got: `the inexact number ${data}`, hint: "use a bigint beyond 2^53 - 1" };
  }
  if (type.type === "string" && kind === "Bytes") {
    return { got: "Bytes", hint: "decode them first; for a file, feed its lines rather than its chunks" };
  }
  if (data === null) return { got: kind === "Flow" ? "Flow" : "null", hint };
  if (kind === "Object" && isRecord(data) && typeof data.type === "string" && "data" in data) {
    return { got: kind, hint: "if it is Message JSON, pass it through Message.fromJson first" };
  }
  if (isRecord(data) || Array.isArray(data)) return { got: kind, hint };
  return { got: `the ${kind} ${typeof data === "string" ? quote(data) : String(data)}`, hint };
}

function admitSlowly(port: TypedPort, value: unknown): Packet {
  const packet = admitValue(port.type, value);
  if (packet !== MISMATCH) return packet;
  const { got, hint } = describeMismatch(port.type, value);
  const summary = `port ${quote(port.name)} has type ${formatPortType(port.type)}, but got ${got}`;
  throw new ReflowError("PACKET_TYPE", summary, { hint });
}

/** `value` as a packet of the port's type. Throws if it does not fit. */
export function admit(port: TypedPort, value: unknown): Packet {
  const type = port.type.type;
  if (typeof value === "number") {
    if (type === "integer" && Number.isSafeInteger(value)) return value + 0;
    if (type === "float") return floatPacket(value);
    if (type === "any") return value;
  } else if (typeof value === "string" && (type === "string" || type === "any")) {
    return value;
  } else if (value?.constructor === Object && (type === "object" || type === "any")) {
    return value as Packet;
  }
  return admitSlowly(port, value);
}
