import { isDeepStrictEqual } from "node:util";
import { Message, Stream } from "#core";
import { reviveMessage, streamBytes } from "#core/internal";
import type { ActorTestResult } from "#core/testing";
import { copyJson, isRecord, quote, stringifyJson } from "#graph/internal";
import type { TestCase } from "./cases.js";

const MOST_SHOWN = 200;

/** A packet with its kind, as JSON. A stream is the array of all its bytes. */
interface Seen {
  readonly type: string;
  readonly data: unknown;
}

type SeenByPort = ReadonlyMap<string, readonly Seen[]>;

/** What one target did with one case. */
export interface Observation {
  readonly outputs: SeenByPort;
  readonly errors: readonly string[];
  /** The inputs of the ticks that failed. Targets must agree on these; their error texts may differ. */
  readonly failedInputs: unknown;
}

/** Inside an array or object, bytes are `{"type": "Bytes", "data": […]}`. */
function withNestedBytes(value: unknown): unknown {
  const revive = (item: unknown): unknown => {
    const message = isRecord(item) && item.type === "Bytes" ? reviveMessage(item) : undefined;
    return message instanceof Message ? message.data : withNestedBytes(item);
  };
  if (Array.isArray(value)) return value.map(revive);
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, revive(item)]));
}

export function toPacket(value: unknown): unknown {
  const bytes = streamBytes(value);
  return bytes ? Stream.from([bytes]) : reviveMessage(withNestedBytes(copyJson(value)));
}

export function observe({ messages, outputs, deadLetters }: ActorTestResult): Observation {
  const seen = (port: string) => (message: Message, index: number) => ({
    type: message.type,
    data: copyJson(outputs[port]?.[index]),
  });
  return {
    outputs: new Map(Object.entries(messages).map(([port, list]) => [port, list.map(seen(port))])),
    errors: deadLetters.map(({ error }) => error.summary.replace(/^node "[^"]*": /, "")),
    failedInputs: copyJson(deadLetters.map(({ inputs }) => inputs)),
  };
}

function show(value: unknown): string {
  if (value === undefined) return "nothing";
  const text = stringifyJson(value);
  return text.length > MOST_SHOWN ? `${text.slice(0, MOST_SHOWN)}…` : text;
}

/** A plain value is compared with the packet's data. Message JSON is compared with its kind too. */
function mismatch(expected: unknown, seen: Seen | undefined): string | undefined {
  const bytes = streamBytes(expected);
  const message = bytes ? { type: "StreamHandle", data: bytes } : reviveMessage(expected);
  const withKind = bytes !== undefined || message instanceof Message;
  const { type, data } =
    message instanceof Message || bytes ? (message as Seen) : { type: "", data: expected };
  const wanted = withKind ? { type, data: copyJson(data ?? null) } : expected;
  const got = withKind ? seen : seen?.data;
  return isDeepStrictEqual(wanted, got) ? undefined : `expected ${show(wanted)}, got ${show(got)}`;
}

function firstProblem<Left>(
  left: ReadonlyMap<string, readonly Left[]>,
  right: SeenByPort,
  compare: (one: Left | undefined, other: Seen | undefined) => string | undefined,
): string[] {
  return [...new Set([...left.keys(), ...right.keys()])].flatMap((port) => {
    const [ones, others] = [left.get(port) ?? [], right.get(port)];
    if (!others) return [`the actor has no outport ${quote(port)}`];
    for (let index = 0; index < Math.max(ones.length, others.length); index++) {
      const problem = compare(ones[index], others[index]);
      if (problem) return [`port ${quote(port)}, packet ${index + 1}: ${problem}`];
    }
    return [];
  });
}

/** How a target falls short of a case. */
export function shortfalls({ outputs, errors }: TestCase, seen: Observation): string[] {
  const problems = outputs ? firstProblem(new Map(Object.entries(outputs)), seen.outputs, mismatch) : [];
  const errorsFit =
    errors.length === seen.errors.length && errors.every((part, index) => seen.errors[index]?.includes(part));
  return errorsFit
    ? problems
    : [...problems, `expected the errors ${show(errors)}, got ${show(seen.errors)}`];
}

/** How two targets differ. */
export function differences(first: Observation, second: Observation): string[] {
  const compare = (one: unknown, other: unknown): string | undefined =>
    isDeepStrictEqual(one, other) ? undefined : `${show(one)} against ${show(other)}`;
  const failures = compare(first.failedInputs, second.failedInputs);
  return [
    ...firstProblem(first.outputs, second.outputs, compare),
    ...(failures ? [`the ticks that failed: ${failures}`] : []),
  ];
}
