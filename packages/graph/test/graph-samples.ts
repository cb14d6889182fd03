import { Graph } from "@reflow-ts/graph";
import fc from "fast-check";

export const AWKWARD_NAMES = [
  ...[
    "__proto__",
    "constructor",
    "toString",
    "end",
    "graph",
    "node",
    "subgraph",
    "true",
    "null",
    "no",
    "~",
    "<<",
  ],
  ...[
    "007",
    "1e3",
    "0x1F",
    "2001-01-01",
    "a b",
    " a ",
    "a\nb",
    "a\r\nb",
    "\t",
    "a\\",
    "\\N",
    '"',
    "it's",
    "a: b",
  ],
  ...[
    "<b>x</b>",
    "&amp;",
    "#35;",
    "# x",
    "a -> b",
    "a-",
    "*x*",
    "`x`",
    "%%{init: {}}%%",
    "direction LR",
    "- x",
  ],
  ...[
    "a|b",
    "{a}",
    "[a]",
    "(a)",
    "INPORT",
    "MixedCase",
    "née",
    "日本語",
    "😀",
    "\u2028",
    "\u0000",
    "\ud800",
    "a_b",
  ],
];

export const name = fc.oneof(
  fc.constantFrom(...AWKWARD_NAMES),
  fc.constantFrom("a", "b", "in", "out", "text.words"),
  fc.string({ minLength: 1, unit: "binary", maxLength: 5 }),
  fc.string({ minLength: 1, maxLength: 6 }),
);

const recordOf = (keys, values, maxLength = 3) =>
  fc.array(fc.tuple(keys, values), { maxLength }).map((entries) => Object.fromEntries(entries));

const scalar = fc.oneof(
  name,
  fc.constantFrom(null, true, false, "", 1e20, 2 ** 53, 2n ** 63n - 1n, -(2n ** 63n)),
  fc.integer(),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0),
  fc.bigInt({ min: 2n ** 53n, max: 2n ** 63n - 1n }),
);
const shallow = fc.oneof(scalar, fc.array(scalar, { maxLength: 3 }), recordOf(name, scalar));
export const value = fc.oneof(shallow, recordOf(name, shallow), fc.array(shallow, { maxLength: 2 }));

const metadata = fc.option(recordOf(name, value));
const unknownFields = recordOf(
  fc.constantFrom("__proto__", "name", "type", "tgt", "x y", "attributes"),
  value,
  2,
);
const withUnknown = (fields) =>
  fc.tuple(unknownFields, fc.record(fields)).map(([unknown, known]) => ({ ...unknown, ...known }));

const nodeIds = fc.uniqueArray(name, { minLength: 1, maxLength: 5 });
const portsOf = (end) =>
  fc
    .uniqueArray(fc.tuple(name, end), { maxLength: 2, selector: ([key]) => key.toLowerCase() })
    .map((entries) => Object.fromEntries(entries));
const processesOf = (ids, node) =>
  fc.tuple(...ids.map((id) => fc.tuple(fc.constant(id), node))).map((entries) => Object.fromEntries(entries));
const index = fc.option(fc.nat(3));
const data = value.filter((item) => item !== null);

/** A graph that uses every field, and unknown ones at every level. */
export const anyGraph = nodeIds
  .chain((ids) => {
    const nodeId = fc.constantFrom(...ids);
    const portType = fc.constantFrom("any", "integer[]", { type: "object", value: "Point" });
    const end = fc.oneof(
      fc.record({ nodeId, portId: fc.constantFrom("in", "out") }),
      withUnknown({
        nodeId,
        portId: name,
        portName: fc.option(name),
        index,
        expose: fc.boolean(),
        portType,
        metadata,
      }),
    );
    const connection = fc.oneof(
      withUnknown({ from: end, to: end, metadata }),
      withUnknown({ to: end, data, metadata }),
      fc.record({ from: fc.oneof(end, value), to: end, data }),
    );
    const group = withUnknown({
      id: name,
      nodes: fc.array(fc.oneof(nodeId, nodeId, name), { maxLength: 3 }),
      metadata,
    });
    return withUnknown({
      caseSensitive: fc.boolean(),
      properties: recordOf(fc.oneof(name, fc.constant("name")), value),
      processes: processesOf(ids, withUnknown({ component: name, metadata })),
      connections: fc.array(connection, { maxLength: 5 }),
      inports: portsOf(end),
      outports: portsOf(end),
      groups: fc.uniqueArray(group, { maxLength: 2, selector: ({ id }) => id }),
    });
  })
  .map((json) => Graph.fromJson(json));

/** A graph with only what .fbp has room for. */
export const fbpGraph = nodeIds
  .chain((ids) => {
    const nodeId = fc.constantFrom(...ids);
    const end = fc.record({ nodeId, portId: name, index });
    const described = fc.option(fc.record({ x: fc.nat(), label: fc.constantFrom("a/b", "7") }));
    return fc.record({
      caseSensitive: fc.boolean(),
      properties: fc.record({ name, environment: fc.record({ type: name }) }, { requiredKeys: [] }),
      processes: processesOf(ids, fc.record({ component: name, metadata: described })),
      connections: fc.array(fc.oneof(fc.record({ from: end, to: end }), fc.record({ to: end, data })), {
        maxLength: 5,
      }),
      inports: portsOf(fc.record({ nodeId, portId: name })),
      outports: portsOf(fc.record({ nodeId, portId: name })),
    });
  })
  .map((json) => Graph.fromJson(json));

export function chainOf(length) {
  const graph = new Graph("chain").addNode("n0", "step");
  for (let number = 1; number < length; number++) {
    graph.addNode(`n${number}`, "step").addConnection(`n${number - 1}`, "out", `n${number}`, "in");
  }
  return graph;
}

/** The text of `source` from the place that `locate` gives for a path. */
export function textAt(source, { line, column }) {
  return source.split(/\r\n?|\n/)[line - 1].slice(column - 1);
}
