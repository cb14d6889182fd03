import { defineActor } from "#core";
import { isRecord } from "#graph/internal";
import { configSchema } from "../../config-schema.js";
import { andThen } from "../building/eventually.js";
import { checkAtMostOne } from "../building/settings.js";
import { checkPortName, portNames, shapedTemplate } from "../building/shaped.js";
import { fieldReader, withFields } from "../values/fields.js";
import { compileRules, ID, RULE_SET, RULE_SET_TEXT } from "./rules.js";

const ACTIONS = {
  type: "object",
  properties: {
    setProperty: {
      type: "array",
      items: {
        type: "object",
        properties: { id: ID, key: { type: "string" }, value: {} },
        required: ["key", "value"],
        additionalProperties: false,
      },
    },
    setOutput: {
      type: "array",
      items: {
        type: "object",
        properties: { id: ID, port: { type: "string" }, value: {} },
        required: ["port", "value"],
        additionalProperties: false,
      },
    },
  },
  additionalProperties: false,
} as const;

const RULES = { ...RULE_SET, properties: { ...RULE_SET.properties, actions: ACTIONS } } as const;

const config = configSchema(
  {
    rules: {
      ...RULES,
      description: `${RULE_SET_TEXT} On a match, \`actions.setProperty\`, a list of \`{key, value}\`, sets fields of the packet, and \`actions.setOutput\`, a list of \`{port, value}\`, sends values to outports of those names.`,
    },
    propertyRules: { ...RULES, description: "Another name for `rules`." },
  },
  {
    async prepare(given) {
      checkAtMostOne(given, ["rules", "propertyRules"]);
      const key = given.rules ? "rules" : "propertyRules";
      const rules = given[key];
      const { setProperty = [], setOutput = [] } = rules?.actions ?? {};
      for (const { port } of setOutput) checkPortName(`${key}.actions.setOutput`, port);
      return {
        test: rules && (await compileRules(key, rules)),
        names: setProperty.map(({ key }) => key),
        values: setProperty.map(({ value }) => value),
        setOutput,
      };
    },
  },
);

const readOutputs = fieldReader("actions.setOutput");

export const rulesEngine = shapedTemplate(
  ({ rules, propertyRules }) => {
    const outputs = [readOutputs(rules ?? propertyRules)].flat();
    return portNames(outputs.filter(isRecord).map(({ port }) => port)).sort();
  },
  (ports, keepPorts) =>
    defineActor({
      id: "tpl_rules_engine",
      description: "Tests each packet against groups of rules, and acts on those that match.",
      inports: { data: { type: "any", required: true, description: "The packet to test." } },
      outports: {
        ...Object.fromEntries(
          ports.map((port) => [port, { type: "any", description: "What `setOutput` sends here." } as const]),
        ),
        matched: { type: "any", description: "The packets that match, with the fields of `setProperty`." },
        unmatched: { type: "any", description: "The packets that do not match." },
        output: { type: "any", description: "Every packet, if there are no rules." },
      },
      config: keepPorts(config),
      run({ data }, ctx) {
        const { test, names, values, setOutput } = ctx.config;
        const packet = ctx.inputs.data;
        if (!test) return { output: packet };
        return andThen(test(data, ctx), (matches) => {
          if (!matches) return { unmatched: packet };
          const matched = names.length > 0 ? withFields(data, names, values) : packet;
          for (const { port, value } of setOutput) void ctx.send(port as "output", value);
          return { matched };
        });
      },
    }),
);
