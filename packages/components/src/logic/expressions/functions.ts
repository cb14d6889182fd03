import type jsonata from "jsonata";
import { stringifyJson } from "#graph/internal";
import { absolute, power } from "../values/arithmetic.js";
import { rankOf, sign, truthy } from "../values/compare.js";
import { keyOf } from "../values/keys.js";
import { isBlank, isInteger, type Numeric, toNumber } from "../values/numbers.js";
import { SUMMARIES, type Summary, summarise } from "../values/summaries.js";
import { checkTextLength, textOf } from "../values/text.js";

type Implementation = (...values: never[]) => unknown;

/** A function as JSONata holds it. */
export interface LibraryFunction {
  readonly implementation: (...values: unknown[]) => unknown;
  readonly signature: { validate(values: unknown[], context: unknown): unknown[] };
}

/** These give one value at once, and need nothing of an evaluation. */
export const IMMEDIATE =
  `string number boolean not exists abs floor ceil round sqrt power sum average min max count
  length substring substringBefore substringAfter lowercase uppercase trim formatNumber`.split(/\s+/);

/** All of JSONata's but `$eval`, whose text could not be checked or adapted. */
export const FUNCTIONS =
  `${IMMEDIATE.join(" ")} pad match contains replace split join formatBase formatInteger
  parseInteger random map zip filter single reduce sift keys lookup append spread merge reverse each error assert
  type sort shuffle distinct base64encode base64decode encodeUrlComponent encodeUrl decodeUrlComponent decodeUrl
  toMillis fromMillis clone now millis`.split(/\s+/);

function numeric(operate: (value: Numeric, other: never) => unknown): Implementation {
  return (value: unknown, other: never) => (isBlank(value) ? undefined : operate(toNumber(value), other));
}

function summing(how: Summary): Implementation {
  return (values: unknown[] | undefined) => values && (summarise(how, values) ?? undefined);
}

function distinct(values: unknown): unknown {
  if (!Array.isArray(values)) return values;
  const seen = new Set<string>();
  const kept = values.filter((value) => seen.size < seen.add(keyOf(value)).size);
  return "sequence" in values ? Object.assign(kept, { sequence: true }) : kept;
}

function sortPlainly(values: readonly unknown[]): unknown[] {
  const ranked = values.map((value) => ({ value, rank: rankOf(value) ?? "" }));
  const isText = ({ rank }: { rank: unknown }): number => Number(typeof rank === "string");
  return ranked.sort((a, b) => isText(a) - isText(b) || sign(a.rank, b.rank)).map(({ value }) => value);
}

/** Ours, with their signatures, where JSONata's would lose digits, refuse a number in text, or run unbounded. */
function replacements(
  own: (name: string) => LibraryFunction["implementation"],
): Record<string, [string, Implementation]> {
  const rounding = (name: string): Implementation =>
    numeric((value, decimals) => (isInteger(value) && !decimals ? value : own(name)(value, decimals)));
  return {
    string: [
      "<x-b?:s>",
      (value: unknown, pretty?: boolean) => {
        if (value === undefined) return undefined;
        return pretty && typeof value === "object" ? stringifyJson(value, 2) : textOf(value);
      },
    ],
    number: [
      "<x-:n>",
      (value: unknown) => {
        if (isBlank(value)) return undefined;
        return typeof value === "boolean" ? Number(value) : toNumber(value);
      },
    ],
    boolean: ["<x-:b>", (value: unknown) => (value === undefined ? undefined : truthy(value))],
    not: ["<x-:b>", (value: unknown) => !truthy(value)],
    abs: ["<x-:n>", numeric(absolute)],
    floor: ["<x-:n>", rounding("floor")],
    ceil: ["<x-:n>", rounding("ceil")],
    round: ["<(nsl)-n?:n>", rounding("round")],
    sqrt: ["<x-:n>", numeric((value) => own("sqrt")(Number(value)))],
    power: ["<(nsl)-(ns):n>", numeric((base, exponent) => power(base, toNumber(exponent)))],
    sum: ["<a:n>", summing(SUMMARIES.sum)],
    average: ["<a:n>", summing(SUMMARIES.avg)],
    min: ["<a:x>", summing(SUMMARIES.min)],
    max: ["<a:x>", summing(SUMMARIES.max)],
    distinct: ["<x:x>", distinct],
    sort: [
      "<af?:a>",
      function (this: unknown, values: unknown[] | undefined, after: unknown) {
        return values && !after ? sortPlainly(values) : own("sort").call(this, values, after);
      },
    ],
    pad: [
      "<s-ns?:s>",
      (text: unknown, width: number, filler?: string) => {
        checkTextLength(Math.abs(width) * (filler?.length || 1) || 0);
        return own("pad")(text, width, filler);
      },
    ],
  };
}

/** Every function that an expression can call, by name. */
export async function loadFunctions(parse: typeof jsonata): Promise<Map<string, LibraryFunction>> {
  const listing = parse(`[${FUNCTIONS.map((name) => `$${name}`)}]`);
  const list = async (): Promise<Map<string, LibraryFunction>> => {
    const functions: LibraryFunction[] = await listing.evaluate(null);
    return new Map(functions.map((each, index) => [FUNCTIONS[index] as string, each]));
  };
  const originals = await list();
  const ours = replacements((name) => (originals.get(name) as LibraryFunction).implementation);
  for (const [name, [signature, implementation]] of Object.entries(ours)) {
    listing.registerFunction(name, implementation as LibraryFunction["implementation"], signature);
  }
  return list();
}
