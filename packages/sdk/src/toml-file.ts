import { parse, TomlError } from "smol-toml";
import { isStringList, readLimited } from "#bundle/internal";
import { ReflowError } from "#graph";
import { decodeText, errorAt, isRecord, quote, suggestName } from "#graph/internal";

const MOST_BYTES = 2 ** 24;
const HEADER = /^\s*\[\[?([^\]]+)\]/;
const KEY = /^\s*((?:[\w.\s-]|"[^"]*"|'[^']*')+)=/;

export type KeyPath = readonly (string | number)[];

function splitKey(key: string): string[] {
  return [...key.matchAll(/"([^"]*)"|'([^']*)'|[\w-]+/g)].map((match) => match[1] ?? match[2] ?? match[0]);
}

/** The dotted path that each line defines. The parser keeps no positions, so they are found from the text. */
function pathsByLine(lines: readonly string[]): (string[] | undefined)[] {
  const counts = new Map<string, number>();
  let table: string[] = [];
  return lines.map((line) => {
    const header = HEADER.exec(line)?.[1];
    if (header === undefined) {
      const key = KEY.exec(line)?.[1];
      return key === undefined ? undefined : [...table, ...splitKey(key)];
    }
    table = splitKey(header);
    if (line.trimStart().startsWith("[[")) {
      const count = counts.get(table.join(".")) ?? 0;
      counts.set(table.join("."), count + 1);
      table.push(String(count));
    }
    return table;
  });
}

/** One table of a TOML file. Its errors give file, line and key. */
export class TomlTable {
  readonly #file: string;
  readonly #lines: readonly (string[] | undefined)[];
  readonly #path: KeyPath;
  readonly #values: Record<string, unknown>;

  private constructor(
    file: string,
    lines: readonly (string[] | undefined)[],
    path: KeyPath,
    values: Record<string, unknown>,
  ) {
    this.#file = file;
    this.#lines = lines;
    this.#path = path;
    this.#values = values;
  }

  /** In the value of a path key, a backslash is a Windows path's separator rather than an escape. */
  static async read(file: string, isPathKey: (key: readonly string[]) => boolean): Promise<TomlTable> {
    const bytes = await readLimited(file, MOST_BYTES);
    try {
      const lines = decodeText(bytes).split(/\r\n?|\n/);
      const paths = pathsByLine(lines);
      let holdsPaths = false;
      const withSlashes = (line: string, index: number): string => {
        // A line that defines nothing continues the value before it.
        holdsPaths = paths[index] ? isPathKey(paths[index]) : holdsPaths;
        return holdsPaths ? line.replace(/\\\\?/g, "/") : line;
      };
      const text = lines.map(withSlashes).join("\n");
      return new TomlTable(file, paths, [], parse(text));
    } catch (error) {
      if (!(error instanceof TomlError)) throw errorAt(file, error, "PACK_TOML_INVALID");
      const problem = error.message.split("\n")[0]?.replace("Invalid TOML document: ", "");
      throw new ReflowError("PACK_TOML_INVALID", `${file}:${error.line}:${error.column}: ${problem}`, {
        hint: error.codeblock.trimEnd(),
      });
    }
  }

  keys(): string[] {
    return Object.keys(this.#values);
  }

  /** `file:line: dotted.key`. A key that is not in the file gets the line of the nearest table that is. */
  place(key?: string): string {
    const path = (key === undefined ? this.#path : [...this.#path, key]).map(String);
    let line = -1;
    for (let length = path.length; line < 0 && length > 0; length--) {
      line = this.#lines.findIndex((found) =>
        path.slice(0, length).every((part, index) => found?.[index] === part),
      );
    }
    return `${this.#file}:${Math.max(0, line) + 1}: ${path.join(".")}`;
  }

  error(key: string | undefined, problem: string, hint?: string): ReflowError {
    return new ReflowError("PACK_TOML_INVALID", `${this.place(key)} ${problem}`, {
      hint: hint ?? "docs/packs.md describes Reflow.pack.toml",
    });
  }

  /** Refuses any other key, since it is most likely misspelt. */
  allow(keys: readonly string[]): this {
    const unknown = this.keys().find((key) => !keys.includes(key));
    if (unknown === undefined) return this;
    throw this.error(unknown, "is not a known key", suggestName(unknown, keys, "keys here"));
  }

  has(key: string): boolean {
    return Object.hasOwn(this.#values, key);
  }

  optional<T>(key: string, is: (value: unknown) => value is T, expected: string): T | undefined {
    const value = this.#values[key];
    if (!this.has(key) || is(value)) return value as T | undefined;
    throw this.error(key, `must be ${expected}${typeof value === "string" ? `, not ${quote(value)}` : ""}`);
  }

  required<T>(key: string, is: (value: unknown) => value is T, expected: string): T {
    if (!this.has(key)) throw this.error(key, "is missing", `add it; it must be ${expected}`);
    return this.optional(key, is, expected) as T;
  }

  string(key: string): string | undefined {
    return this.optional(key, isString, "a string");
  }

  strings(key: string): string[] | undefined {
    return this.optional(key, isStringList, "an array of strings");
  }

  /** The tables of a `[[key]]` list. */
  tables(key: string): TomlTable[] {
    const isTableList = (value: unknown): value is Record<string, unknown>[] =>
      Array.isArray(value) && value.every(isRecord);
    const list =
      this.optional(
        key,
        isTableList,
        `a list of tables, each headed [[${[...this.#path, key].join(".")}]]`,
      ) ?? [];
    return list.map(
      (values, index) => new TomlTable(this.#file, this.#lines, [...this.#path, key, index], values),
    );
  }

  /** A missing table reads as an empty one. */
  table(key: string): TomlTable {
    return new TomlTable(
      this.#file,
      this.#lines,
      [...this.#path, key],
      this.optional(key, isRecord, "a table") ?? {},
    );
  }
}

export function isString(value: unknown): value is string {
  return typeof value === "string";
}
