import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { Stream } from "reflow-ts";
import { FrameWriter } from "reflow-ts/abi";
import { DistributedNetwork } from "reflow-ts/remote";
import { describe, expect, it, onTestFinished } from "vitest";
import { WebSocket, WebSocketServer } from "ws";
import { eventually } from "../support/durable.js";
import {
  certificate,
  cuttingProxy,
  echo,
  linked,
  numbering,
  range,
  stage,
  started,
  through,
  withNode,
} from "../support/remote.js";
import { serve } from "../support/server.js";
import { clientOf } from "../support/serving.js";
import { failure, has } from "../support/tools.js";

const types = (events) => events.map(({ type }) => type);
const GREETING = {
  network: "raw",
  instance: "1",
  link: "1",
  session: "",
  received: 0,
  maxFrameBytes: 1 << 20,
  heartbeatMs: 5000,
  abi: 1000,
};

/** A peer written from docs/link-protocol.md alone. */
async function rawPeer(url, greeting = {}) {
  const socket = new WebSocket(url, "reflow-link.1");
  const messages = [];
  const closed = once(socket, "close").then(([code]) => code);
  socket.on("message", (data) => messages.push(data));
  onTestFinished(() => socket.terminate());
  await once(socket, "open");
  socket.send(JSON.stringify({ ...GREETING, ...greeting }));
  await once(socket, "message");
  const send = (kind, channel, payload) => {
    const head = Buffer.alloc(15);
    head.writeUInt8(kind, 6);
    head.writeUInt32LE(channel, 7);
    head.writeUInt32LE(payload.length, 11);
    socket.send(Buffer.concat([head, payload]));
  };
  const parts = () =>
    messages.slice(1).flatMap((message) => {
      const found = [];
      for (let at = 6; at < message.length; at += 9 + message.readUInt32LE(at + 5))
        found.push({
          kind: message[at],
          payload: message.subarray(at + 9, at + 9 + message.readUInt32LE(at + 5)),
        });
      return found;
    });
  const open = async (actor) => {
    send(2, 1, new FrameWriter().packet(0, { actor, node: "n" }).finish());
    await eventually(() => expect(parts().map(({ kind }) => kind)).toContain(3));
  };
  return { socket, send, parts, open, closed, answer: JSON.parse(messages[0]) };
}

describe("connecting", () => {
  it("gives a distinct error for each way to fail", async () => {
    const hub = await started({ id: "hub", port: 0, token: "right", maxConnections: 1 });
    const silent = createServer(() => {}).listen(0, "127.0.0.1");
    const foreign = new WebSocketServer({ port: 0, host: "127.0.0.1" }).on("connection", (socket) =>
      socket.send("hello"),
    );
    await Promise.all([once(silent, "listening"), once(foreign, "listening")]);
    onTestFinished(() => void [silent.close(), foreign.close()]);
    const gone = await started({ id: "gone", port: 0 });
    await gone.shutdown();
    const attempt = async (address, options) =>
      (await started({ id: "app", token: "right", ...options })).connect(address);

    await expect(attempt(`127.0.0.1:${silent.address().port}`, { connectTimeoutMs: 100 })).rejects.toEqual(
      failure("REMOTE_TIMEOUT", "100 ms"),
    );
    await expect(attempt(gone.url)).rejects.toEqual(failure("REMOTE_UNREACHABLE", "ECONNREFUSED"));
    await expect(attempt(hub.url, { token: "wrong" })).rejects.toEqual(
      failure("REMOTE_AUTH_FAILED", "refused"),
    );
    await expect(attempt(hub.url, { token: undefined })).rejects.toEqual(
      failure("REMOTE_AUTH_FAILED", "needs a token"),
    );
    await expect(attempt(`127.0.0.1:${foreign.address().port}`)).rejects.toEqual(failure("REMOTE_PROTOCOL"));
    await expect(attempt(await serve((_, response) => response.end("a page")))).rejects.toEqual(
      failure("REMOTE_PROTOCOL", "200"),
    );
    await expect(attempt(hub.url.replace("ws", "wss"))).rejects.toEqual(failure("REMOTE_TLS", "with ws://"));
    await expect(attempt(hub.url, { id: "hub" })).rejects.toEqual(failure("REMOTE_NAME_TAKEN"));
    await expect(attempt("not an address")).rejects.toEqual(failure("OPTION_INVALID", "host:port"));
    expect(await attempt(hub.url)).toBe("hub");
    await expect(attempt(hub.url)).rejects.toEqual(failure("REMOTE_NAME_TAKEN", '"app"'));
    await expect(attempt(hub.url)).rejects.toEqual(failure("REMOTE_NAME_TAKEN", "try again"));
    await expect(attempt(hub.url, { id: "other" })).rejects.toEqual(
      failure("REMOTE_LIMIT", "maxConnections"),
    );
  });

  it.each(["127.0.0.1", "localhost"])("ends a start on %s that a shutdown overtakes", async (host) => {
    const network = new DistributedNetwork({ id: "hub", port: 0, host });
    const start = network.start().catch((error) => error);
    await network.shutdown();
    expect(await start).toEqual(failure("NETWORK_ENDED"));
  });

  it("refuses another protocol, or another ABI", async () => {
    const hub = await started({ id: "hub", port: 0 });
    const [error] = await once(new WebSocket(hub.url, "reflow-link.2"), "error");
    expect(error.message).toContain("426");
    expect((await rawPeer(hub.url, { abi: 2000 })).answer.error).toMatchObject({
      code: "REMOTE_PROTOCOL",
      summary: expect.stringContaining("2000"),
    });
  });

  it("needs a token off loopback, and without one lets no page in", async () => {
    await expect(started({ id: "hub", port: 0, host: "0.0.0.0" })).rejects.toEqual(
      failure("OPTION_INVALID", "needs a token"),
    );
    const hub = await started({ id: "hub", port: 0 });
    const [error] = await once(
      new WebSocket(hub.url, "reflow-link.1", { origin: "https://example.com" }),
      "error",
    );
    expect(error.message).toContain("403");
    expect(
      (await clientOf(hub.url.replace("ws", "http")).get("/status", { host: "example.com" })).status,
    ).toBe(403);
    await expect(started({ id: "twin", port: Number(new URL(hub.url).port) })).rejects.toEqual(
      failure("SERVER_UNAVAILABLE"),
    );
  });

  it("answers /health for anyone, and /status for those with the token", async () => {
    const { hub } = await linked([echo], { token: "right" });
    const url = hub.url.replace("ws", "http");
    expect(await (await fetch(`${url}/health`)).json()).toEqual({ status: "healthy" });
    expect((await fetch(`${url}/status`, { headers: { authorization: "Bearer righ" } })).status).toBe(401);
    const status = await (
      await fetch(`${url}/status`, { headers: { authorization: "Bearer right" } })
    ).json();
    expect(status).toMatchObject({
      network: "hub",
      exposed: ["echo"],
      links: [{ network: "app", state: "connected", dialled: false }],
    });
  });

  it.skipIf(!has("openssl"))("works over TLS, and only with a certificate that is trusted", async () => {
    const [key, cert] = Object.values(certificate()).map((path) => readFileSync(path));
    const { hub, app } = await linked([echo], {
      token: "right",
      hub: { tls: { key, cert } },
      app: { ca: cert },
    });
    expect(hub.url).toMatch(/^wss:/);
    expect(await app.send("hub", "echo", "in", 1)).toEqual({ out: [1] });
    const other = await started({ id: "other", token: "right" });
    await expect(other.connect(hub.url)).rejects.toEqual(failure("REMOTE_TLS", "self-signed"));
    await expect(other.connect(hub.url.replace("wss", "ws"))).rejects.toEqual(
      failure("REMOTE_UNREACHABLE", "wss://"),
    );
    await expect(started({ id: "bad", port: 0, tls: { key: "no key", cert } })).rejects.toEqual(
      failure("OPTION_INVALID", "PEM"),
    );
  });

  it.each([
    { id: "a b" },
    { id: "a", token: "" },
    { id: "a", heartbeatMs: 0 },
    { id: "a", prot: 1 },
    { id: "a", ca: "cert.pem" },
    { id: "a", ca: 5 },
    { id: "a", port: 65_536 },
    { id: "a", port: "80" },
    { id: "a", port: 0, host: 5 },
    { id: "a", port: 0, host: "" },
    { id: "a", discovery: "x:1" },
  ])("refuses the options %j", (options) =>
    expect(() => new DistributedNetwork(options)).toThrow(failure("OPTION_INVALID")),
  );
});

describe("a link", () => {
  it("compresses what is large and shrinks, and nothing else", async () => {
    const sentFor = async (value, options) => {
      const { app } = await linked([echo], options);
      expect(await app.send("hub", "echo", "in", value)).toEqual({ out: [value] });
      return app.status().links[0].bytesSent;
    };
    const text = "all work and no play ".repeat(10_000);
    expect(await sentFor(text)).toBeLessThan(text.length / 20);
    expect(await sentFor(text, { compressFromBytes: false })).toBeGreaterThan(text.length);
    expect(await sentFor(text.slice(0, 20_000))).toBeGreaterThan(20_000);
    expect(await sentFor(text.slice(0, 20_000), { compressFromBytes: 1 })).toBeLessThan(2000);
  });

  it("limits the actors of each peer", async () => {
    const { app } = await linked([echo], { hub: { maxActors: 1 } });
    const first = withNode(app, "echo@hub");
    await first.net.start();
    await expect(through(app, "echo@hub", [1])).rejects.toEqual(failure("REMOTE_LIMIT", "maxActors"));
    await first.end();
    expect(await through(app, "echo@hub", [1])).toEqual([1]);
  });

  it("has the bytes that its specification gives", async () => {
    const hub = (await started({ id: "hub", port: 0 })).expose(echo);
    const peer = await rawPeer(hub.url);
    expect(peer.answer).toMatchObject({ network: "hub", link: "1", received: 0, abi: 1000 });
    await peer.open("echo");
    peer.send(4, 1, Buffer.from("0c0000000100030700000002", "hex"));
    peer.send(7, 1, new FrameWriter().packet(0, {}).finish());
    await eventually(() => expect(peer.parts().map(({ kind }) => kind)).toEqual([1, 3, 4, 7]));
    expect(peer.parts()[2].payload.toString("hex")).toBe("0c0000000100030700000002");
  });

  it("is ended for a message over the limit, and for frames without credit", async () => {
    const stuck = stage("stuck", () => new Promise(() => {}));
    const hub = (await started({ id: "hub", port: 0, maxFrameBytes: 1 << 20 })).expose(stuck);
    const large = await rawPeer(hub.url);
    large.socket.send(Buffer.alloc(2 << 20));
    expect(await large.closed).toBe(1009);
    const eager = await rawPeer(hub.url, { link: "2" });
    await eager.open("stuck");
    for (const _ of range(5))
      eager.send(4, 1, new FrameWriter().packet(0, new Uint8Array(1_000_000)).done().finish());
    expect(await eager.closed).toBe(4002);
    expect(hub.status().links).toEqual([]);
  });

  it("outlasts a peer that sends anything at all", async () => {
    const { hub, app } = await linked([echo]);
    const records = fc.array(fc.constantFrom(0, 0, 1, 1, 2, 3, 4, 6, 8, 9, 0x18, 0x19, 0x1c, 0xff), {
      maxLength: 24,
    });
    const framed = records.map((bytes) => Buffer.from([bytes.length + 4, 0, 0, 0, ...bytes]));
    const fields = fc.dictionary(
      fc.constantFrom("actor", "node", "config", "policy", "caller", "actors"),
      fc.oneof(fc.constant("echo"), fc.jsonValue()),
    );
    const payload = fc.oneof(
      framed,
      fc.uint8Array(),
      fields.map((value) => new FrameWriter().packet(0, { ...value }).finish()),
    );
    let count = 0;
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(fc.nat(9), fc.nat(3), payload), { maxLength: 5 }), async (parts) => {
        const peer = await rawPeer(hub.url, { network: `raw${count}`, link: `${count++}` });
        await peer.open("echo");
        for (const part of parts) peer.send(...part);
        peer.socket.close(4000);
        await peer.closed;
      }),
    );
    await eventually(() => expect(hub.status().links).toHaveLength(1));
    expect(await app.send("hub", "echo", "in", 1)).toEqual({ out: [1] });
  });
});

describe("after a cut", () => {
  it("nothing is lost, repeated or reordered, wherever the cuts fall", async () => {
    const { hub, app, proxy } = await linked([numbering, echo]);
    app.expose(numbering);
    await eventually(() => expect(hub.registry.get("numbering@app")).toBeDefined());
    const bytes = Buffer.concat([randomBytes(200_000), Buffer.alloc(200_000)]);
    const expected = range(1500).map((n) => [n, n]);
    await fc.assert(
      fc.asyncProperty(fc.array(fc.nat(12), { minLength: 1, maxLength: 5 }), async (gaps) => {
        const left = [...gaps];
        proxy.cutsAt = () => left.length > 0 && left[0]-- === 0 && left.shift() < 0;
        const [there, back, [stream]] = await Promise.all([
          through(app, "numbering@hub", range(1500), { inboxSize: 100 }),
          through(hub, "numbering@app", range(1500), { inboxSize: 100 }),
          through(app, "echo@hub", [Stream.from(bytes)]),
        ]);
        expect([there, back]).toEqual([expected, expected]);
        expect(Buffer.from(await new Response(stream.toWeb()).arrayBuffer()).equals(bytes)).toBe(true);
      }),
      { numRuns: 20 },
    );
    expect(proxy.cuts).toBeGreaterThan(30);
  });

  it("a line that has gone silent is found by its heartbeats", async () => {
    const { app, proxy, events } = await linked([numbering], {
      app: { heartbeatMs: 50, connectTimeoutMs: 500 },
    });
    await app.send("hub", "numbering", "in", "a");
    proxy.mode = "silent";
    const sending = app.send("hub", "numbering", "in", "b");
    await eventually(() => expect(types(events)).toContain("cut"));
    proxy.mode = "open";
    expect(await sending).toEqual({ out: [[1, "b"]] });
    expect(types(events)).toContain("resumed");
  });

  it("it dials ever more slowly", async () => {
    const { proxy } = await linked();
    proxy.mode = "refusing";
    proxy.cut();
    await eventually(() => expect(proxy.connections).toBeGreaterThan(4));
    await sleep(500);
    expect(proxy.connections).toBeLessThan(10);
  });

  it("the unconfirmed packets become dead letters once the peer has stayed away too long", async () => {
    let disposed = 0;
    const { app, proxy, events } = await linked(
      [stage("slow", (n) => ({ out: n }), { dispose: () => disposed++ })],
      { resumeMs: 200 },
    );
    const { net, outputs, end } = withNode(app, "slow@hub");
    await net.start();
    await net.feed("n", "in", [1, 2]).then(() => net.idle());
    proxy.mode = "refusing";
    proxy.cut();
    await net.feed("n", "in", [3, 4]).then(() => net.idle());
    await net.feed("n", "in", [5]).then(() => net.idle());
    await eventually(() => expect(disposed).toBe(1));
    proxy.mode = "open";
    await eventually(() => expect(types(events)).toEqual(["connected", "cut", "lost", "connected"]));
    await net.feed("n", "in", [6]);
    await expect(end()).rejects.toEqual(failure("RUN_FAILED", "out of reach for 200 ms"));
    expect(outputs).toEqual([1, 2, 6]);
    const letters = net.deadLetters.map(({ inputs, error }) => [inputs.in.data, error.code]);
    expect(letters).toEqual([
      [3, "REMOTE_LOST"],
      [4, "REMOTE_LOST"],
      [5, "REMOTE_UNREACHABLE"],
    ]);
  });

  it.each([[[3, 4]], [[]]])(
    "a restart makes dead letters of %j, is never passed over, and later packets get a new actor",
    async (unconfirmed) => {
      const { app, proxy, events } = await linked([numbering]);
      const { net, outputs, end } = withNode(app, "numbering@hub");
      await net.start();
      await net.feed("n", "in", [1, 2]).then(() => net.idle());
      proxy.mode = "silent";
      await net.feed("n", "in", unconfirmed);
      await sleep(20);
      proxy.target = (await started({ id: "hub", port: 0 })).expose(numbering).url;
      proxy.cut();
      proxy.mode = "open";
      await eventually(() => expect(types(events)).toContain("lost"));
      await net.feed("n", "in", [5]);
      await expect(end()).rejects.toEqual(failure("RUN_FAILED", 'network "hub" has restarted'));
      expect(outputs).toEqual([
        [0, 1],
        [1, 2],
        [0, 5],
      ]);
      expect(net.deadLetters.map(({ inputs }) => inputs.in?.data)).toEqual(
        unconfirmed.length > 0 ? unconfirmed : [undefined],
      );
    },
  );

  it("packets wait for a peer that has shut down and comes back, and a retry covers the rest", async () => {
    const { hub, app, proxy } = await linked([stage("echo", () => new Promise(() => {}))]);
    const policy = { retry: { attempts: 2, delayMs: 0 } };
    const result = through(app, "echo@hub", [1, 2, 3], { policy });
    await sleep(100);
    await hub.shutdown();
    await sleep(100);
    proxy.target = (await started({ id: "hub", port: 0 })).expose(echo).url;
    expect(await result).toEqual([1, 2, 3]);
  });

  it("a connect that fails meanwhile leaves it dialling, with the token that worked", async () => {
    const token = "right";
    const { hub, app, proxy, events } = await linked([], { token, resumeMs: 400 });
    await hub.shutdown();
    await eventually(() => expect(types(events)).toContain("lost"));
    await expect(app.connect({ url: proxy.url, token: "wrong" })).rejects.toEqual(
      failure("REMOTE_UNREACHABLE"),
    );
    proxy.target = (await started({ id: "hub", port: 0, token })).url;
    await eventually(() => expect(types(events)).toEqual(["connected", "lost", "connected"]));
  });

  it("a first connect that fails is not tried again", async () => {
    const proxy = await cuttingProxy((await started({ id: "hub", port: 0, token: "right" })).url);
    const app = await started({ id: "app", token: "wrong" });
    await expect(app.connect(proxy.url)).rejects.toEqual(failure("REMOTE_AUTH_FAILED"));
    expect(await app.connect({ url: proxy.url, token: "right" })).toBe("hub");
    expect(proxy.connections).toBe(2);
  });

  it("a dialer that has restarted takes its old place at once", async () => {
    const events = [];
    const hub = await started({ id: "hub", port: 0, onEvent: (event) => events.push(event) });
    const proxy = await cuttingProxy(hub.url);
    await (await started({ id: "app" })).connect(proxy.url);
    proxy.mode = "refusing";
    proxy.cut();
    await eventually(() => expect(types(events)).toContain("cut"));
    await (await started({ id: "app" })).connect(hub.url);
    expect(events.find(({ type }) => type === "lost").error.summary).toBe('network "app" has restarted');
  });

  it("a disconnect fails what is under way, and does not dial again", async () => {
    const { app, proxy } = await linked([stage("stuck", () => new Promise(() => {}))]);
    const sending = app.send("hub", "stuck", "in", 1).catch((error) => error);
    await sleep(20);
    await app.disconnect("hub");
    expect(await sending).toEqual(failure("REMOTE_LOST", "disconnected"));
    await sleep(100);
    expect([proxy.connections, app.registry.get("stuck@hub")]).toEqual([1, undefined]);
    expect(await app.connect(proxy.url)).toBe("hub");
  });
});
