import { isRecord } from "#graph/internal";
import { decodeValue, encodeValue } from "../../codec.js";
import { listOf } from "../../flows/built-in-steps.js";
import type { Effects, Send } from "../../state/entries.js";
import type { Assignment } from "../assignment.js";

// A batch or a nested flow takes two steps: one sets the nodes inside it going, and one follows when they are idle.

const pairsOf = (mapping: unknown): [string, string][] =>
  Object.entries(isRecord(mapping) ? mapping : {}).map(([to, from]) => [to, String(from)]);

export function enterGate({ node, draft }: Assignment, input: unknown): Effects {
  const isBatch = node.step?.gate === "batch";
  const values = isBatch ? listOf(input ?? []) : [node.config.inputs ? undefined : input];
  const packets = values.map((value) => encodeValue(value, "its input"));
  const sends = (node.inner?.entries ?? []).flatMap(({ target, lane }) =>
    packets.map((packet): Send => [target, lane, packet]),
  );
  const copied = pairsOf(node.config.inputs).flatMap(([to, from]) => {
    const value = draft.bytes(from);
    return value ? [[to, value] as const] : [];
  });
  return {
    took: 0,
    sends: [...(node.inner?.initials ?? []), ...sends],
    park: { inner: true, round: 1 },
    innerContext: isBatch ? undefined : copied,
  };
}

/** What the nodes inside have made. For a nested flow, it also copies the keys that `outputs` names. */
export function leaveGate({ node, draft, state }: Assignment): unknown {
  if (node.step?.gate === "batch") return state.node(node.index).results.map(decodeValue);
  const inner = state.context(node.id);
  const valueAt = (key: string): unknown => {
    const bytes = inner.get(key);
    return bytes && decodeValue(bytes);
  };
  for (const [to, from] of pairsOf(node.config.outputs))
    draft.put(to, inner.get(from) ?? encodeValue(undefined, to));
  if (node.config.outputs) return Object.fromEntries([...inner.keys()].map((key) => [key, valueAt(key)]));
  const ends = (node.inner?.terminals ?? []).map((chain) => [
    chain[0],
    valueAt(chain.findLast((key) => inner.has(key)) ?? chain[0]),
  ]);
  return ends.length === 1 ? ends[0]?.[1] : Object.fromEntries(ends);
}
