import { parse, v5 } from "uuid";
import { isRecord } from "../json-value.js";
import { isUuid, TYPE } from "./model.js";

/** Stored files hold ids made from this and from the keys below, so none of them may ever change. */
const NAMESPACE = parse("6f0c1f0e-7a52-4c1b-9d3e-5b8a2c47e9f1");

type Key = readonly unknown[];
type End = Readonly<Record<string, unknown>>;

/** What makes each part of a graph the same part in its next version. Config and order do not. */
export const KEY = {
  process: (id: unknown): Key => [TYPE.process, id],
  connection: (from: End, to: End): Key => [TYPE.connection, from.nodeId, from.portId, to.nodeId, to.portId],
  initial: (to: End): Key => [TYPE.initial, to.nodeId, to.portId],
  port: (type: string, name: unknown): Key => [type, name],
  binding: (owner: Key): Key => [TYPE.binding, ...owner],
  group: (id: unknown): Key => [TYPE.group, id],
  member: (group: unknown, node: unknown): Key => [TYPE.member, group, node],
};

/** Gives the name-based UUID of each key. A key that comes again gets the next id of its series. */
export function derivedIds(): (key: Key) => string {
  const counts = new Map<string, number>();
  return (key) => {
    const name = JSON.stringify(key.map((part) => (typeof part === "string" ? part : null)));
    const count = counts.get(name) ?? 0;
    counts.set(name, count + 1);
    return v5(`${name}${count}`, NAMESPACE);
  };
}

/** Gives ids for writing. `kept` is a graph's `irIds`: the ids that were read, by the derived ids that they replace. */
export function idsForWriting(kept: unknown, ownIds: Iterable<string>): (key: Key) => string {
  const derive = derivedIds();
  const taken = new Set(ownIds);
  const replacements = new Map<string, string>();
  for (const [derived, id] of Object.entries(isRecord(kept) ? kept : {})) {
    if (!isUuid(id) || taken.has(id)) continue;
    taken.add(id);
    replacements.set(derived, id);
  }
  return (key) => {
    let id = derive(key);
    const replacement = replacements.get(id);
    if (replacement) return replacement;
    // A node that was renamed in the IR keeps the id of its old name, which a new node may now have.
    while (taken.has(id)) id = v5(id, NAMESPACE);
    return id;
  };
}
