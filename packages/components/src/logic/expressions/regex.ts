import { ReflowError } from "#graph";
import { describeThrown, quote } from "#graph/internal";
import { MOST_MS, tooSlow } from "./budget.js";

const LONGEST_PATTERN = 10_000;
/** A search takes at worst the pattern's size times the text's length in steps, and cannot be interrupted. */
const MOST_STEPS = 250_000_000;

export interface Match {
  readonly index: number;
  /** The whole match, then each group; `undefined` for one that took no part. */
  readonly texts: (string | undefined)[];
}

export interface Pattern {
  /** The number of each named group. */
  readonly names: Readonly<Record<string, number>>;
  /** Gives a function that finds the first match from an index on. All its calls share one time limit. */
  searcher(): (text: string, from: number) => Match | undefined;
}

/** A regular expression that runs in linear time. `flags` has any of i, m and s. */
export async function compilePattern(source: string, flags: string): Promise<Pattern> {
  const { RE2JS } = await import("re2js");
  const bits = { i: RE2JS.CASE_INSENSITIVE, m: RE2JS.MULTILINE, s: RE2JS.DOTALL };
  const mode = Object.entries(bits).reduce((all, [flag, bit]) => (flags.includes(flag) ? all | bit : all), 0);
  let compiled: InstanceType<typeof RE2JS>;
  try {
    if (source.length > LONGEST_PATTERN) throw new Error(`it is longer than ${LONGEST_PATTERN} characters`);
    compiled = RE2JS.compile(RE2JS.translateRegExp(source), mode);
  } catch (error) {
    throw new ReflowError(
      "CONFIG_INVALID",
      `${quote(source)} is not a valid pattern: ${describeThrown(error)}`,
      {
        hint: "patterns have RE2's syntax, which has no lookahead, lookbehind or backreference",
      },
    );
  }
  const longestText = Math.floor(MOST_STEPS / compiled.programSize());

  const find = (text: string, from: number): Match | undefined => {
    if (text.length > longestText) {
      throw new ReflowError("LIMIT_EXCEEDED", `this pattern can search ${longestText} characters at most`, {
        hint: "split the text into lines first, or use a simpler pattern",
      });
    }
    const matcher = compiled.matcher(text);
    if (from > text.length || !matcher.find(from)) return undefined;
    const texts = Array.from(
      { length: compiled.groupCount() + 1 },
      (_, group) => matcher.group(group) ?? undefined,
    );
    return { index: matcher.start(), texts };
  };
  return {
    names: compiled.namedGroups(),
    searcher() {
      let spent = 0;
      return (text, from) => {
        if (spent > MOST_MS) throw tooSlow("a search");
        const start = performance.now();
        const match = find(text, from);
        spent += performance.now() - start;
        return match;
      };
    },
  };
}
