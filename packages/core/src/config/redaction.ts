import { ReflowError } from "#graph";
import { isPlainObject, MAX_DEPTH } from "#graph/internal";
import { Message } from "../messages/message.js";

const MASK = "[secret]";
/** Messages cut long values short and split them into lines, so any part of a secret this long is hidden too. */
const TELLING_LENGTH = 10;
/** A shorter line, or beginning before an ellipsis, tells nothing. */
const LEAST_PIECE = 3;

/** The ways in which a program commonly writes a value out. */
function spellings(secret: string): string[] {
  const bytes = new TextEncoder().encode(secret);
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  const inQuery = new URLSearchParams({ "": secret }).toString().slice(1);
  // Base64 spells it in one of three ways, depending on what comes before it, as in a Basic credential.
  const shifted = [1, 2].map((offset) => btoa("\0".repeat(offset) + binary).slice(4, -4));
  return [
    secret,
    JSON.stringify(secret).slice(1, -1),
    encodeURIComponent(new TextDecoder().decode(bytes)),
    inQuery,
    btoa(binary),
    ...shifted.filter((text) => text.length >= TELLING_LENGTH),
  ];
}

/** Takes known secrets out of text, values and errors. What holds none is returned as it is. */
export class Redactor {
  /** By their length: short secrets, and all the parts of the others. */
  readonly #parts = new Map<number, Set<string>>();
  readonly #beginnings = new Set<string>();

  get empty(): boolean {
    return this.#parts.size === 0;
  }

  add(secret: string): void {
    if (secret === "") return;
    // A program's output is logged line by line.
    const lines = secret
      .split(/[\r\n]+/)
      .map((line) => line.trim())
      .filter((line) => line.length >= LEAST_PIECE);
    this.#beginnings.add(secret.slice(0, TELLING_LENGTH));
    for (const text of [...spellings(secret), ...lines]) {
      const length = Math.min(text.length, TELLING_LENGTH);
      const parts = this.#parts.get(length) ?? new Set();
      for (let start = 0; start + length <= text.length; start++)
        parts.add(text.slice(start, start + length));
      this.#parts.set(length, parts);
    }
  }

  text(text: string): string {
    if (this.empty) return text;
    const masked = this.#withoutParts(text);
    return masked.includes("…")
      ? masked
          .split("…")
          .map((part, at, all) => (at < all.length - 1 ? this.#withoutCutEnd(part) : part))
          .join("…")
      : masked;
  }

  /** For a text that was cut short just inside a secret. */
  #withoutCutEnd(text: string): string {
    for (let length = Math.min(text.length, TELLING_LENGTH); length >= LEAST_PIECE; length--) {
      const end = text.slice(-length);
      if ([...this.#beginnings].some((beginning) => beginning.startsWith(end)))
        return text.slice(0, -length) + MASK;
    }
    return text;
  }

  #withoutParts(text: string): string {
    let result = "";
    let hiddenUntil = -1;
    for (let at = 0; at < text.length; at++) {
      for (const [length, parts] of this.#parts) {
        if (!parts.has(text.slice(at, at + length))) continue;
        if (at > hiddenUntil) result += text.slice(Math.max(0, hiddenUntil), at) + MASK;
        hiddenUntil = Math.max(hiddenUntil, at + length);
      }
    }
    return hiddenUntil < 0 ? text : result + text.slice(hiddenUntil);
  }

  value<Value>(value: Value): Value {
    return this.empty ? value : (this.#clean(value, new Map(), 0) as Value);
  }

  #clean(value: unknown, done: Map<object, unknown>, depth: number): unknown {
    if (typeof value === "string") return this.text(value);
    if (typeof value !== "object" || value === null) return value;
    if (done.has(value)) return done.get(value);
    if (depth > MAX_DEPTH) return MASK;
    done.set(value, value);
    const cleaned = this.#cleanObject(value, (inner) => this.#clean(inner, done, depth + 1));
    done.set(value, cleaned);
    return cleaned;
  }

  #cleanObject(value: object, clean: (inner: unknown) => unknown): unknown {
    if (value instanceof Uint8Array) {
      const text = new TextDecoder().decode(value);
      const cleaned = this.text(text);
      return cleaned === text ? value : new TextEncoder().encode(cleaned);
    }
    if (value instanceof Error) return this.#cleanError(value, clean);
    if (!(Array.isArray(value) || isPlainObject(value) || value instanceof Message)) return value;
    const entries = Object.entries(value);
    const cleaned = entries.map(([key, item]) => [this.text(key), clean(item)] as const);
    if (
      cleaned.every(
        ([key, item], index) => key === entries[index]?.[0] && Object.is(item, entries[index]?.[1]),
      )
    )
      return value;
    if (Array.isArray(value)) return cleaned.map(([, item]) => item);
    const fields = Object.fromEntries(cleaned);
    return value instanceof Message ? new Message(value.type, fields.data) : fields;
  }

  /** A foreign error can hold anything, such as the request that failed. Only what can be checked is passed on. */
  #cleanError(error: Error, clean: (inner: unknown) => unknown): Error {
    const isCheckable = (value: unknown): boolean =>
      typeof value !== "object" || value === null || value instanceof Error || isPlainObject(value);
    const options = "cause" in error && isCheckable(error.cause) ? { cause: clean(error.cause) } : {};
    const copy =
      error instanceof ReflowError
        ? new ReflowError(error.code, this.text(error.summary), {
            ...options,
            hint: error.hints.map((hint) => this.text(hint)),
          })
        : new Error(this.text(error.message), options);
    if (!(error instanceof ReflowError)) {
      const simple = Object.entries(error).filter(([, item]) => typeof item !== "object");
      Object.assign(copy, clean(Object.fromEntries(simple)), { name: error.name });
    }
    if (error.stack !== undefined) copy.stack = this.text(error.stack);
    return copy;
  }
}
