import { errorAt, quote, setOwn } from "#graph/internal";
import { interned } from "../../interned.js";

export type Row = Record<string, unknown>;
export type CellReader = (cell: string) => unknown;
type Make = (cells: readonly string[]) => Row;

/** Compiling costs about as much as these rows do. */
const HOT_ROWS = 500;
const MOST_COMPILED_COLUMNS = 256;

/** One statement for all columns cannot be optimised for any, so each gets its own. The source has only numbers. */
function compile(names: readonly string[], readers: readonly CellReader[]): Make | undefined {
  if (names.length > MOST_COMPILED_COLUMNS || names.includes("__proto__")) return undefined;
  const each = (line: (at: number) => string): string => names.map((_, at) => line(at)).join("\n");
  // A constructor gives its objects room for all fields at once. With that name and prototype, they are plain ones.
  const source = `"use strict";
    ${each((at) => `const name${at} = names[${at}], read${at} = readers[${at}];`)}
    function Object(cells) {
      ${each((at) => `this[name${at}] = read${at}(cells[${at}] ?? "");`)}
    }
    Object.prototype = plain;
    return (cells) => new Object(cells);`;
  try {
    return new Function("names", "readers", "plain", source)(names, readers, Object.prototype);
  } catch (error) {
    // A page's content security policy, or a flag of Node's, can forbid making code.
    if (error instanceof EvalError) return undefined;
    throw error;
  }
}

/** Makes the objects for the rows of one table. */
export class RowMaker {
  readonly #names: readonly string[];
  readonly #readers: readonly CellReader[];
  #count = 0;
  #compiled: Make | undefined;

  constructor(names: readonly string[], readers: readonly CellReader[]) {
    this.#names = names.map(interned);
    this.#readers = readers;
  }

  make(cells: readonly string[]): Row {
    try {
      if (this.#compiled) return this.#compiled(cells);
    } catch {
      // The general code fails too, and knows the column.
    }
    if (++this.#count === HOT_ROWS) this.#compiled = compile(this.#names, this.#readers);
    const row: Row = {};
    for (const [index, name] of this.#names.entries()) {
      try {
        setOwn(row, name, this.#readers[index]?.(cells[index] ?? ""));
      } catch (error) {
        throw errorAt(`column ${quote(name)}`, error, "CSV_INVALID");
      }
    }
    return row;
  }
}
