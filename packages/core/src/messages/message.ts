import { ReflowError } from "#graph";
import { brand, copyJson, isRecord, quote, suggestName } from "#graph/internal";
import type { Stream } from "./stream.js";
import type { StreamReader } from "./stream-reader.js";

/** What each kind of message holds. */
export interface MessageData {
  Flow: undefined;
  Event: unknown;
  Boolean: boolean;
  /** A `bigint` only beyond `Number.MAX_SAFE_INTEGER`. */
  Integer: number | bigint;
  Float: number;
  String: string;
  Object: Record<string, unknown>;
  Array: unknown[];
  Bytes: Uint8Array;
  Encoded: Uint8Array;
  StreamHandle: Stream;
  /** `null` when there is no value. */
  Optional: unknown;
  Any: unknown;
  Error: string;
}

export type MessageKind = keyof MessageData;

export interface MessageJson {
  type: MessageKind;
  data?: unknown;
}

function wrongData(kind: MessageKind, expected: string): ReflowError {
  return new ReflowError("MESSAGE_INVALID", `the data of ${kind} messages must be ${expected}`, {
    hint: "convert the value, or use another kind of message",
  });
}

/** The one form of a 64-bit integer: a number when that is exact, else a `bigint`. */
export function exactInteger(value: number | bigint): number | bigint {
  if (typeof value === "bigint" && BigInt.asIntN(64, value) === value) {
    return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  }
  // Adding zero turns -0, which no integer is, into 0.
  if (typeof value === "number" && Number.isSafeInteger(value)) return value + 0;
  throw new ReflowError("MESSAGE_INVALID", `${String(value)} is not an exact 64-bit integer`, {
    hint: "use a whole number up to 2^53 - 1, a bigint up to 2^63 - 1, or a Float",
  });
}

function toBytes(kind: MessageKind, data: unknown): Uint8Array {
  if (data instanceof Uint8Array) return data;
  if (data instanceof ArrayBuffer) return new Uint8Array(data);
  const isByte = (item: unknown): boolean => typeof item === "number" && (item & 0xff) === item;
  if (Array.isArray(data) && data.every(isByte)) return Uint8Array.from(data);
  throw wrongData(kind, "a Uint8Array, or an array of numbers from 0 to 255");
}

/** A packet with its kind. Treat the data as read-only: every receiver of a fan-out shares it. */
export class Message<Kind extends MessageKind = MessageKind> {
  readonly type: Kind;
  readonly data: MessageData[Kind];
  /** On an Error message from a failed tick, its dead letter. It does not leave the process. */
  declare readonly cause?: unknown;

  /** Checks nothing; the static methods do. */
  constructor(type: Kind, data: MessageData[Kind]) {
    this.type = type;
    this.data = data;
  }

  static flow(): Message<"Flow"> {
    return FLOW;
  }

  static event(value: unknown): Message<"Event"> {
    return new Message("Event", value ?? null);
  }

  static boolean(value: boolean): Message<"Boolean"> {
    if (typeof value !== "boolean") throw wrongData("Boolean", "true or false");
    return new Message("Boolean", value);
  }

  static integer(value: number | bigint): Message<"Integer"> {
    return new Message("Integer", exactInteger(value));
  }

  static float(value: number | bigint): Message<"Float"> {
    if (typeof value !== "number" && typeof value !== "bigint") throw wrongData("Float", "a number");
    return new Message("Float", Number(value));
  }

  static string(value: string): Message<"String"> {
    if (typeof value !== "string") throw wrongData("String", "a string");
    return new Message("String", value);
  }

  static object(value: object): Message<"Object"> {
    if (!isRecord(value)) throw wrongData("Object", "an object");
    return new Message("Object", value);
  }

  static array(value: readonly unknown[]): Message<"Array"> {
    if (!Array.isArray(value)) throw wrongData("Array", "an array");
    return new Message("Array", value);
  }

  static bytes(value: Uint8Array | ArrayBuffer | readonly number[]): Message<"Bytes"> {
    return new Message("Bytes", toBytes("Bytes", value));
  }

  static encoded(value: Uint8Array | ArrayBuffer | readonly number[]): Message<"Encoded"> {
    return new Message("Encoded", toBytes("Encoded", value));
  }

  static optional(value?: unknown): Message<"Optional"> {
    return new Message("Optional", value ?? null);
  }

  static any(value: unknown): Message<"Any"> {
    return new Message("Any", value ?? null);
  }

  static error(text: string, cause?: unknown): Message<"Error"> {
    if (typeof text !== "string") throw wrongData("Error", "a string");
    const message = new Message("Error", text);
    return cause === undefined ? message : Object.defineProperty(message, "cause", { value: cause });
  }

  /** Reads `{type, data}`. */
  static fromJson(json: unknown): Message {
    if (json instanceof Message) return json;
    const { type, data } = isRecord(json) ? json : { type: undefined, data: undefined };
    if (typeof type === "string" && Object.hasOwn(FROM_JSON, type)) {
      return FROM_JSON[type as MessageKind](data as never);
    }
    throw new ReflowError("MESSAGE_INVALID", `unknown message type ${quote(type)}`, {
      hint: suggestName(type, Object.keys(FROM_JSON), "message types"),
    });
  }

  get kind(): Kind {
    return this.type;
  }

  asBoolean(): boolean | null {
    return dataIf(this, "Boolean");
  }

  asInteger(): number | bigint | null {
    return dataIf(this, "Integer");
  }

  asFloat(): number | null {
    return dataIf(this, "Float");
  }

  /** The text of a String or an Error. */
  asString(): string | null {
    return dataIf(this, "String") ?? dataIf(this, "Error");
  }

  asBytes(): Uint8Array | null {
    return dataIf(this, "Bytes");
  }

  asObject(): Record<string, unknown> | null {
    return dataIf(this, "Object");
  }

  asArray(): unknown[] | null {
    return dataIf(this, "Array");
  }

  /** `{type, data}`, with bytes as an array of numbers. */
  asJson(): MessageJson {
    return this.type === "Flow" ? { type: this.type } : { type: this.type, data: copyJson(this.data) };
  }

  toJSON(): MessageJson {
    return this.asJson();
  }

  /** The reader of a StreamHandle. A stream has one reader. */
  takeStream(): StreamReader {
    const stream = dataIf(this, "StreamHandle");
    if (stream) return stream.takeReader();
    throw new ReflowError("MESSAGE_INVALID", `a ${this.type} message holds no stream`, {
      hint: 'check that its kind is "StreamHandle" first',
    });
  }
}
brand(Message, "Message");

function dataIf<Kind extends MessageKind>(message: Message, kind: Kind): MessageData[Kind] | null {
  return message.type === kind ? (message.data as MessageData[Kind]) : null;
}

const FLOW = Object.freeze(new Message("Flow", undefined));

const FROM_JSON: Record<MessageKind, (data: never) => Message> = {
  Flow: Message.flow,
  Event: Message.event,
  Boolean: Message.boolean,
  Integer: Message.integer,
  Float: Message.float,
  String: Message.string,
  Object: Message.object,
  Array: Message.array,
  Bytes: Message.bytes,
  Encoded: Message.encoded,
  Optional: Message.optional,
  Any: Message.any,
  Error: (text) => Message.error(text),
  StreamHandle: () => {
    throw new ReflowError("MESSAGE_INVALID", "a stream cannot be read from JSON", {
      hint: "pass the message from stream.intoMessage() itself",
    });
  },
};

/** For the places that take a plain value or Message JSON: the Message, if `value` has exactly that shape. */
export function reviveMessage(value: unknown): unknown {
  if (!isRecord(value) || typeof value.type !== "string" || !Object.hasOwn(FROM_JSON, value.type))
    return value;
  const hasData = "data" in value;
  const isMessageJson = Object.keys(value).length === (hasData ? 2 : 1) && (hasData || value.type === "Flow");
  return isMessageJson ? Message.fromJson(value) : value;
}
