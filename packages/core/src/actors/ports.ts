import { type PortTypeSpec, ReflowError } from "#graph";
import { isRecord, quote, setOwn, suggestName } from "#graph/internal";
import type { Message } from "../messages/message.js";
import { type Packet, toMessage } from "../messages/packet.js";
import type { ByteSource, Stream } from "../messages/stream.js";
import type { PortDescriptor, TemplateDescriptor } from "./descriptor.js";
import { ALL_PORTS, type TickInputs } from "./template.js";

export type PortSpec =
  PortTypeSpec | { readonly type: PortTypeSpec; readonly description?: string; readonly required?: boolean };

/** Port names with their types. */
export type Ports = Readonly<Record<string, PortSpec>>;

interface Received {
  any: unknown;
  flow: null;
  event: unknown;
  boolean: boolean;
  integer: number;
  float: number;
  string: string;
  bytes: Uint8Array;
  encoded: Uint8Array;
  stream: Stream;
  object: Record<string, unknown>;
  array: unknown[];
}

interface Sent extends Omit<Received, "flow" | "integer" | "stream" | "object" | "array"> {
  flow: unknown;
  integer: number | bigint;
  stream: Stream | ByteSource;
  object: object;
  array: readonly unknown[];
}

type ValueIn<Table, Spec> = Spec extends `${infer Item}[]` | { type: "array"; value: infer Item }
  ? ValueIn<Table, Item>[]
  : Spec extends `${infer Inner}?` | { type: "option"; value: infer Inner }
    ? ValueIn<Table, Inner> | null
    : Spec extends keyof Table
      ? Table[Spec]
      : Spec extends { type: infer Type }
        ? ValueIn<Table, Type>
        : unknown;

/** What an inport of this type hands to an actor. An integer beyond the safe range is a `bigint` at run time. */
export type InputValue<Spec> = ValueIn<Received, Spec>;

/** What an outport of this type accepts. */
export type OutputValue<Spec> = ValueIn<Sent, Spec> | Message;

/** The ports of a descriptor, from the way that actors declare them. */
export function listPorts(ports: Ports | readonly string[] | undefined): unknown[] {
  if (Array.isArray(ports)) return ports.map((name) => ({ name }));
  return Object.entries((ports ?? {}) as Ports).map(([name, spec]) =>
    typeof spec === "object" && !("value" in spec) ? { ...spec, name } : { name, type: spec },
  );
}

export function outportIndex(outports: readonly PortDescriptor[], name: string): number {
  for (let index = 0; index < outports.length; index++) {
    if (outports[index]?.name === name) return index;
  }
  const names = outports.map((port) => port.name);
  throw new ReflowError("PORT_UNKNOWN", `the actor has no outport ${quote(name)}`, {
    hint: suggestName(name, names, "outports"),
  });
}

/** The error for a result that is not an object of outputs, such as a bare value, a stream or a generator. */
export function notOutputs(result: unknown): ReflowError {
  const kind = isRecord(result)
    ? (result as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] || result.constructor?.name
    : undefined;
  const got = Array.isArray(result) ? "an array" : kind ? `this ${kind}` : `a ${typeof result}`;
  return new ReflowError("OUTPUTS_INVALID", `an actor's outputs must be a plain object, not ${got}`, {
    hint: "name the outport of each value, as in { out: value }; use ctx.send for many",
  });
}

/** A tick's inputs by port name, each passed through `present`. */
export function inputsByName<Value>(
  { inports }: TemplateDescriptor,
  { port, packet }: Readonly<TickInputs>,
  present: (packet: Packet) => Value,
): Record<string, Value> {
  const inputs: Record<string, Value> = {};
  if (port >= 0) {
    setOwn(inputs, (inports[port] as PortDescriptor).name, present(packet));
  } else if (port === ALL_PORTS) {
    for (const [index, { name }] of inports.entries()) {
      setOwn(inputs, name, present((packet as Packet[])[index] as Packet));
    }
  }
  return inputs;
}

export function inputMessages(
  descriptor: TemplateDescriptor,
  tick: Readonly<TickInputs>,
): Record<string, Message> {
  return inputsByName(descriptor, tick, toMessage);
}
