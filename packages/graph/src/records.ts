import { ReflowError } from "./error.js";
import { frozenJson, isRecord } from "./json-value.js";
import type { GraphEnd, Metadata } from "./model.js";
import { quote } from "./near-names.js";
import type { Place } from "./place.js";

export function invalid(what: string | Place, expected: string): ReflowError {
  return new ReflowError("GRAPH_INVALID", `${what} must be ${expected}`, {
    hint: "docs/graphs.md describes the graph format",
  });
}

export function nameTaken(kind: string, name: string): ReflowError {
  return new ReflowError("NAME_TAKEN", `there is already ${kind} named ${quote(name)}`, {
    hint: "choose another name, or remove the first one",
  });
}

export function checkName(value: unknown, what: string | Place): string {
  if (typeof value !== "string" || value === "") throw invalid(what, "a non-empty string");
  return value;
}

export function checkMetadata(value: unknown, what: string | Place = "metadata"): Metadata | null {
  if (value === undefined || value === null) return null;
  if (!isRecord(value)) throw invalid(what, "an object or null");
  return value;
}

export function checkIndex(value: unknown, what: string | Place = "index"): number | null {
  if (value === undefined || value === null) return null;
  if (typeof value !== "number" || !Number.isSafeInteger(value) || value < 0) {
    throw invalid(what, "a whole number from 0");
  }
  return value;
}

/** An end with every field that the Rust Reflow needs in order to read it. */
export function makeEnd(nodeId: string, port: string): GraphEnd {
  return {
    nodeId,
    portId: port,
    portName: port,
    index: null,
    expose: false,
    portType: { type: "any" },
    data: null,
    metadata: null,
  };
}

/** The item with `changes` merged into its metadata. `undefined` removes a key, and `{}` removes them all. */
export function withMetadata<Item extends { metadata: Metadata | null }>(
  item: Item,
  changes: Metadata,
): Item {
  const given = checkMetadata(changes) ?? {};
  const metadata = Object.keys(given).length === 0 ? {} : { ...item.metadata, ...given };
  return frozenJson({ ...item, metadata });
}

/** An initial packet as a file can hold it. There, `null` means "no packet" and bytes are not JSON. */
export function storableData(data: unknown): unknown {
  if (data === undefined || data === null) return { type: "Optional", data: null };
  if (data instanceof Map || data instanceof Set) {
    throw new ReflowError("VALUE_UNSUPPORTED", "a Map or a Set cannot be stored as JSON", {
      hint: "use an object or an array",
    });
  }
  return data instanceof Uint8Array ? { type: "Bytes", data } : data;
}

export function checkSynchronous<Result>(result: Result): Result {
  if (!(result instanceof Promise)) return result;
  throw new ReflowError("TRANSACTION_INVALID", "a transaction's function must be synchronous", {
    hint: "use startTransaction and endTransaction for edits that take time",
  });
}
