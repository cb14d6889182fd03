import { defineActor } from "#core";
import { errorAt } from "#graph/internal";
import { configSchema } from "../../config-schema.js";
import { limit, overLimit } from "../building/settings.js";
import { compilePattern, type Match, type Pattern } from "../expressions/regex.js";

function* matchesIn(text: string, pattern: Pattern): Generator<Match> {
  const find = pattern.searcher();
  for (let match = find(text, 0); match; ) {
    yield match;
    const emptyStep = (text.codePointAt(match.index) ?? 0) > 0xffff ? 2 : 1;
    match = find(text, match.index + (match.texts[0]?.length || emptyStep));
  }
}

function groupsOf({ texts }: Match, { names }: Pattern): object {
  const numbered = texts.slice(1).map((text, at) => [at + 1, text ?? null]);
  const named = Object.entries(names).map(([name, at]) => [name, texts[at] ?? null]);
  return Object.fromEntries(named.length > 0 ? named : numbered);
}

export const regexMatcher = defineActor({
  id: "tpl_regex_matcher",
  description: "Searches a text with a regular expression, in linear time.",
  inports: { input: { type: "string", required: true, description: "The text to search." } },
  outports: {
    matched: { type: "boolean", description: "Whether there is a match." },
    matches: {
      type: "array",
      description:
        "If there is one: the matched text in an array. With `global`, every match as `{index, match, groups}`.",
    },
    groups: {
      type: "object",
      description: "If there is one: the first match's groups by name, or by number if none has a name.",
    },
    unmatched: { type: "string", description: "The text, if there is no match." },
  },
  config: configSchema(
    {
      pattern: {
        type: "string",
        description:
          "A regular expression in RE2's syntax, such as `(?<year>\\d{4})-\\d\\d`. It has no lookaround or backreference.",
      },
      flags: {
        type: "string",
        pattern: "^[ims]*$",
        default: "",
        description:
          "`i` ignores case, `m` lets `^` and `$` match at each line, and `s` lets `.` match a line break.",
      },
      global: { type: "boolean", default: false, description: "Finds every match, not just the first." },
      maxMatches: limit("The most matches in one text. A text with more fails."),
    },
    {
      required: ["pattern"],
      async prepare(config) {
        try {
          return { ...config, pattern: await compilePattern(config.pattern, config.flags) };
        } catch (error) {
          throw errorAt("pattern", error, "CONFIG_INVALID");
        }
      },
    },
  ),
  run({ input }, { config: { pattern, global, maxMatches } }) {
    const all: { index: number; match: string | undefined; groups: object }[] = [];
    for (const found of matchesIn(input, pattern)) {
      const groups = groupsOf(found, pattern);
      if (!global) return { matched: true, matches: [found.texts[0]], groups };
      if (all.length >= maxMatches) throw overLimit("matches", "maxMatches", maxMatches);
      all.push({ index: found.index, match: found.texts[0], groups });
    }
    return all[0]
      ? { matched: true, matches: all, groups: all[0].groups }
      : { matched: false, unmatched: input };
  },
});
