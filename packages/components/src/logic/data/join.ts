import { defineActor } from "#core";
import { setOwn } from "#graph/internal";
import { configSchema } from "../../config-schema.js";
import { andThen } from "../building/eventually.js";
import { sendAll } from "../building/send-all.js";
import { adoptPlan, badKey, checkAtMostOne, limit } from "../building/settings.js";
import type { Expression } from "../expressions/expression.js";
import { isBlank } from "../values/numbers.js";
import { type JoinTable, match, type Row, type Side, takeUnmatched } from "./join-table.js";
import { compileKey, KEY } from "./key-setting.js";
import { type FieldWatch, noteFields, warnOfUnseen, watchFields } from "./unseen-fields.js";

interface Layout {
  readonly type: string;
  readonly output: string;
  readonly rightPrefix: string;
  /** The fields that are the key on both sides. */
  readonly shared: readonly string[];
}

function combine(left: Row | null, right: Row | null, { output, rightPrefix, shared }: Layout): object {
  if (output === "pair") return { left, right };
  const row = { ...left };
  for (const [field, value] of Object.entries(right ?? {})) {
    if (left && shared.includes(field)) continue;
    let name = field;
    while (Object.hasOwn(row, name)) name = rightPrefix + name;
    setOwn(row, name, value);
  }
  return row;
}

/** The port and the packet for a row that has no partner. */
function alone(side: Side, row: Row, layout: Layout): ["out" | "unmatchedLeft" | "unmatchedRight", object] {
  if (layout.type !== side && layout.type !== "outer")
    return [side === "left" ? "unmatchedLeft" : "unmatchedRight", row];
  return ["out", side === "left" ? combine(row, null, layout) : combine(null, row, layout)];
}

const fieldsOf = (key: unknown): string[] =>
  [key as string | string[]].flat().map((source) => source.replace(/^`([^`]*)`$/, "$1"));

function watchKeys({ left, right }: Record<Side, Expression>): Record<Side, FieldWatch> {
  return { left: watchFields(left.fields ?? []), right: watchFields(right.fields ?? []) };
}

export const join = defineActor({
  id: "tpl_join",
  description:
    "Joins the rows of two flows by key, like SQL's JOIN. A pair leaves as soon as both of its rows have come, and rows without a partner when the inputs end. A blank key matches nothing.",
  inports: {
    left: { type: "object", required: true, description: "The rows of one side." },
    right: { type: "object", required: true, description: "The rows of the other side." },
  },
  outports: {
    out: { type: "object", description: "The joined rows." },
    unmatchedLeft: {
      type: "object",
      description: "The left rows without a partner, unless `type` sends them to `out`.",
    },
    unmatchedRight: {
      type: "object",
      description: "The right rows without a partner, unless `type` sends them to `out`.",
    },
  },
  config: configSchema(
    {
      key: { ...KEY, description: "The expression that gives a row's key on both sides, or a list of them." },
      leftKey: { ...KEY, description: "With `rightKey`, instead of `key`: the key of the left rows." },
      rightKey: { ...KEY, description: "The key of the right rows." },
      type: {
        enum: ["inner", "left", "right", "outer"],
        default: "inner",
        description: "Which side's rows go to `out` even without a partner: neither, that one, or both.",
      },
      unique: {
        enum: ["none", "left", "right", "both"],
        default: "none",
        description:
          "Which side has each key once at most, as a look-up table does. Rows of the other side are then held only until they match.",
      },
      output: {
        enum: ["merge", "pair"],
        default: "merge",
        description: "One object with the fields of both rows, or `{left, right}`.",
      },
      rightPrefix: {
        type: "string",
        minLength: 1,
        default: "right_",
        description:
          "In a merge, goes before a right field whose name the left row has too, unless it is the key.",
      },
      maxItems: limit("The most rows to hold, on both sides together. Later ones fail."),
    },
    {
      async prepare(config) {
        for (const side of ["leftKey", "rightKey"]) checkAtMostOne(config, ["key", side]);
        const { key, leftKey = key, rightKey = key } = config;
        if (leftKey === undefined || rightKey === undefined) {
          throw badKey("key", "a join needs one", "give key, or both leftKey and rightKey");
        }
        const [lefts, rights] = [fieldsOf(leftKey), fieldsOf(rightKey)];
        if (lefts.length !== rights.length)
          throw badKey("rightKey", "it must have as many parts as leftKey", "list them in the same order");
        return {
          ...config,
          left: await compileKey(key ? "key" : "leftKey", leftKey),
          right: await compileKey(key ? "key" : "rightKey", rightKey),
          shared: lefts.filter((field, at) => field === rights[at]),
          plan: JSON.stringify([leftKey, rightKey, config.unique]),
        };
      },
    },
  ),
  state: (config) => ({
    plan: config.plan,
    table: { byKey: new Map(), held: 0 } as JoinTable,
    watches: watchKeys(config),
  }),
  run({ left, right }, ctx) {
    const { config, state } = ctx;
    const [side, row] = left ? (["left", left] as const) : (["right", right as Row] as const);
    noteFields(state.watches[side], row);
    return andThen(config[side](row, ctx), (key) => {
      if ([key].flat().some(isBlank)) return Object.fromEntries([alone(side, row, config)]);
      const rows = match(state.table, side, key, row, config).map((partner) =>
        left ? combine(row, partner, config) : combine(partner, row, config),
      );
      return rows.length > 1 ? sendAll(ctx, "out", rows).then(() => ({})) : { out: rows[0] };
    });
  },
  async flush({ config, state, send, signal, log }) {
    const unmatched = takeUnmatched(state.table);
    for (const side of ["left", "right"] as const) {
      warnOfUnseen(state.watches[side], log);
      for (const row of unmatched[side]) if (!signal.aborted) await send(...alone(side, row, config));
    }
  },
  reconfigure({ config, state }) {
    adoptPlan(state, config.plan, state.table.held > 0, "key, unique");
    state.watches = watchKeys(config);
  },
});
