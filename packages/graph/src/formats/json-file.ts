import { parseJson } from "../json-text.js";
import { locateInTree, type Spot } from "./places.js";
import type { DataFile } from "./source.js";

// The text is known to be JSON, so finding its values needs no parser. One takes twice as long.
const STRUCTURE = /["{}[\]]/g;
const QUOTE_OR_ESCAPE = /["\\]/g;
const NEXT_TOKEN = /[^\s,:]/g;
const END_OF_LITERAL = /[\s,}\]]/g;

function find(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex - 1 : text.length;
}

function endOfString(text: string, start: number): number {
  let index = find(QUOTE_OR_ESCAPE, text, start + 1);
  while (text[index] === "\\") index = find(QUOTE_OR_ESCAPE, text, index + 2);
  return index + 1;
}

function endOfValue(text: string, start: number): number {
  if (!'"{['.includes(text.charAt(start))) return find(END_OF_LITERAL, text, start);
  let [end, depth] = [start, 0];
  do {
    const index = find(STRUCTURE, text, end);
    const mark = text[index];
    end = mark === '"' ? endOfString(text, index) : index + 1;
    if (mark === "{" || mark === "[") depth++;
    if (mark === "}" || mark === "]") depth--;
  } while (depth > 0);
  return end;
}

/** The members of the object or array at `start`. */
function membersAt(text: string, start: number): Map<string, Spot> {
  const members = new Map<string, Spot>();
  const isObject = text[start] === "{";
  if (!isObject && text[start] !== "[") return members;
  let offset = find(NEXT_TOKEN, text, start + 1);
  while (text[offset] !== "}" && text[offset] !== "]") {
    let [key, handle] = [String(members.size), offset];
    if (isObject) {
      const end = endOfString(text, offset);
      key = JSON.parse(text.slice(offset, end));
      handle = find(NEXT_TOKEN, text, end);
    }
    members.set(key, { offset, handle });
    offset = find(NEXT_TOKEN, text, endOfValue(text, handle));
  }
  return members;
}

export function readJsonFile(text: string): DataFile {
  const value = parseJson(text);
  const start = text.search(/\S/);
  const locate = locateInTree(text, { offset: start, handle: start }, (offset) => membersAt(text, offset));
  return { syntax: "json", value, locate };
}
