import { type DeadLetter, Message } from "#core";
import { plainValue, streamIn, toMessage } from "#core/internal";
import { ReflowError } from "#graph";
import { failureOf, isRecord, parseJson, quote, stringifyJson } from "#graph/internal";
import { protocolFault, readFailure } from "../errors.js";

// The text of a fail record: an error as JSON. With a letter, it belongs to no tick of the channel.

const LONGEST_INPUT = 1 << 14;
const MOST_INPUTS = 4;

export function writeTickFailure(error: unknown): string {
  return stringifyJson({ error: failureOf(error, "ACTOR_FAILED") });
}

/** An input is there for people to recognise it by, so one that is large or cannot travel is only described. */
function inputAsJson(message: Message): unknown {
  try {
    const json = message.toJSON();
    if (!streamIn(message) && stringifyJson(json).length <= LONGEST_INPUT) return json;
  } catch {
    // It is described below.
  }
  return toMessage(
    `(${typeof plainValue(message) === "string" ? "a long text" : `a ${message.type}`})`,
  ).toJSON();
}

export function writeLetter({ node, template, inputs, error }: DeadLetter): string {
  const shown = Object.entries(inputs).map(([port, message]) => [port, inputAsJson(message)]);
  const letter = { node, template, inputs: Object.fromEntries(shown.slice(0, MOST_INPUTS)) };
  return stringifyJson({ error: failureOf(error, "ACTOR_FAILED"), letter });
}

/** With `node`, its name is taken off the front, where the network here puts it again. */
export function onNetwork(
  network: string,
  { code, summary, hints }: ReflowError,
  node?: string,
): ReflowError {
  const place = `node ${quote(node)}: `;
  const isPlaced = node !== undefined && summary.startsWith(place);
  return new ReflowError(code, isPlaced ? summary.slice(place.length) : summary, {
    hint: [...hints, `that was on network ${quote(network)}`],
  });
}

export function readReport(network: string, text: string): { error: ReflowError; letter?: DeadLetter } {
  const report = parseJson(text);
  if (!isRecord(report)) throw protocolFault("a failure has the wrong shape");
  const error = onNetwork(network, readFailure(report.error));
  if (!isRecord(report.letter)) return { error };
  const { node, template, inputs } = report.letter;
  const messages = Object.entries(inputs ?? {}).map(([port, json]) => [port, Message.fromJson(json)]);
  const letter = {
    node: String(node),
    template: String(template),
    inputs: Object.fromEntries(messages),
    error,
  };
  return { error, letter };
}
