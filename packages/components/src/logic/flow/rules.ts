import type { FromSchema } from "json-schema-to-ts";
import { andThen, mapInTurn } from "../building/eventually.js";
import { checkAtMostOne } from "../building/settings.js";
import { type Condition, comparison, expressionCondition, FIELD, TEST_NAMES, VALUE } from "./conditions.js";

/** Zeal's editor gives each of its items one. */
export const ID = { description: "Ignored." } as const;

const RULE = {
  type: "object",
  properties: {
    id: ID,
    field: FIELD,
    operator: {
      enum: TEST_NAMES,
      description: "The test. By default `is` if there is a value, else `truthy`.",
    },
    value: VALUE,
    expression: { type: "string", description: "An expression to test, instead of the other keys." },
  },
  additionalProperties: false,
} as const;

export const RULE_SET = {
  type: "object",
  properties: {
    id: ID,
    type: { enum: ["IF", "AND", "OR"], description: "With `OR` one group must hold, and else all of them." },
    groups: {
      type: "array",
      items: {
        type: "object",
        properties: {
          id: ID,
          connector: {
            enum: ["AND", "OR"],
            description: "With `OR` one rule must hold, and else all of them.",
          },
          rules: { type: "array", items: RULE },
        },
        required: ["rules"],
        additionalProperties: false,
      },
    },
  },
  required: ["groups"],
  additionalProperties: false,
} as const;

export const RULE_SET_TEXT = `\`groups\` is a list of \`{connector, rules}\`, and a rule is \`{field, operator, value}\` or \`{expression}\`. All groups, and all rules of a group, must hold, unless \`type\` or \`connector\` is "OR". The operators are ${TEST_NAMES.join(", ")}.`;

/** The index of the first condition that gives `wanted`, or -1. Later ones are not tried. */
export function firstThat(
  wanted: boolean,
  conditions: readonly Condition[],
  ...given: Parameters<Condition>
): number | Promise<number> {
  const from = (start: number): number | Promise<number> => {
    for (let at = start; at < conditions.length; at++) {
      const result = (conditions[at] as Condition)(...given);
      if (typeof result !== "boolean") return result.then((known) => (known === wanted ? at : from(at + 1)));
      if (result === wanted) return at;
    }
    return -1;
  };
  return from(0);
}

function combine(connector: string | undefined, conditions: readonly Condition[]): Condition {
  const any = connector === "OR";
  return (value, scope) => andThen(firstThat(any, conditions, value, scope), (at) => at >= 0 === any);
}

async function compileRule(key: string, rule: FromSchema<typeof RULE>): Promise<Condition> {
  const { expression, operator, field, value } = rule;
  if (expression === undefined) return comparison(`${key}.value`, { test: operator, field, value });
  for (const other of ["field", "operator", "value"]) checkAtMostOne(rule, ["expression", other]);
  return expressionCondition(`${key}.expression`, expression);
}

export async function compileRules(
  key: string,
  { type, groups }: Pick<FromSchema<typeof RULE_SET>, "type" | "groups">,
): Promise<Condition> {
  const compiled = await mapInTurn(groups, async ({ connector, rules }, group) => {
    const each = await mapInTurn(rules, (rule, at) =>
      compileRule(`${key}.groups.${group}.rules.${at}`, rule),
    );
    return combine(connector, each);
  });
  return combine(type, compiled);
}
