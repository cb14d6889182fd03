import { type ActorContext, defineActor } from "#core";
import { quote, suggestName } from "#graph/internal";
import { configSchema } from "../../config-schema.js";
import { andThen, mapInTurn } from "../building/eventually.js";
import { sendAll } from "../building/send-all.js";
import { ARRAYS, adoptPlan, badKey, isCollection, limit } from "../building/settings.js";
import { compileExpression } from "../expressions/expression.js";
import { SUMMARIES, type SummaryName } from "../values/summaries.js";
import { addRow, type Grouping, type Groups, noGroups, resultsOf } from "./groups.js";
import { type Column, quickAdder } from "./quick-rows.js";

type Keys = string | readonly string[] | Readonly<Record<string, string>>;

/** Pairs of a field's name and its expression. */
function namedKeys(groupBy: Keys): [string, string][] {
  if (typeof groupBy !== "string" && !Array.isArray(groupBy)) return Object.entries(groupBy);
  return [groupBy as string | string[]].flat().map((source) => [source.replace(/^`([^`]*)`$/, "$1"), source]);
}

async function compileAggregate(key: string, text: string): Promise<Column> {
  const [, name = "", inside = ""] = /^\$?(\w+)\((.*)\)$/s.exec(text.trim()) ?? [];
  if (!name)
    throw badKey(
      key,
      `${quote(text)} is not a function of an expression`,
      "write it as sum(amount) or count()",
    );
  if (!Object.hasOwn(SUMMARIES, name)) {
    throw badKey(
      key,
      `there is no function ${quote(name)}`,
      suggestName(name, Object.keys(SUMMARIES), "functions"),
    );
  }
  const summary = SUMMARIES[name as SummaryName];
  const isBare = inside.trim() === "" || inside.trim() === "*";
  if (isBare && name === "count") return { summary, source: "", read: () => true };
  const source = isBare ? "$" : inside.trim();
  return { summary, source, read: await compileExpression(key, source) };
}

/** A misspelt field would otherwise pass for a column of blanks. */
function warnOfMissing({ found }: Groups, { names }: Grouping, log: ActorContext["log"]): void {
  const missing = names.filter((_, at) => found[at] === false).map(quote);
  if (missing.length > 0)
    log("warn", `no row had a value for ${missing.join(", ")}; check the names of the fields`);
}

export const aggregate = defineActor({
  id: "tpl_aggregate",
  description:
    "Groups rows and sums up each group, like SQL's GROUP BY. It keeps only each group's running results, and sends them when its input ends.",
  inports: {
    in: { type: "any", required: true, description: "One row, or an array of rows to sum up by itself." },
  },
  outports: {
    out: {
      type: "any",
      description:
        "An object for each group, with its keys and aggregates, in the order of their first rows. For an array, an array of them at once.",
    },
  },
  config: configSchema(
    {
      groupBy: {
        type: ["string", "array", "object"],
        items: { type: "string" },
        additionalProperties: { type: "string" },
        description:
          'The expression to group by, a list of them, or an object that names them: `{"year": "$substring(date, 0, 4)"}`. Without it, all rows are one group.',
      },
      aggregates: {
        type: "object",
        additionalProperties: { type: "string" },
        default: { count: "count()" },
        description: `The results by name, each a function of an expression: \`{"orders": "count()", "total": "sum(price * quantity)"}\`. The functions are ${Object.keys(SUMMARIES).join(", ")}. All but list skip blank values.`,
      },
      maxGroups: limit("The most groups. A row that would begin another fails."),
      maxItems: limit(
        "Rows fail once median, list, distinct and countDistinct together hold more values than this.",
      ),
      arrays: ARRAYS,
    },
    {
      async prepare({ groupBy = [], aggregates, maxGroups, maxItems, arrays }) {
        const keys = namedKeys(groupBy as Keys);
        const results = Object.entries(aggregates as Record<string, string>);
        const names = [...keys, ...results].map(([name]) => name);
        const repeated = names.find((name, at) => names.indexOf(name) < at);
        if (repeated !== undefined)
          throw badKey("aggregates", `${quote(repeated)} names two results`, "rename one");
        const readKeys = await mapInTurn(keys, ([, source]) => compileExpression("groupBy", source));
        const compiled = await mapInTurn(results, ([name, text]) =>
          compileAggregate(`aggregates.${name}`, text),
        );
        return {
          names,
          expressions: [...readKeys, ...compiled.map(({ read }) => read)],
          addQuickly: quickAdder(readKeys, compiled),
          keyCount: keys.length,
          summaries: compiled.map(({ summary }) => summary),
          plan: JSON.stringify([keys, results]),
          maxGroups,
          maxItems,
          arrays,
        };
      },
    },
  ),
  state: ({ plan }) => ({ plan, groups: noGroups(), hadArrays: false }),
  run({ in: input }, ctx) {
    const { config, state } = ctx;
    if (input?.constructor === Object && config.addQuickly(state.groups, input)) return;
    if (!isCollection(input, config)) return addRow(state.groups, config, input, ctx);
    state.hadArrays = true;
    const groups = noGroups();
    return andThen(
      mapInTurn<unknown, unknown>(
        input,
        (row) => config.addQuickly(groups, row) || addRow(groups, config, row, ctx),
      ),
      () => {
        warnOfMissing(groups, config, ctx.log);
        return { out: [...resultsOf(groups, config)] };
      },
    );
  },
  async flush(ctx) {
    const { config, state } = ctx;
    const { groups } = state;
    if (groups.all.length === 0 && state.hadArrays) return;
    const results = [...resultsOf(groups, config)];
    state.groups = noGroups();
    warnOfMissing(groups, config, ctx.log);
    await sendAll(ctx, "out", results);
  },
  reconfigure: ({ config, state }) =>
    adoptPlan(state, config.plan, state.groups.all.length > 0, "groupBy, aggregates"),
});
