import { inspect } from "node:util";
import { Graph } from "@reflow-ts/graph";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { z } from "zod";
import { narrowPermissions } from "../src/actors/narrow-permissions.js";
import { Redactor } from "../src/config/redaction.js";
import { Actor, Message, Network, runGraph, secretsFromEnv, TemplateRegistry } from "../src/index.js";
import { collect, failure, step } from "./support.js";

const secret = (name) => `\u0024{secret:${name}}`;
const showing = (more) => step((_, ctx) => ({ out: ctx.config }), more);
const single = (component, metadata) =>
  new Graph().addNode("n", component, metadata).addInport("in", "n", "in").addOutport("out", "n", "out");

async function configOf(graph, options, template = showing()) {
  const registry = new TemplateRegistry().register("show", template);
  return (await runGraph(graph, { in: 1 }, { registry, ...options })).out[0];
}

describe("config from outside the graph", () => {
  it("is layered: schema, defaults, templates, the graph, the outer node, nodes", async () => {
    const keys = ["a", "b", "c", "d", "e", "f"];
    const from = (first, name) => ({ deep: Object.fromEntries(keys.slice(first).map((key) => [key, name])) });
    const schema = z.strictObject({
      deep: z.object(Object.fromEntries(keys.map((key) => [key, z.string().default("schema")]))),
    });
    const inner = single("show", { config: from(3, "graph") });
    const graph = single("inner", { config: { n: from(4, "outer") } }).setProperties({
      subgraphs: { inner },
    });
    const config = {
      defaults: { ...from(1, "defaults"), forOthers: 1 },
      templates: { show: from(2, "templates") },
      nodes: { "n/n": from(5, "nodes") },
    };
    const { deep } = await configOf(graph, { config }, showing({ config: schema }));
    expect(Object.values(deep)).toEqual(["schema", "defaults", "templates", "graph", "outer", "nodes"]);
  });

  it("changes a node's policy", async () => {
    const failing = step(() => JSON.parse("{"));
    const config = { policies: { n: { fallback: { out: "instead" } } } };
    expect(await configOf(single("show"), { config }, failing)).toBe("instead");
  });

  it.each([
    [{ nodes: { m: {} } }, "NODE_UNKNOWN", 'config for node "m"'],
    [{ policies: { m: {} } }, "NODE_UNKNOWN", 'config for node "m"'],
    [{ templates: { shov: {} } }, "TEMPLATE_UNKNOWN", 'did you mean "show"?'],
    [{ nodes: { n: 5 } }, "CONFIG_INVALID", 'nodes["n"] must be an object'],
    [{ node: {} }, "OPTION_INVALID", 'did you mean "nodes"?'],
    [{ nodes: { n: { size: "big" } } }, "CONFIG_INVALID", 'node "n": invalid config: size:'],
  ])("is refused before anything starts: %j", async (config, code, text) => {
    const init = vi.fn();
    const template = showing({ init, config: z.object({ size: z.number().optional() }) });
    await expect(configOf(single("show"), { config }, template)).rejects.toThrow(failure(code, text));
    expect(init).not.toHaveBeenCalled();
  });
});

describe("updateConfig", () => {
  async function running(template, config, policy) {
    const net = new Network({ secrets: [(name) => `${name}!`] })
      .registerActor("t", template)
      .addNode("n", "t", config, policy);
    const outputs = net.outputs("n", "out");
    await net.start();
    const next = async () => (await Promise.all([outputs.next(), net.send("n", "in", 1)]))[0].value.data;
    return { net, next };
  }

  it.each([undefined, { timeoutMs: 5000 }])(
    "merges, checks, and keeps the state, under policy %j",
    async (policy) => {
      const config = z.object({ by: z.number(), unit: z.string().default("m") });
      const template = step((_, ctx) => ({ out: `${(ctx.state += ctx.config.by)}${ctx.config.unit}` }), {
        config,
        state: 0,
        reconfigure: (ctx) => ctx.config.by === 13 && Promise.reject(new Error("unlucky")),
      });
      const { net, next } = await running(template, { by: 1 }, policy);
      expect(await next()).toBe("1m");
      await Promise.all([net.updateConfig("n", { by: 10 }), net.updateConfig("n", { unit: secret("km") })]);
      await expect(net.updateConfig("n", { by: "x" })).rejects.toThrow(
        failure("CONFIG_INVALID", 'node "n": invalid config: by'),
      );
      await expect(net.updateConfig("n", { by: 13 })).rejects.toThrow("unlucky");
      await expect(net.updateConfig("m", {})).rejects.toThrow(failure("NODE_UNKNOWN"));
      expect(await next()).toBe("11km!");
      await net.updateConfig("n", { unit: undefined });
      expect(await next()).toBe("21m");
      await net.end();
    },
  );

  it("reaches an Actor class, and an actor that has its own tick loop", async () => {
    class Show extends Actor {
      static inports = ["in"];
      static outports = ["out"];
      run = (ctx) => ctx.done({ out: ctx.config.n });
    }
    for (const template of [Show, step((_, { config }) => ({ out: config.n }))]) {
      const net = new Network().registerActor("t", template).addNode("n", "t", { n: 1 });
      const outputs = collect(net.outputs("n", "out"));
      await net.start();
      for (const n of [2, 3]) {
        await net.feed("n", "in", Array(5000).fill(0));
        await net.idle();
        await net.updateConfig("n", { n });
      }
      await net.end();
      expect((await outputs).reduce((sum, n) => sum + n)).toBe(15_000);
    }
  });

  it("refuses to change a node's ports", async () => {
    const template = {
      ...showing(),
      forConfig: ({ port }) => showing({ inports: { in: "any", [port]: "any" } }),
    };
    const { net } = await running(template, { port: "a" });
    await expect(net.updateConfig("n", { port: "b" })).rejects.toThrow("would change the ports");
    await net.end();
  });
});

describe("secrets", () => {
  const TOKEN = 'p@ss wörd/"with"\nmany+parts';
  const secrets = [() => undefined, async (name) => (name === "TOKEN" ? TOKEN : undefined)];

  it("are put into any string of a config, and never into the graph", async () => {
    const graph = single("show", {
      config: { list: [{ auth: `Bearer ${secret("TOKEN")}` }], plain: `$${secret("TOKEN")}` },
    });
    expect(await configOf(graph, { secrets })).toEqual({
      list: [{ auth: `Bearer ${TOKEN}` }],
      plain: secret("TOKEN"),
    });
    expect(graph.toText()).not.toContain("many+parts");
  });

  it("come from the environment by default, as far as the graph may read it", async () => {
    vi.stubEnv("SECRET_TEST_A", "first").stubEnv("TEST_A", "second").stubEnv("TEST_B", "$& third");
    const graph = single("show", { config: { a: secret("TEST_A"), b: secret("TEST_B") } });
    expect(await configOf(graph)).toEqual({ a: "first", b: "$& third" });
    expect(await configOf(graph, { permissions: { env: ["TEST_A", "TEST_B"] } })).toMatchObject({
      a: "second",
    });
    await expect(configOf(graph, { permissions: {} })).rejects.toThrow(
      failure("SECRET_MISSING", 'node "n": config key a: there is no secret "TEST_A"'),
    );
    expect([secretsFromEnv("TEST_")("A"), secretsFromEnv()("constructor")]).toEqual(["second", undefined]);
    vi.unstubAllEnvs();
  });

  it("never appear in errors, dead letters, events or logs, however they are spelt", async () => {
    const spelt = (token) => [token, JSON.stringify(token), encodeURIComponent(token), token.slice(3, 18)];
    const leaky = step((values, { config: { token }, log, send }) => {
      log("warn", spelt(token).join(" "));
      if (values.in === "send")
        return void send("out", { [token]: [token, new TextEncoder().encode(token)] });
      const cause = Object.assign(new Error(`bad ${token}`), {
        code: "E_BAD",
        url: token,
        request: new Map([[1, token]]),
      });
      throw new Error(`failed for ${spelt(token)}`, { cause });
    });
    const seen = [];
    const net = new Network({
      secrets,
      onLog: (entry) => seen.push(entry),
      onDeadLetter: (letter) => seen.push(letter),
    });
    net.registerActor("leaky", leaky).registerActor(
      "failing",
      step(() => JSON.parse("{")),
    );
    for (const id of "ab") net.addNode(id, "leaky", { token: secret("TOKEN") });
    net
      .addNode("next", "failing")
      .addConnection("a", "out", "next", "in")
      .subscribe((event) => seen.push(event));
    const errors = collect(net.outputs("b", "error"), (message) => [message, message.cause]);
    await net.start();
    await Promise.all([net.feed("a", "in", ["send", "throw"]), net.send("b", "in", "throw")]);
    seen.push(await net.end().catch((error) => error), await errors);
    const bytesAsText = (_key, value) =>
      value?.type === "Buffer" || value instanceof Uint8Array ? new TextDecoder().decode(value) : value;
    const text = inspect(seen, { depth: null, maxStringLength: null }) + JSON.stringify(seen, bytesAsText);
    expect(text).toMatch(/failed for \[secret\].*E_BAD/s);
    expect(text).not.toMatch(/wörd|w%C3%B6rd|many/);
  });

  it("are kept out of the error of a node that cannot start", async () => {
    const template = showing({ init: ({ config }) => JSON.parse(config.token) });
    const error = await configOf(
      single("show", { config: { token: secret("TOKEN") } }),
      { secrets },
      template,
    ).catch((thrown) => thrown);
    expect(inspect(error)).toMatch(/\[secret\]/);
    expect(inspect(error)).not.toMatch(/p@ss/);
  });

  it("are hidden wherever they stand, also inside Base64, and nothing else changes", () => {
    const around = fc.stringMatching(/^[a-m ]{0,12}$/);
    fc.assert(
      fc.property(fc.stringMatching(/^[N-Z]{1,40}$/), around, around, (value, before, after) => {
        const redactor = new Redactor();
        redactor.add(value);
        expect(redactor.text(before + value + value + after)).toBe(`${before}[secret]${after}`);
        if (value.length > 16) expect(redactor.text(btoa(before + value + after))).toContain("[secret]");
        const clean = Message.object({ list: [before.replaceAll(/[^a-f]/g, ""), Number.NaN] });
        expect(redactor.value(clean)).toBe(clean);
      }),
    );
  });

  it("are hidden line by line, and where a message cuts them short", () => {
    const redactor = new Redactor();
    redactor.add("first\n  second\nthe third and longest");
    expect(["said first", "second", 'got "firs…"'].map((text) => redactor.text(text))).toEqual([
      "said [secret]",
      "[secret]",
      'got "[secret]…"',
    ]);
  });
});

describe("permissions", () => {
  it.each([
    [{ file: true }, 'did you mean "files"?'],
    [{ files: ["/data"] }, "{ read, write }"],
    [{ network: ["https://example.com/"] }, "which is no host"],
    [{ python: "yes" }, "true or false"],
  ])("are checked: %j", (permissions, text) => {
    expect(() => new Network({ permissions })).toThrow(failure("OPTION_INVALID", text));
  });

  it("narrow to what both sides allow", () => {
    const first = {
      files: { read: ["/data"], write: ["/out"] },
      network: ["*.a.test", "b.test:80"],
      env: true,
      python: true,
    };
    const second = {
      files: { write: ["/data/in", "/database", "/out/../etc"] },
      network: ["x.a.test", "a.test", "b.test"],
      env: ["A"],
    };
    expect(narrowPermissions(first, second)).toEqual({
      files: { read: ["/data/in"], write: [] },
      network: ["b.test:80", "x.a.test"],
      env: ["A"],
      python: false,
    });
  });
});
