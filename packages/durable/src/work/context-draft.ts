import { errorAt, quote } from "#graph/internal";
import { decodeValue, encodeValue, sameBytes } from "../codec.js";
import type { FlowContext } from "../flows/step.js";
import type { MergeRules } from "../plan/plan.js";
import type { Write } from "../state/entries.js";

type Bytes = Uint8Array | undefined;

export interface DraftData {
  /** What each key held when the step first read it. */
  readonly reads: Map<string, Bytes>;
  /** `undefined` deletes. A write that follows a deletion replaces whatever others have written. */
  readonly writes: Map<string, { readonly value: Bytes; readonly replaces: boolean }>;
}

/** A step's view of the context. Its writes are its own until they are committed with it. */
export class ContextDraft {
  data: DraftData;
  readonly #committed: () => ReadonlyMap<string, Uint8Array>;

  constructor(
    committed: () => ReadonlyMap<string, Uint8Array>,
    data: DraftData = { reads: new Map(), writes: new Map() },
  ) {
    this.#committed = committed;
    this.data = data;
  }

  /** For an attempt, whose writes count only if it succeeds. */
  fork(): ContextDraft {
    return new ContextDraft(this.#committed, {
      reads: new Map(this.data.reads),
      writes: new Map(this.data.writes),
    });
  }

  bytes(key: string): Bytes {
    const { reads, writes } = this.data;
    const written = writes.get(key);
    if (written) return written.value;
    if (!reads.has(key)) reads.set(key, this.#committed().get(key));
    return reads.get(key);
  }

  get(key: string): unknown {
    const bytes = this.bytes(key);
    return bytes && decodeValue(bytes);
  }

  put(key: string, value: Bytes): void {
    const { writes } = this.data;
    writes.set(key, { value, replaces: value === undefined || (writes.get(key)?.replaces ?? false) });
  }

  /** What a step's code is given. */
  view(): FlowContext {
    return {
      get: async (key) => this.get(String(key)),
      set: async (key, value) => this.put(String(key), encodeValue(value, `context key ${quote(key)}`)),
      has: async (key) => this.bytes(String(key)) !== undefined,
      delete: async (key) => {
        const had = this.bytes(String(key)) !== undefined;
        this.put(String(key), undefined);
        return had;
      },
      toJSON: async () => {
        const keys = [...new Set([...this.#committed().keys(), ...this.data.writes.keys()])];
        return Object.fromEntries(keys.filter((key) => this.bytes(key)).map((key) => [key, this.get(key)]));
      },
    };
  }

  /** Whether a key with the rule `rerun` has changed since it was read. */
  mustRerun(rules: MergeRules, { reads } = this.data): boolean {
    for (const [key, base] of rules.size > 0 ? reads : [])
      if (rules.get(key)?.name === "rerun" && !sameBytes(base, this.#committed().get(key))) return true;
    return false;
  }

  /** The writes, merged with what has been committed by now. `undefined` if the step must be taken again. */
  settle(rules: MergeRules): Write[] | undefined {
    const { reads, writes } = this.data;
    const committed = this.#committed();
    if (this.mustRerun(rules)) return undefined;
    return [...writes].map(([key, { value, replaces }]): Write => {
      const [current, base, rule] = [committed.get(key), reads.get(key), rules.get(key)];
      if (!value || replaces || !current || sameBytes(current, base)) return [key, value ?? null];
      if (!rule?.merge) return reads.has(key) ? [key, value, "last"] : [key, value];
      const what = `context key ${quote(key)}`;
      try {
        return [
          key,
          encodeValue(rule.merge(decodeValue(current), decodeValue(value), base && decodeValue(base)), what),
          rule.name,
        ];
      } catch (error) {
        throw errorAt(what, error, "MERGE_FAILED");
      }
    });
  }
}
