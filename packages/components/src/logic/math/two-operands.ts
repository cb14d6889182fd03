import { type ActorTemplate, defineActor, type Ports } from "#core";
import { configSchema } from "../../config-schema.js";
import { checkAtMostOne } from "../building/settings.js";
import { shapedTemplate } from "../building/shaped.js";
import { add, divide, higher, lower, multiply, power, remainder, subtract } from "../values/arithmetic.js";
import { type Numeric, toNumber } from "../values/numbers.js";
import { operand, PRECISION, RESULT, rounded } from "./operands.js";

type Constants = Readonly<Record<string, number | undefined>>;

interface Operation {
  readonly name: string;
  readonly description: string;
  readonly operands?: readonly [string, string];
  /** By outport. */
  readonly results: Readonly<Record<string, (first: Numeric, second: Numeric) => Numeric>>;
}

function defineOperation({ name, description, operands = ["a", "b"], results }: Operation): ActorTemplate {
  const [first, second] = operands;
  const constant = (port: string) =>
    ({
      type: "number",
      description: `A constant to use instead of inport \`${port}\`, which the node then does not have.`,
    }) as const;
  const config = configSchema<Record<"precision", typeof PRECISION>, [], Constants>(
    { [first]: constant(first), [second]: constant(second), precision: PRECISION },
    {
      prepare(given) {
        checkAtMostOne(given, operands);
        return given;
      },
    },
  );
  const outputs = Object.entries(results);
  return shapedTemplate(
    (given) => (given[first] === undefined ? operands.filter((port) => given[port] === undefined) : [second]),
    (ports, keepPorts) =>
      defineActor({
        id: `tpl_math_${name}`,
        description: `${description} It takes one packet from each inport, in order.`,
        inports: Object.fromEntries(
          ports.map((port) => [port, operand(`The ${port === first ? "first" : "second"} operand.`)]),
        ) as Ports,
        outports: Object.fromEntries(outputs.map(([port]) => [port, RESULT])),
        awaitAllInports: ports.length > 1,
        config: keepPorts(config),
        run(values, { config }) {
          const a = toNumber(config[first] ?? values[first]);
          const b = toNumber(config[second] ?? values[second]);
          const sent: Record<string, Numeric> = {};
          for (const [port, operate] of outputs) sent[port] = rounded(operate(a, b), config);
          return sent;
        },
      }),
  );
}

const OPERATIONS: readonly Operation[] = [
  { name: "add", description: "Adds `a` and `b`.", results: { result: add } },
  { name: "subtract", description: "Subtracts `b` from `a`.", results: { result: subtract } },
  { name: "multiply", description: "Multiplies `a` by `b`.", results: { result: multiply } },
  {
    name: "divide",
    description: "Divides `a` by `b`, so that 7 by 2 is 3.5. Division by zero fails.",
    results: { result: divide },
  },
  {
    name: "modulo",
    description: "Gives the remainder of `a` divided by `b`, with the sign of `a`.",
    results: { result: remainder },
  },
  {
    name: "power",
    description: "Raises `base` to `exponent`.",
    operands: ["base", "exponent"],
    results: { result: power },
  },
  {
    name: "min_max",
    description: "Sends the lower of `a` and `b` to `min`, and the higher to `max`.",
    results: { min: lower, max: higher },
  },
];

export const twoOperandTemplates = OPERATIONS.map(defineOperation);
