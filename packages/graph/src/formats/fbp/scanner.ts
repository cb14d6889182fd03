import { ReflowError } from "../../error.js";
import { parseJson } from "../../json-text.js";
import { quote } from "../../near-names.js";
import { describePlace, placesIn } from "../places.js";

const SPACES = /[^\S\r\n]*/y;
const JSON_NUMBER = /-?\d[\d.]*(?:[eE][-+]?\d+)?/y;

/** A cursor in the text of an .fbp file. Every pattern that it is given is sticky. */
export class Scanner {
  offset = 0;
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  get next(): string {
    return this.text.charAt(this.offset);
  }

  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.text);
    if (match) this.offset = pattern.lastIndex;
    return match;
  }

  require(pattern: RegExp, expected: string): RegExpExecArray {
    return this.take(pattern) ?? this.expected(expected);
  }

  skipSpaces(): void {
    this.take(SPACES);
  }

  /** An initial packet, if one starts here: text in single quotes, or JSON other than a bare word. */
  takeData(): { value: unknown } | undefined {
    const start = this.offset;
    if (this.next === "'") {
      this.#skipQuoted();
      const quoted = this.text.slice(start + 1, this.offset - 1);
      return { value: quoted.replaceAll("\\'", "'").replace(/\r\n?/g, "\n") };
    }
    if (/["{[]/.test(this.next)) this.#skipJson();
    else if (!this.take(JSON_NUMBER)) return undefined;
    return { value: this.json(start, this.offset) };
  }

  json(start: number, end: number): unknown {
    try {
      return parseJson(this.text.slice(start, end));
    } catch (error) {
      if (!(error instanceof ReflowError) || error.code !== "JSON_INVALID") throw error;
      // With blanks in place of all that is before it, the error has its place in the whole file.
      return parseJson(this.text.slice(0, start).replace(/[^\r\n]/g, " ") + this.text.slice(start, end));
    }
  }

  expected(what: string): never {
    const found = /^\S{1,20}/u.exec(this.text.slice(this.offset, this.offset + 40))?.[0];
    const blank = /^[\r\n]?$/.test(this.next) ? "the end of the line" : "a space";
    return this.fail(`expected ${what}, but found ${found === undefined ? blank : quote(found)}`);
  }

  fail(problem: string, offset = this.offset): never {
    const place = describePlace(placesIn(this.text)(offset));
    throw new ReflowError("FBP_INVALID", `invalid .fbp at ${place}: ${problem}`, {
      hint: "a line looks like: 'packet' -> IN first(component) OUT -> IN second(component)",
    });
  }

  #skipQuoted(): void {
    const { text, offset: start, next: mark } = this;
    for (let index = start + 1; index < text.length; index++) {
      // Between single quotes a backslash escapes only the quote.
      if (text[index] === "\\" && (mark === '"' || text[index + 1] === "'")) index++;
      else if (text[index] === mark) {
        this.offset = index + 1;
        return;
      }
    }
    this.fail("this quote is never closed", start);
  }

  #skipJson(): void {
    const start = this.offset;
    let depth = 0;
    do {
      const { next } = this;
      if (next === "") this.fail("this bracket is never closed", start);
      if (next === "{" || next === "[") depth++;
      if (next === "}" || next === "]") depth--;
      if (next === '"') this.#skipQuoted();
      else this.offset++;
    } while (depth > 0);
  }
}
