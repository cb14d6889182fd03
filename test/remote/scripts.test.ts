import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Network, TemplateRegistry } from "reflow-ts";
import { DynAsbClient } from "reflow-ts/remote";
import { describe, expect, it, onTestFinished } from "vitest";
import { WebSocketServer } from "ws";
import { eventually } from "../support/durable.js";
import { dynAsb } from "../support/dynasb.js";
import { range, through, withNode } from "../support/remote.js";
import { serve } from "../support/server.js";
import { failure } from "../support/tools.js";

const SCRIPT = "tpl_websocket_script";

/** `answer` gets each call, and gives the fields of its response. */
async function runtime(answer, options) {
  const server = new WebSocketServer({ port: 0, host: "127.0.0.1", ...options });
  const seen = { texts: [], headers: [] };
  server.on("connection", (socket, { headers }) => {
    seen.headers.push(headers);
    socket.on("message", async (text) => {
      const { id, params } = JSON.parse(text);
      const say = (message) => socket.send(JSON.stringify({ jsonrpc: "2.0", ...message }));
      seen.texts.push(String(text));
      const response = await answer(params.payload.in, { say, socket, id });
      if (response) say({ id, ...response });
    });
  });
  await once(server, "listening");
  onTestFinished(() => server.close());
  return { ...seen, server, config: { url: `ws://127.0.0.1:${server.address().port}`, lingerMs: 0 } };
}

const result = (out) => ({ result: { outputs: { out }, error: null } });
const later = (data, actor_id = "n") => ({
  method: "output",
  params: { actor_id, port: "out", data, timestamp: 1 },
});

describe("the WebSocket script actor", () => {
  it("makes a process call for each tick, with exact integers", async () => {
    const { config, texts, headers } = await runtime((_, { socket, id }) =>
      socket.send(`{"jsonrpc":"2.0","id":"${id}","result":{"outputs":{"out":9007199254740993}}}`),
    );
    const more = {
      settings: { by: 2 },
      namespace: "ns",
      redisUrl: "redis://state",
      headers: { "x-key": "k" },
    };
    expect(await through({}, SCRIPT, [2n ** 62n], { config: { ...config, ...more } })).toEqual([
      9007199254740993n,
    ]);
    expect(texts[0]).toContain('"payload":{"in":4611686018427387904}');
    expect(JSON.parse(texts[0])).toEqual({
      jsonrpc: "2.0",
      id: expect.any(String),
      method: "process",
      params: {
        payload: { in: 2 ** 62 },
        config: { by: 2 },
        actor_id: "n",
        timestamp: expect.any(Number),
        state: { namespace: "ns", actor_id: "n", redis_url: "redis://state" },
      },
    });
    expect(headers[0]["x-key"]).toBe("k");
  });

  it("keeps the order of ticks that overlap, and sends state updates on a port of that name", async () => {
    const update = { operation: "set", key: "k", value: 1 };
    const { config } = await runtime((n) =>
      sleep(40 - 10 * n, { result: { outputs: { out: n }, state_updates: [update] } }),
    );
    expect(await through({}, SCRIPT, range(4), { config, policy: { concurrency: 4 } })).toEqual(range(4));
    const outports = ["out", "state_updates"];
    expect(
      await through({}, SCRIPT, [3], { config: { ...config, outports }, outport: "state_updates" }),
    ).toEqual([update]);
  });

  it("takes its own later outputs, also after its last tick, and reads no faster than they are taken", async () => {
    const { config } = await runtime((n, { say }) => {
      say(later("another's", "other"));
      setTimeout(() => range(n).map((each) => say(later(each))), 20);
      return result("first");
    });
    expect(await through({}, SCRIPT, [2], { config: { ...config, lingerMs: 500 } })).toEqual(["first", 0, 1]);
    const net = new Network({ inboxSize: 8 })
      .addNode("n", SCRIPT, config)
      .addNode("sink", "tpl_delay", { delayMs: 60_000 });
    await net.addConnection("n", "out", "sink", "in").addInitial("n", "in", 20_000).start();
    await eventually(() => expect(net.traffic().edges[0].packets).toBeGreaterThan(8));
    await sleep(200);
    expect(net.traffic().edges[0].packets).toBeLessThan(3000);
    await net.shutdown();
  });

  it.each([
    [
      "messages of their own",
      undefined,
      (socket, messages) => messages.map((each) => socket.send(JSON.stringify(each))),
    ],
    ["one batch", undefined, (socket, messages) => socket.send(JSON.stringify(messages))],
    [
      "one batch, with a policy",
      { timeoutMs: 60_000, retry: { attempts: 2 } },
      (socket, messages) => socket.send(JSON.stringify(messages)),
    ],
  ])("keeps a result in its place among outputs that come as %s", async (_, policy, sendAll) => {
    const { config } = await runtime((n, { socket, id }) => {
      // Corked, they arrive together.
      socket._socket.cork();
      sendAll(socket, [later(3 * n), { id, ...result(3 * n + 1) }, later(3 * n + 2)]);
      socket._socket.uncork();
    });
    expect(await through({}, SCRIPT, range(20), { config, policy })).toEqual(range(60));
  });

  it("waits for what a script says unasked, though it has had no tick", async () => {
    const { config, server } = await runtime(result);
    server.on("connection", (socket) =>
      setTimeout(() => socket.send(JSON.stringify(later("hello")), () => socket.close()), 20),
    );
    const options = { config: { ...config, lingerMs: 500 }, onLog() {} };
    expect(await through({}, SCRIPT, [], options)).toEqual(["hello"]);
  });

  it("warns once of results that have their values outside of outputs", async () => {
    const { config } = await runtime((n) => ({ result: [{}, { state_updates: [] }][n] ?? { out: n } }));
    const logs = [];
    expect(await through({}, SCRIPT, range(4), { config, onLog: (entry) => logs.push(entry) })).toEqual([]);
    expect(logs).toMatchObject([
      { level: "warn", text: expect.stringContaining('has "out" and no "outputs"') },
    ]);
  });

  it("fails only the tick that goes wrong, and connects again after a cut", async () => {
    const answers = {
      1: () => ({ error: { code: -32000, message: "thrown" } }),
      2: () => ({ result: { error: "returned" } }),
      3: () => ({ result: { outputs: { other: 1 } } }),
      4: () => ({ result: 5 }),
      5: ({ socket }) => socket.send("not JSON"),
      6: ({ socket }) => socket.terminate(),
    };
    const { config, headers } = await runtime((n, tools) => (answers[n] ? answers[n](tools) : result(n)));
    const logs = [];
    const { net, outputs, end } = withNode({}, SCRIPT, {
      config: { ...config, timeoutMs: 500 },
      onLog: ({ text }) => logs.push(text),
    });
    await net.start();
    await net.feed("n", "in", range(8));
    await expect(end()).rejects.toEqual(failure("RUN_FAILED", "thrown"));
    expect(net.deadLetters.map(({ error }) => error.code)).toEqual([
      ...["ACTOR_FAILED", "ACTOR_FAILED", "PORT_UNKNOWN", "OUTPUTS_INVALID", "REMOTE_TIMEOUT", "REMOTE_LOST"],
    ]);
    expect([outputs, headers.length, logs]).toEqual([[0, 7], 2, [expect.stringContaining("not JSON")]]);
  });

  it("does not start without a runtime, an address, or the permission", async () => {
    const { config } = await runtime(result);
    await expect(through({}, SCRIPT, [], { config, permissions: {} })).rejects.toEqual(
      failure("PERMISSION_DENIED"),
    );
    await expect(through({}, SCRIPT, [], { config: { url: "http://a" } })).rejects.toEqual(
      failure("CONFIG_INVALID", "ws://"),
    );
    const { apiUrl } = await dynAsb();
    const url = `${apiUrl.replace("http", "ws")}/ws/none`;
    await expect(through({}, SCRIPT, [], { config: { url } })).rejects.toEqual(
      failure("REMOTE_UNREACHABLE", "404"),
    );
    const guarded = await runtime(result, { verifyClient: () => false });
    await expect(through({}, SCRIPT, [], { config: guarded.config })).rejects.toEqual(
      failure("REMOTE_AUTH_FAILED", "headers"),
    );
  });
});

describe("the dynASB client", () => {
  const code = `let total = 0;
    export function add({ payload, config, state }, send) {
      if (payload.in < 0) throw new Error("negative");
      send("out", state.redis_url);
      return { outputs: { out: (total += payload.in * config.by) } };
    }`;
  const script = { name: "sum", runtime: "javascript", code, handler: "add" };

  it("deploys a script, waits for it, runs it as an actor, and undeploys it", async () => {
    const { apiUrl, functions } = await dynAsb();
    const client = new DynAsbClient({ apiUrl, redisUrl: "redis://state" });
    const deployed = await client.deploy({ ...script, dependencies: { lodash: "4" }, timeoutSeconds: 30 });
    expect(deployed).toMatchObject({ functionId: "fn-1", status: "deploying" });
    expect(functions.get("fn-1").request).toEqual({
      name: "sum",
      runtime: "javascript",
      handler: "add",
      dependencies: { lodash: "4" },
      timeout_seconds: 30,
    });
    await client.waitUntilReady(deployed, { pollMs: 5 });
    expect(client.deploymentMetadata(deployed)).toMatchObject({
      "dynasb.function_id": "fn-1",
      "dynasb.name": "sum",
      "dynasb.runtime": "javascript",
      "dynasb.status": "ready",
      "dynasb.vm_id": "vm-fn-1",
      "dynasb.deployment_time_ms": 7,
    });
    const registry = new TemplateRegistry().register(
      client.createActor(deployed, { inports: { in: "integer" } }),
    );
    expect(await through({ registry }, "sum", [1, 2], { config: { by: 10 } })).toEqual([
      "redis://state",
      10,
      "redis://state",
      30,
    ]);
    await expect(through({ registry }, "sum", [-1])).rejects.toEqual(failure("RUN_FAILED", "negative"));
    expect(client.createActor("fn-1").descriptor.id).toBe("sum");
    registry.register(new DynAsbClient({ apiUrl }).createActor("fn-1"));
    expect(await through({ registry }, "fn-1", [1], { config: { by: 1 } })).toEqual(["", 31]);
    await client.undeploy(deployed);
    expect([await client.status("fn-1"), client.functions(), client.deploymentMetadata("fn-1")]).toEqual([
      "stopped",
      [],
      {},
    ]);
  });

  it("says why a function is not deployed, or does not become ready", async () => {
    const client = new DynAsbClient({ apiUrl: (await dynAsb({ bootMs: 60_000 })).apiUrl });
    await expect(client.deploy({ ...script, runtime: "cobol" })).rejects.toEqual(
      failure("DYNASB_FAILED", "unknown runtime cobol"),
    );
    const broken = await client.deploy({ ...script, code: "export function (" });
    await expect(client.waitUntilReady(broken, { pollMs: 5 })).rejects.toEqual(
      failure("DYNASB_FAILED", "unhealthy"),
    );
    const slow = await client.deploy(script);
    await expect(client.waitUntilReady(slow, { timeoutMs: 50 })).rejects.toEqual(
      failure("REMOTE_TIMEOUT", "still deploying"),
    );
    const silent = new DynAsbClient({ apiUrl: await serve(() => {}), requestTimeoutMs: 3_600_000 });
    await expect(silent.waitUntilReady("fn-1", { timeoutMs: 20, pollMs: 5 })).rejects.toEqual(
      failure("REMOTE_TIMEOUT", "after 20 ms"),
    );
  });

  it("undeploys all on dispose, even one that is being deployed, and keeps the one that would not go", async () => {
    const { apiUrl, functions } = await dynAsb();
    const client = new DynAsbClient({ apiUrl });
    await client.deploy(script).then(() => client.deploy(script));
    functions.get("fn-1").stubborn = true;
    void client.deploy(script);
    await expect(client[Symbol.asyncDispose]()).rejects.toEqual(failure("DYNASB_FAILED", "does not stop"));
    expect([...functions.values()].map(({ state }) => state === "removed")).toEqual([false, true, true]);
    expect(client.functions().map(({ functionId }) => functionId)).toEqual(["fn-1"]);
  });
});
