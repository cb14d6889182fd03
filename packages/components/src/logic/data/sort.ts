import { defineActor } from "#core";
import { quote } from "#graph/internal";
import { configSchema } from "../../config-schema.js";
import { andThen, mapInTurn } from "../building/eventually.js";
import { sendAll } from "../building/send-all.js";
import { ARRAYS, adoptPlan, badKey, isCollection, limit, overLimit } from "../building/settings.js";
import { compileExpression } from "../expressions/expression.js";
import { type Ranked, type Ranking, ranking, type SortKey, sortItems } from "./ranking.js";
import { noteFields, warnOfUnseen, watchFields } from "./unseen-fields.js";

/** With a small `limit`, sorting after each few packets would cost more than it saves. */
const FEWEST_TO_TRIM = 1024;

async function compileKey(text: string, order: string): Promise<SortKey> {
  const [ending = "", direction = order] = /\s(asc|desc)$/i.exec(text) ?? [];
  const read = await compileExpression("by", text.slice(0, text.length - ending.length));
  return { read, descending: direction.toLowerCase() === "desc" };
}

function collator(locale: string): (a: string, b: string) => number {
  try {
    if (Intl.Collator.supportedLocalesOf(locale).length > 0) return new Intl.Collator(locale).compare;
  } catch {
    // A malformed tag gets the same message as an unknown one.
  }
  throw badKey("locale", `there is no language ${quote(locale)}`, "write it as en, de or pt-BR");
}

function sortAndTrim(held: Ranked[], { compare }: Ranking, most: number): Ranked[] {
  held.sort(compare).length = Math.min(held.length, most);
  return held;
}

export const sort = defineActor({
  id: "tpl_sort",
  description:
    "Holds all its packets, and sends them in order when its input ends. An array is sorted by itself, at once. Equal values keep their order. Numbers come before texts, and blanks last.",
  inports: {
    in: { type: "any", required: true, description: "One value, such as a row, or an array of them." },
  },
  outports: { out: { type: "any", description: "Each value in order, or the sorted array." } },
  config: configSchema(
    {
      by: {
        type: ["string", "array"],
        items: { type: "string" },
        default: "$",
        description:
          'The expression to sort by, or a list of them. Each may end in `asc` or `desc`: `["region", "total desc"]`.',
      },
      order: {
        enum: ["asc", "desc"],
        default: "asc",
        description: "The direction of the expressions that give none.",
      },
      locale: {
        type: "string",
        description:
          "The language to sort texts by, such as `de`. Without it they go by character code, with `Z` before `a`.",
      },
      limit: {
        type: "integer",
        minimum: 1,
        description:
          "Sends only the first so many. The node then holds few more than that, however many come.",
      },
      maxItems: limit("The most packets to hold. Later ones fail."),
      arrays: ARRAYS,
    },
    {
      async prepare({ by, order, locale, limit = Number.POSITIVE_INFINITY, maxItems, arrays }) {
        const keys = await mapInTurn([by as string | string[]].flat(), (text) => compileKey(text, order));
        const how = ranking(keys, locale === undefined ? undefined : collator(locale));
        return {
          how,
          fields: keys.flatMap(({ read }) => read.fields ?? []),
          plan: JSON.stringify(by),
          limit,
          maxItems,
          arrays,
        };
      },
    },
  ),
  state: ({ plan, fields }) => ({ plan, held: [] as Ranked[], watch: watchFields(fields) }),
  run({ in: input }, ctx) {
    const { config, state } = ctx;
    const { how, limit, maxItems } = config;
    noteFields(state.watch, input);
    if (isCollection(input, config))
      return andThen(sortItems(how, input, ctx), (items) => ({ out: items.slice(0, limit) }));
    return andThen(how.rank(input, ctx), (ranked) => {
      const { held } = state;
      const isCrowded = held.length >= Math.min(maxItems, 2 * limit + FEWEST_TO_TRIM);
      if (isCrowded && held.length > limit) sortAndTrim(held, how, limit);
      if (held.length >= maxItems) throw overLimit("packets", "maxItems", maxItems);
      held.push(ranked);
      return undefined;
    });
  },
  flush(ctx) {
    warnOfUnseen(ctx.state.watch, ctx.log);
    const sorted = sortAndTrim(ctx.state.held.splice(0), ctx.config.how, ctx.config.limit);
    return sendAll(
      ctx,
      "out",
      sorted.map(({ value }) => value),
    );
  },
  reconfigure({ config, state }) {
    adoptPlan(state, config.plan, state.held.length > 0, "by");
    state.watch = watchFields(config.fields);
  },
});
