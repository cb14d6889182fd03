import { defineActor } from "#core";
import { isRecord } from "#graph/internal";
import { configSchema } from "../../config-schema.js";
import { andThen, mapInTurn } from "../building/eventually.js";
import { checkAtMostOne } from "../building/settings.js";
import { checkPortName, portNames, shapedTemplate } from "../building/shaped.js";
import { comparison, expressionCondition } from "./conditions.js";
import { firstThat } from "./rules.js";

const NUMBERED = ["case1", "case2", "case3", "case4"] as const;

const caseValue = (port: string) => ({ description: `The value that goes to \`${port}\`.` }) as const;

const config = configSchema(
  {
    cases: {
      type: "object",
      additionalProperties: { type: "string" },
      description:
        'Tests by the name of their outport, tried in order: `{"large": "amount > 1000", "refund": "amount < 0"}`. These outports take the place of `case1` to `case4`.',
    },
    field: {
      type: "string",
      description: "The field to compare with the four values. Without it, the whole packet is compared.",
    },
    switch_field: { type: "string", description: "Another name for `field`." },
    case1_value: caseValue("case1"),
    case2_value: caseValue("case2"),
    case3_value: caseValue("case3"),
    case4_value: caseValue("case4"),
  },
  {
    async prepare(given) {
      checkAtMostOne(given, ["cases", "field", "switch_field"]);
      for (const port of NUMBERED) checkAtMostOne(given, ["cases", `${port}_value`]);
      const { cases, field = given.switch_field } = given;
      if (cases) {
        const ports = Object.keys(cases);
        for (const port of ports) checkPortName("cases", port);
        return {
          ports,
          tests: await mapInTurn(ports, (port) =>
            expressionCondition(`cases.${port}`, cases[port] as string),
          ),
        };
      }
      const ports = NUMBERED.filter((port) => given[`${port}_value`] !== undefined);
      return {
        ports,
        tests: ports.map((port) => comparison(port, { field, value: given[`${port}_value`] })),
      };
    },
  },
);

export const switchCase = shapedTemplate(
  ({ cases }) => (isRecord(cases) ? portNames(Object.keys(cases)).sort() : NUMBERED),
  (ports, keepPorts) =>
    defineActor({
      id: "tpl_switch",
      description: "Sends each packet, unchanged, to the outport of the first case that it matches.",
      inports: { data: { type: "any", required: true, description: "The packet to route." } },
      outports: {
        ...Object.fromEntries(
          ports.map((port) => [
            port,
            { type: "any", description: "The packets that match this case." } as const,
          ]),
        ),
        default: { type: "any", description: "The packets that match no case." },
      },
      config: keepPorts(config),
      run({ data }, ctx) {
        const { config, inputs } = ctx;
        return andThen(firstThat(true, config.tests, data, ctx), (at) => ({
          [config.ports[at] ?? "default"]: inputs.data,
        }));
      },
    }),
);
