import { Graph } from "@reflow-ts/graph";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import {
  Actor,
  defineActor,
  Message,
  Network,
  runGraph,
  SubgraphBuilder,
  TemplateRegistry,
  templateActor,
  templateList,
} from "../src/index.js";
import { build, collect, failure, pump, range, step } from "./support.js";

const scale = defineActor({
  id: "scale",
  inports: { n: "integer" },
  outports: { out: { type: "integer", description: "The product." } },
  config: z.object({ by: z.number().int().default(2) }),
  run: ({ n }, { config }) => ({ out: n * config.by }),
});

describe("messages", () => {
  const messages = [
    Message.flow(),
    Message.event({ a: 1 }),
    Message.boolean(false),
    Message.integer(2n ** 62n),
    Message.float(2),
    Message.string(""),
    Message.object({ a: [1] }),
    Message.array([1]),
    Message.bytes([0, 255]),
    Message.encoded([1]),
    Message.optional(),
    Message.optional(1),
    Message.any("x"),
    Message.error("no"),
  ];

  it("keeps every kind through JSON and through a network", async () => {
    expect(messages.map((message) => Message.fromJson(message.asJson()))).toEqual(messages);
    const net = build({ a: "tpl_passthrough" });
    const reading = collect(net.outputs("a", "out"), (message) => message);
    await pump(net, "a.in", "a.error", messages);
    expect(await reading).toEqual(messages);
  });

  it("reads as its own kind only", () => {
    expect([
      Message.integer(5n).asInteger(),
      Message.integer(5).asFloat(),
      Message.error("e").asString(),
    ]).toEqual([5, null, "e"]);
  });

  it.each([
    { type: "Integer", data: 1.5 },
    { type: "Strng", data: "" },
    { type: "Bytes", data: [256] },
    { type: "constructor" },
    5,
  ])("refuses the JSON %j", (json) =>
    expect(() => Message.fromJson(json)).toThrow(failure("MESSAGE_INVALID")),
  );

  it.each([
    ["any", 1.5, Message.float(1.5)],
    ["any", null, Message.optional()],
    ["any", { type: "String", data: "x" }, Message.object({ type: "String", data: "x" })],
    ["float", 2, Message.float(2)],
    ["integer", 7n, Message.integer(7)],
    ["flow", "anything", Message.flow()],
    ["event", 1, Message.event(1)],
    ["string?", null, Message.optional()],
    ["string", Message.optional("x"), Message.string("x")],
    ["float[]", [1, 1.5], Message.array([1, 1.5])],
    ["string[]", ["a", 1], "item 1 is the Integer 1"],
    ["string", new Uint8Array(1), "feed its lines"],
    ["object", [], "got Array"],
    ["any", undefined, "got undefined"],
  ])("a port of type %s given %o", async (type, value, expected) => {
    let received;
    const net = build({ a: step((_, ctx) => void (received = ctx.inputs.in), { inports: { in: type } }) });
    await net.start();
    const error = await net.send("a", "in", value).catch((thrown) => thrown);
    await net.end();
    expect(error ?? received).toEqual(
      typeof expected === "string" ? failure("PACKET_TYPE", expected) : expected,
    );
  });
});

describe("defineActor", () => {
  it("describes its ports and config", () => {
    expect(scale.descriptor).toMatchObject({
      inports: [{ name: "n", type: { type: "integer" } }],
      outports: [{ name: "out", description: "The product." }],
      config: { properties: { by: { type: "integer", default: 2 } } },
    });
  });

  it("gives each node its own state", async () => {
    const count = step((_, ctx) => ({ out: ++ctx.state.seen }), { state: { seen: 0 } });
    const net = build({ a: count, b: count }, ["a.out b.in"]);
    expect((await pump(net, "a.in", "b.out", range(3))).out).toEqual([1, 2, 3]);
  });

  it("hands over only the port that fired, whatever its name", async () => {
    const inports = Object.fromEntries([
      ["a", "any"],
      ["__proto__", "any"],
    ]);
    const net = build({ n: step((values) => ({ out: Object.entries(values) }), { inports }) }).addInitial(
      "n",
      "a",
      1,
    );
    expect((await pump(net, "n.__proto__", "n.out", [2])).out).toEqual([[["a", 1]], [["__proto__", 2]]]);
  });

  it("checks config at start, also with an asynchronous schema", async () => {
    const start = (template, config) =>
      new Network().registerActor("t", template).addNode("n", "t", config).start();
    await expect(start(scale, { by: "x" })).rejects.toEqual(
      failure("CONFIG_INVALID", 'node "n": invalid config: by:'),
    );
    const slow = step(() => {}, { config: z.object({}).refine(async () => false, "never") });
    await expect(start(slow, {})).rejects.toEqual(failure("CONFIG_INVALID", "never"));
  });

  it("refuses a misspelt field", () => {
    expect(() => step(() => {}, { flsh() {} })).toThrow('did you mean "flush"?');
  });
});

describe("the Actor class", () => {
  class Adder extends Actor {
    static component = "adder";
    static inports = ["a", "b"];
    static outports = ["sum"];
    static awaitAllInports = true;
    run(ctx) {
      const sum = ctx.inputs.a.data + ctx.inputs.b.asInteger() + ctx.config.extra;
      if (sum < 0) ctx.fail("negative");
      else if (sum % 2) setTimeout(() => ctx.done({ sum: Message.integer(sum) }), 2);
      else ctx.done({ sum: { type: "Integer", data: sum } });
    }
  }

  it.each([
    ["an instance", new Adder()],
    ["a class", Adder],
  ])("runs %s as the Reflow Node SDK does", async (_name, adder) => {
    const net = new Network().registerActor("t", adder).addNode("n", "t", { extra: 10 });
    for (const data of [1, -50, 2])
      net.addInitial("n", "a", { type: "Integer", data }).addInitial("n", "b", Message.integer(0));
    const { out, error } = await pump(net, "n.a", "n.sum", []);
    expect(out).toEqual([11, 12]);
    expect(error).toEqual(failure("RUN_FAILED", "negative"));
  });

  it("fails the tick when run rejects, or ends it twice", async () => {
    class Bad extends Actor {
      static inports = ["in"];
      async run(ctx) {
        if (ctx.inputs.in.data) throw new Error("rejected");
        ctx.done();
        ctx.done();
      }
    }
    const { out } = await pump(build({ a: new Bad() }), "a.in", "a.error", [1, 0]);
    expect(out).toEqual(['node "a": rejected', 'node "a": this tick has already ended']);
  });
});

describe("registries", () => {
  it("keeps tenants apart, each with the standard templates", async () => {
    const registry = new TemplateRegistry().register(scale);
    expect(templateList(registry)).toEqual(["scale", "tpl_passthrough"]);
    expect(() => templateActor("scale")).toThrow(failure("TEMPLATE_UNKNOWN"));
    expect((await pump(new Network({ registry }).addNode("s", "scale"), "s.n", "s.out", [4])).out).toEqual([
      8,
    ]);
  });

  it("registers all or nothing", () => {
    const registry = new TemplateRegistry().register(scale);
    expect(() => registry.registerAll([step(() => {}), scale], "a pack")).toThrow(
      failure("TEMPLATE_DUPLICATE", "the application"),
    );
    expect(registry.get("test.step")).toBeUndefined();
  });
});

describe("graphs", () => {
  const registry = new TemplateRegistry().register(scale);
  const twice = () =>
    new Graph("twice")
      .addNode("x", "scale")
      .addNode("y", "scale", { by: 3, x: 100 })
      .addConnection("x", "OUT", "y", "N")
      .addInport("value", "x", "n", "integer")
      .addOutport("Result", "y", "out");

  it("runs a graph on its inputs and initial packets", async () => {
    const graph = twice().addGraphInitial("value", { type: "Integer", data: 100 });
    expect(await runGraph(graph, { value: [1, 2] }, { registry })).toEqual({ Result: [600, 6, 12] });
    expect(await runGraph(twice().toJson(), { value: 1 }, { registry })).toEqual({ Result: [6] });
    await expect(runGraph(graph, { valeu: 1 }, { registry })).rejects.toThrow('did you mean "value"?');
  });

  it("reads config and policy from a node's metadata", async () => {
    const graph = twice().setNodeMetadata("y", {
      config: { by: 2 ** 52 },
      policy: { fallback: { out: -1 } },
    });
    expect(await runGraph(graph, { value: [0, 5] }, { registry })).toEqual({ Result: [0, -1] });
  });

  it("flattens nested subgraphs, each use with its own config", async () => {
    const inner = new SubgraphBuilder(twice().toJson())
      .registerActor("scale", scale)
      .fillFromCatalog()
      .build();
    const outer = new Graph()
      .addNode("p", "inner")
      .addNode("q", "inner", { x: { by: 10 } })
      .addConnection("p", "result", "q", "value")
      .addInport("in", "p", "value")
      .addOutport("out", "q", "Result");
    const net = new Network()
      .registerActor("inner", inner)
      .registerActor("outer", outer)
      .addNode("o", "outer");
    const actors = [];
    net.subscribe((event) => event._type === "ActorStarted" && actors.push(event.actorId));
    expect((await pump(net, "o.in", "o.out", [1])).out).toEqual([180]);
    expect(actors).toEqual(["o/p/x", "o/p/y", "o/q/x", "o/q/y"]);
  });

  it("gives a subgraph an error port for the failures inside it", async () => {
    const net = new Network({ registry }).registerActor("twice", twice()).addNode("t", "twice");
    expect(await pump(net, "t.value", "t.error", [2 ** 52])).toEqual({
      out: [expect.stringContaining('node "t/x"')],
      error: undefined,
    });
  });

  it.each([
    [
      (net) => net.addNode("b", "scael"),
      "TEMPLATE_UNKNOWN",
      'node "b": unknown template "scael"\n  did you mean "scale"?',
    ],
    [
      (net) => net.addConnection("s", "otu", "s", "n"),
      "PORT_UNKNOWN",
      'node "s" has no outport "otu"\n  did you mean "out"?',
    ],
    [(net) => net.addInitial("s", "input", 1), "PORT_UNKNOWN", 'the inports are: "n"'],
    [(net) => net.addInitial("s", "n", "one"), "PACKET_TYPE", 'the initial packet of node "s": port "n"'],
    [(net) => net.addConnection("s", "out", "ss", "n"), "NODE_UNKNOWN", 'did you mean "s"?'],
    [(net) => net.outputs("s", "ot"), "PORT_UNKNOWN", 'did you mean "out"?'],
    [
      (net) => net.addNode("b", "nope").addNode("c", "nope").addConnection("b", "x", "s", "n"),
      "TEMPLATE_UNKNOWN",
      "has 2 problems",
    ],
    [
      (net) => net.registerActor("g", new Graph().addNode("g", "g")).addNode("g", "g"),
      "SUBGRAPH_RECURSIVE",
      'node "g/g"',
    ],
    [
      (net) =>
        net
          .registerActor(
            "t",
            step(() => {}, { outports: { out: "string" } }),
          )
          .addNode("t", "t")
          .addConnection("t", "out", "s", "n"),
      "PORT_TYPE_MISMATCH",
      'node "t" port "out" (string) to node "s" port "n" (integer)',
    ],
  ])("names the node and port of a mistake: %#", async (edit, code, text) => {
    const attempt = async () => {
      const net = new Network({ registry }).addNode("s", "scale");
      edit(net);
      await net.start();
    };
    await expect(attempt()).rejects.toEqual(failure(code, text));
  });
});
