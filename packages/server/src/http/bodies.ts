import { formatBytes } from "#bundle/internal";
import { ReflowError } from "#graph";
import { decodeText, errorAt, parseJson } from "#graph/internal";
import { type Limits, limitHint } from "../limits.js";

const [QUOTE, BACKSLASH, COMMA] = [0x22, 0x5c, 0x2c];

export function checkSize(bytes: number, limits: Limits, name: "bodyBytes" | "packBytes"): void {
  if (bytes <= limits[name]) return;
  throw new ReflowError("REQUEST_TOO_LARGE", `the body is over ${formatBytes(limits[name])}`, {
    hint: limitHint(name),
  });
}

/** By depth: how many values an array or object may hold. Beyond that it is emptied; or, if it is the body, refused. */
const MOST_VALUES = [100_000, 10_000, 1000];

/**
 * The text with its large arrays and objects emptied. The server needs only a few fields near the top, and parsing
 * millions of values would hold up every other request. It also checks the nesting, which a parser would do too late.
 */
function outlineOf(text: string, mostDepth: number): string {
  const open: { start: number; valuesBefore: number }[] = [];
  const cuts: [start: number, end: number][] = [];
  let values = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      for (at++; at < text.length && text.charCodeAt(at) !== QUOTE; at++)
        if (text.charCodeAt(at) === BACKSLASH) at++;
    } else if (code === COMMA) {
      values++;
    } else if (code === 0x5b || code === 0x7b) {
      if (open.push({ start: at + 1, valuesBefore: ++values }) > mostDepth)
        throw new ReflowError("REQUEST_TOO_LARGE", `the body nests more than ${mostDepth} deep`, {
          hint: limitHint("depth"),
        });
    } else if ((code === 0x5d || code === 0x7d) && open.length > 1) {
      const { start, valuesBefore } = open.pop() as (typeof open)[number];
      if (values - valuesBefore <= (MOST_VALUES[Math.min(open.length, 2)] as number)) continue;
      while ((cuts.at(-1)?.[0] ?? 0) > start) cuts.pop();
      cuts.push([start, at]);
      values = valuesBefore;
    }
  }
  if (values > (MOST_VALUES[0] as number))
    throw new ReflowError("REQUEST_INVALID", "the body is cut short, or is not an object of a few fields");
  if (cuts.length === 0) return text;
  return [...cuts, [text.length]]
    .map(([start], index) => text.slice(cuts[index - 1]?.[1] ?? 0, start))
    .join("");
}

/** A body's text, for a runner, and the value of its outline. */
export function readJson(bytes: Uint8Array, limits: Limits): { text: string; value: unknown } {
  checkSize(bytes.length, limits, "bodyBytes");
  let text = "";
  try {
    text = decodeText(bytes);
  } catch (error) {
    throw errorAt("the body", error, "TEXT_ENCODING");
  }
  const outline = outlineOf(text, limits.depth);
  try {
    return { text, value: JSON.parse(outline) };
  } catch (error) {
    // Our own parser says where the fault is, but is slow.
    if (text.length < 2 ** 20) parseJson(text);
    throw errorAt("invalid JSON", error, "JSON_INVALID");
  }
}
