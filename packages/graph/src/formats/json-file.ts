import { createScanner } from "jsonc-parser";
import { parseJson } from "../json-text.js";
import { locateInTree, type Spot } from "./places.js";
import type { DataFile } from "./source.js";

/** The members of the object or array at `start`. The text is known to be JSON. */
function membersAt(text: string, start: number): Map<string, Spot> {
  const members = new Map<string, Spot>();
  const isObject = text[start] === "{";
  if (!isObject && text[start] !== "[") return members;
  const scanner = createScanner(text, true);
  scanner.setPosition(start + 1);
  let key: { name: string; offset: number } | undefined;
  for (let depth = 1; depth > 0; ) {
    scanner.scan();
    const offset = scanner.getTokenOffset();
    const first = text.charAt(offset);
    if (depth === 1 && !",:]}".includes(first)) {
      if (isObject && !key) {
        key = { name: scanner.getTokenValue(), offset };
      } else {
        members.set(key?.name ?? String(members.size), { offset: key?.offset ?? offset, handle: offset });
        key = undefined;
      }
    }
    if (first === "{" || first === "[") depth++;
    if (first === "}" || first === "]") depth--;
  }
  return members;
}

export function readJsonFile(text: string): DataFile {
  const value = parseJson(text);
  const start = text.search(/\S/);
  const locate = locateInTree(text, { offset: start, handle: start }, (offset) => membersAt(text, offset));
  return { syntax: "json", value, locate };
}
