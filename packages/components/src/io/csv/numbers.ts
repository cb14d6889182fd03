import { quote } from "#graph/internal";
import { invalidCsv } from "./config.js";

type Mark = "." | ",";

/** Spaces and apostrophes can only group digits. Groups of two are India's. */
function pattern(decimal: string, group: string): RegExp {
  const grouped = `[1-9]\\d{0,2}(?:[${group} '’\\u00a0\\u202f]\\d{3})+|[1-9]\\d?(?:[${group}]\\d\\d)+[${group}]\\d{3}`;
  return new RegExp(`^([-+−]?)(?=[${decimal}]?\\d)(${grouped}|\\d*)(?:[${decimal}](\\d*))?([eE][-+]?\\d+)?$`);
}

const PATTERNS = { ".": pattern(".", ","), ",": pattern(",", ".") };
const MOST_EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: MOST_EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/** The value of plain digits with at most one `mark`, or NaN. Both parts are exact, so the quotient is rounded right. */
function plainNumber(text: string, mark: number): number {
  const { length } = text;
  if (length > MOST_EXACT_DIGITS || length === 0) return Number.NaN;
  let digits = 0;
  let decimals = 0;
  let isNegative = false;
  for (let at = 0; at < length; at++) {
    const code = text.charCodeAt(at);
    if (code >= 0x30 && code <= 0x39) digits = digits * 10 + code - 0x30;
    else if (code === mark && decimals === 0 && at < length - 1) decimals = length - 1 - at;
    else if (code === 0x2d && at === 0 && length > 1) isNegative = true;
    else return Number.NaN;
  }
  const value = decimals === 0 ? digits : digits / (POWERS_OF_TEN[decimals] as number);
  return isNegative ? 0 - value : value;
}

function numberWith(mark: Mark, text: string): number | bigint | undefined {
  const [, sign, grouped, decimals, exponent] = PATTERNS[mark].exec(text) ?? [];
  if (grouped === undefined) return undefined;
  const whole = `${sign === "" || sign === "+" ? "" : "-"}0${grouped.replace(/\D/g, "")}`;
  const value = Number(`${whole}.${decimals ?? ""}${exponent ?? ""}`) + 0;
  if (exponent || /[1-9]/.test(decimals ?? "") || Number.isSafeInteger(value)) {
    return Number.isFinite(value) ? value : undefined;
  }
  if (BigInt.asIntN(64, BigInt(whole)) === BigInt(whole)) return BigInt(whole);
  throw invalidCsv(
    `${quote(text)} does not fit in 64 bits`,
    'to keep its digits, give the column the type "string"',
  );
}

/** Reads the numbers of one file. The first that shows the decimal mark settles it for the rest. */
export class NumberReader {
  #mark: Mark | undefined;
  #markCode: number;
  /** The value that settled the mark, unless the config did. */
  #evidence: string | undefined;
  readonly #delimiter: string;

  constructor(mark: Mark | undefined, delimiter: string) {
    this.#mark = mark;
    this.#markCode = mark?.charCodeAt(0) ?? -1;
    this.#delimiter = delimiter;
  }

  /** The value if the text is a few digits with at most a minus and the settled mark, and otherwise NaN. */
  readPlain(text: string): number {
    return plainNumber(text, this.#markCode);
  }

  read(text: string): number | bigint {
    const plain = this.readPlain(text);
    if (!Number.isNaN(plain)) return plain;
    const value = this.#mark ? numberWith(this.#mark, text) : this.#readUnsettled(text);
    if (value !== undefined) return value;
    if (this.#mark && numberWith(this.#mark === "." ? "," : ".", text) !== undefined) {
      const reason = this.#evidence === undefined ? "the config" : `the earlier ${quote(this.#evidence)}`;
      throw invalidCsv(
        `${quote(text)} does not have the decimal mark ${quote(this.#mark)} of ${reason}`,
        'write all numbers in one way, and name their mark with "decimal"',
      );
    }
    throw invalidCsv(
      `${quote(text)} is not a number`,
      'write it without units or symbols, leave it empty, or give the column the type "string"',
    );
  }

  #readUnsettled(text: string): number | bigint | undefined {
    const [withPoint, withComma] = [numberWith(".", text), numberWith(",", text)];
    if (withPoint === withComma) return withPoint;
    // Programs that write decimal commas do not also put commas between values.
    const isPlainCsv = this.#delimiter === "," && text.includes(".");
    if (withPoint !== undefined && withComma !== undefined && !isPlainCsv) {
      throw invalidCsv(
        `${quote(text)} could be ${withPoint} or ${withComma}`,
        `set "decimal": "." for ${withPoint}, or "decimal": "," for ${withComma}`,
      );
    }
    this.#mark = withPoint === undefined ? "," : ".";
    this.#markCode = this.#mark.charCodeAt(0);
    this.#evidence = text;
    return withPoint ?? withComma;
  }
}
