import { formatBytes } from "#bundle/internal";
import { ReflowError } from "#graph";
import { decodeText, errorAt, parseJson } from "#graph/internal";
import { type Limits, limitHint } from "../limits.js";

const [QUOTE, BACKSLASH] = [0x22, 0x5c];

export function checkSize(bytes: number, limits: Limits, name: "bodyBytes" | "packBytes"): void {
  if (bytes <= limits[name]) return;
  throw new ReflowError("REQUEST_TOO_LARGE", `the body is over ${formatBytes(limits[name])}`, {
    hint: limitHint(name),
  });
}

/** Before the parser, which would spend its time and memory first. */
function checkDepth(text: string, most: number): void {
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      for (at++; at < text.length && text.charCodeAt(at) !== QUOTE; at++)
        if (text.charCodeAt(at) === BACKSLASH) at++;
    } else if (code === 0x5d || code === 0x7d) {
      depth--;
    } else if ((code === 0x5b || code === 0x7b) && ++depth > most) {
      throw new ReflowError("REQUEST_TOO_LARGE", `the body nests more than ${most} deep`, {
        hint: limitHint("depth"),
      });
    }
  }
}

/** A body's text, for a runner, and its value, in which large integers are not exact. */
export function readJson(bytes: Uint8Array, limits: Limits): { text: string; value: unknown } {
  checkSize(bytes.length, limits, "bodyBytes");
  let text = "";
  try {
    text = decodeText(bytes);
  } catch (error) {
    throw errorAt("the body", error, "TEXT_ENCODING");
  }
  checkDepth(text, limits.depth);
  try {
    return { text, value: JSON.parse(text) };
  } catch (error) {
    // Our own parser says where the fault is, but is slow.
    if (text.length < 2 ** 20) parseJson(text);
    throw errorAt("invalid JSON", error, "JSON_INVALID");
  }
}
