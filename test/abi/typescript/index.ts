// The conformance pack of test/abi/README.md.
import { defineActor } from "reflow-ts";

function describe(value, isFloat = typeof value === "number" && !Number.isInteger(value)) {
  if (isFloat)
    return `f${Buffer.from(new Float64Array([value]).buffer)
      .readBigUInt64LE()
      .toString(16)}`;
  if (typeof value === "string") return `<${value}>`;
  if (typeof value !== "object" || value === null) return String(value ?? null);
  if (value instanceof Uint8Array) return `b(${value.join(",")})`;
  if (Array.isArray(value)) return `[${value.map((item) => describe(item)).join(",")}]`;
  return `{${Object.entries(value)
    .map(([key, item]) => `${key}:${describe(item)}`)
    .join(",")}}`;
}

const oneToOne = (id, input, output) => ({ id, inports: { in: input }, outports: { out: output } });
const add = (a, b) =>
  typeof a === "number" && Number.isSafeInteger(a + Number(b)) ? a + Number(b) : BigInt(a) + BigInt(b);
const recurse = (depth) => recurse(depth + 1) + 1;

/** A Standard Schema with exactly the JSON Schema that the vectors name. The host checks config against that. */
const totalConfig = {
  "~standard": {
    version: 1,
    vendor: "conformance",
    validate: (value) => ({ value }),
    jsonSchema: {
      input: () => ({
        type: "object",
        properties: { start: { type: "integer", default: 100 } },
        additionalProperties: false,
      }),
    },
  },
};

export default [
  defineActor({ ...oneToOne("abi.echo", "any", "any"), run: (_, { inputs }) => ({ out: inputs.in }) }),
  defineActor({
    ...oneToOne("abi.describe", "any", "string"),
    run: (_, { inputs: { in: message } }) => ({
      out: `${message.kind} ${describe(message.data, message.kind === "Float")}`,
    }),
  }),
  defineActor({
    ...oneToOne("abi.increment", "integer", "integer"),
    run: (values) => ({ out: add(values.in, 1) }),
  }),
  defineActor({
    id: "abi.repeat",
    inports: { text: "string", times: "integer" },
    outports: { out: "string" },
    awaitAllInports: true,
    async run({ text, times }, { send }) {
      for (let left = times; left > 0; left--) await send("out", text);
    },
  }),
  defineActor({
    id: "abi.typed",
    description: "Changes a value of each type.",
    inports: { flag: { type: "boolean", description: 'Is "negated".' }, number: "float", data: "bytes" },
    outports: { flag: { type: "boolean", description: "Négation." }, half: "float", reversed: "bytes" },
    run({ flag, number, data }) {
      if (flag !== undefined) return { flag: !flag };
      return number === undefined ? { reversed: data.toReversed() } : { half: number / 2 };
    },
  }),
  defineActor({
    ...oneToOne("abi.total", "integer", "integer"),
    config: totalConfig,
    state({ start }) {
      if (start < 0) throw new Error("start must not be negative");
      return { total: start };
    },
    run(values, { state }) {
      state.total = add(state.total, values.in);
    },
    flush: ({ state }) => ({ out: state.total }),
  }),
  defineActor({
    ...oneToOne("abi.size", "stream", "string"),
    async run({ in: stream }) {
      let bytes = 0;
      for await (const chunk of stream) bytes += chunk.length;
      return { out: `${stream.contentType ?? ""} ${bytes}` };
    },
  }),
  defineActor({
    ...oneToOne("abi.faulty", "string", "integer"),
    state: 0,
    run({ in: order }, ctx) {
      void ctx.send("out", ++ctx.state);
      if (order === "log") ctx.log("info", "héllo");
      if (order === "key") ctx.log("info", ctx.idempotencyKey ?? "none");
      if (order === "fail") {
        ctx.log("warn", "failing");
        throw new Error("asked to fail");
      }
      if (order === "port") return { nope: 1 };
      if (order === "type") return { out: "text" };
      if (order === "panic") throw new TypeError("asked to panic");
      if (order === "overflow") recurse(0);
    },
  }),
];
