import { text } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { Network, Stream } from "@reflow-ts/core";
import { describe, expect, it } from "vitest";
import { failure, runNode, serve, sleep, startNode, utf8 } from "./support.js";

const JSON_TYPE = { "content-type": "application/json" };
const NOW = Date.UTC(2026, 0, 1);

/** Answers with each of `answers` in turn, and then with the last. Each is `[status, headers, body]` or a handler. */
async function mock(...answers) {
  const seen = [];
  const host = await serve(async (request, response) => {
    const { method, url, headers } = request;
    const count = seen.push({ method, url, headers, body: await text(request).catch(() => null) });
    const answer = answers[Math.min(count, answers.length) - 1] ?? [200];
    if (typeof answer === "function") answer(response, url);
    else response.writeHead(answer[0], answer[1]).end(answer[2]);
  });
  return { url: `http://${host}`, host, seen };
}

/** Notes the waits between attempts, and skips them. A timeout, known by its length, never comes. */
async function request(config, packet = null, options = {}) {
  const waits = [];
  const after = (ms, callback) => {
    if (ms !== 30_000 && waits.push(ms)) queueMicrotask(callback);
    return () => {};
  };
  const clock = { now: () => NOW, after };
  return {
    ...(await runNode("tpl_http_request", config, { data_in: [packet] }, { clock, ...options })),
    waits,
  };
}

describe("a request", () => {
  it("sends and reads JSON with exact integers", async () => {
    const { url, seen } = await mock([201, JSON_TYPE, '{"id":9007199254740993}']);
    const result = await request(
      { url, method: "post", query: { key: "secret" } },
      { id: 9007199254740995n },
    );
    const body = { id: 9007199254740993n };
    expect(seen).toMatchObject([{ method: "POST", headers: JSON_TYPE, body: '{"id":9007199254740995}' }]);
    expect(result).toMatchObject({
      body: [body],
      response_out: [{ status: 201, headers: JSON_TYPE, body, url: `${url}/`, method: "POST" }],
    });
  });

  it.each([
    [{ "content-type": "text/plain; charset=windows-1252" }, Buffer.from([0x80]), "€"],
    [{ "content-type": "application/problem+json" }, "[1]", [1]],
    [{ "content-type": "image/png" }, "x", utf8("x")],
    [JSON_TYPE, "", null],
  ])("reads a body by its type %j", async (headers, body, value) => {
    expect((await request({}, (await mock([200, headers, body])).url)).body).toEqual([value]);
  });

  it("keeps the packet's values as text in the path, the query, headers and forms", async () => {
    const { url, seen } = await mock();
    const v = "a/../b?c=d&e#f %41{v}";
    const headers = { "x-v": "{v} {{v}}", "content-type": "application/x-www-form-urlencoded" };
    await request({ url: `${url}/u/{v}?p={v}`, method: "PUT", query: { q: ["{v}", 1] }, headers }, { v });
    const got = new URL(seen[0].url, url);
    expect(got.pathname.split("/").map(decodeURIComponent)).toEqual(["", "u", v]);
    expect([...got.searchParams].flat()).toEqual(["p", v, "q", v, "q", "1"]);
    expect(seen[0].headers["x-v"]).toBe(`${v} {v}`);
    expect([...new URLSearchParams(seen[0].body)]).toEqual([["v", v]]);
  });

  it.each([
    { id: "..", h: "" },
    { id: "", h: "" },
    { id: null, h: "" },
    { h: "" },
    { id: 1, h: "a\r\nx: y" },
  ])("is not sent for the packet %j", async (packet) => {
    const { url, seen } = await mock();
    expect((await request({ url: `${url}/u/{id}`, headers: { h: "{h}" } }, packet)).errors).toHaveLength(1);
    expect(seen).toEqual([]);
  });

  it("takes headers from headers_in, and credentials from the address", async () => {
    const { host, seen } = await mock();
    const inputs = { headers_in: [{ a: "port", b: "port" }], data_in: [7] };
    await runNode(
      "tpl_http_request",
      { url: `http://me:p%40ss@${host}/{value}`, headers: { b: "config" } },
      inputs,
    );
    expect(seen).toMatchObject([
      { url: "/7", headers: { a: "port", b: "config", authorization: `Basic ${btoa("me:p@ss")}` } },
    ]);
  });

  it("fails on an error status with the server's reason but not the query, unless it is accepted", async () => {
    const { url } = await mock([404, {}, "no such user"]);
    const { errors, waits } = await request({ url, query: { key: "secret" } });
    expect(errors).toEqual([failure("HTTP_STATUS", `GET ${url}/ answered 404: "no such user"`)]);
    expect(waits).toEqual([]);
    expect((await request({ url, acceptStatus: [404] })).response_out).toMatchObject([{ status: 404 }]);
  });

  it.each(["auto", "stream"])("limits the size after decompression, as %s", async (as) => {
    const { url } = await mock([200, { "content-encoding": "gzip" }, gzipSync(Buffer.alloc(1e6))]);
    expect((await request({ url, as, maxBytes: 100_000 })).errors).toEqual([failure("HTTP_TOO_LARGE")]);
  });

  it.each([
    ["headers", () => {}],
    ["body", (response) => response.write("half")],
  ])("times out while it waits for the %s", async (_, answer) => {
    const config = { url: (await mock(answer)).url, timeout: 50, retries: 1, retryDelayMs: 0 };
    const { errors } = await runNode("tpl_http_request", config, { data_in: [null] });
    expect(errors).toEqual([failure("TIMEOUT", "after 50 ms (2 attempts)")]);
  });

  it.each([
    { url: "ftp://a.test/" },
    { url: "http://a.test{rest}" },
    { method: "FETCH" },
    { body: 1 },
    { paging: "url" },
    { items: "", as: "stream" },
  ])("refuses the config %j", async (config) => {
    await expect(startNode("tpl_http_request", config)).rejects.toEqual(failure("CONFIG_INVALID"));
  });

  it.each(["a{b}c", "a&b=c#d", "p@ss/w:rd ?", "100%+"])("sends the secret %s as it is", async (value) => {
    const { host, seen } = await mock();
    const secret = "\u0024{secret:S}";
    const config = {
      url: `http://me:${secret}@${host}/?a=${secret}`,
      query: { b: secret },
      headers: { "x-key": secret },
    };
    expect((await request(config, null, { secrets: [() => value] })).errors).toEqual([]);
    const [{ url, headers }] = seen;
    expect([...new URL(url, "http://x").searchParams.values(), headers["x-key"]]).toEqual([
      value,
      value,
      value,
    ]);
    expect(atob(headers.authorization.slice("Basic ".length))).toBe(`me:${value}`);
  });
});

describe("retries", () => {
  const hangUp = (response) => response.destroy();

  it("back off, and end", async () => {
    const { url, seen } = await mock([500], hangUp, [503]);
    const { errors, waits } = await request({ url, retryDelayMs: 1000, maxRetryDelayMs: 3000 });
    expect(errors).toEqual([failure("HTTP_STATUS", "503 (4 attempts)")]);
    expect(waits.map((ms) => Math.ceil(ms / 1000))).toEqual([1, 2, 3]);
    expect(seen).toHaveLength(4);
  });

  it.each(["7", new Date(NOW + 7000).toUTCString(), "Thu Jan  1 00:00:07 2026"])(
    "honour Retry-After: %s",
    async (value) => {
      const { url } = await mock([429, { "retry-after": value }], [200]);
      expect(await request({ url, method: "POST" })).toMatchObject({ waits: [7000], errors: [] });
    },
  );

  it("fail rather than wait too long or come back too soon", async () => {
    const { url } = await mock([429, { "retry-after": "3600" }]);
    expect(await request({ url })).toMatchObject({ waits: [], errors: [failure("HTTP_STATUS", "3600 s")] });
  });

  it.each([
    [{}, [[500]], 1],
    [{}, [hangUp], 1],
    [{}, [[303, { location: "/done" }], [429]], 2],
    [{ idempotent: true }, [[500]], 4],
    [{ headers: { "Idempotency-Key": "k" } }, [hangUp], 4],
  ])("repeat a POST only where that is safe: %j", async (config, answers, count) => {
    const { url, seen } = await mock(...answers);
    expect((await request({ url, method: "POST", ...config }, {})).errors).toHaveLength(1);
    expect(seen).toHaveLength(count);
  });

  it("send one key with all attempts at a page, and another with each page and packet", async () => {
    const { url, seen } = await mock([500], [200, { link: '</2>; rel="next"' }], [200]);
    const config = { url, method: "POST", paging: "link", idempotencyHeader: "X-Once" };
    for (const _ of [1, 2]) expect((await request(config, {})).errors).toEqual([]);
    const keys = seen.map(({ headers }) => headers["x-once"]);
    expect(keys.map((key) => keys.indexOf(key))).toEqual([0, 0, 2, 3]);
  });
});

describe("redirects and pages", () => {
  const headers = { authorization: "a", "x-api-key": "b", accept: "text/x" };

  it.each([
    ["a redirect", (to) => [302, { location: to }]],
    ["a next link", (to) => [200, { link: `<${to}>; rel=next` }]],
  ])("%s takes credentials only to the same origin, and only where it is permitted", async (_, onTo) => {
    const other = await mock();
    const first = await mock((response, path) =>
      response.writeHead(...onTo(path === "/b" ? other.url : "/b")).end(),
    );
    const config = { url: first.url, headers, query: { key: "c" }, paging: "link" };
    expect((await request(config)).errors).toEqual([]);
    expect(first.seen).toMatchObject([{ headers }, { headers }]);
    expect(other.seen).toMatchObject([{ url: "/", headers: { accept: "text/x" } }]);
    expect(Object.keys(other.seen[0].headers).join()).not.toMatch(/authorization|api-key/);

    const permissions = { network: [first.host] };
    expect((await request(config, null, { permissions })).errors).toEqual([
      failure("PERMISSION_DENIED", other.host),
    ]);
    expect(other.seen).toHaveLength(1);
  });

  it("does not send a body on to another origin, or go round for ever", async () => {
    const other = await mock();
    const { url } = await mock([307, { location: other.url }]);
    expect((await request({ url, method: "POST" }, { key: 1 })).errors).toEqual([
      failure("HTTP_FAILED", "body"),
    ]);
    expect(other.seen).toEqual([]);
    expect((await request({}, (await mock([302, { location: "/" }])).url)).errors).toEqual([
      failure("HTTP_FAILED", "redirects"),
    ]);
  });

  it.each([
    [{ paging: "link" }, "/?a=1,2"],
    [{ paging: "url", next: "@odata.nextLink" }, "/two"],
    [{ paging: "cursor", next: "meta.next", cursorParam: "after" }, "/?n=1&after=9007199254740993"],
  ])("follows pages by %j", async (config, second) => {
    const link = '</first>; title="a, rel=next"; rel="prev", </?a=1,2>; rel="next last"';
    const body = '{"data":[1,2],"@odata.nextLink":"two","meta":{"next":9007199254740993}}';
    const { url, seen } = await mock([200, { link }, body], [200, {}, '{"data":[3],"meta":{"next":null}}']);
    expect(await request({ url: `${url}?after=0&n=1`, items: "data", ...config })).toMatchObject({
      items: [1, 2, 3],
      errors: [],
    });
    expect(seen[1].url).toBe(second);
  });

  it("fails when pages loop, go past the limit or have no list", async () => {
    const paged = { paging: "cursor", next: "next" };
    const looping = await mock([200, {}, '{"next":"same"}']);
    expect((await request({ url: looping.url, ...paged })).errors).toEqual([
      failure("HTTP_PAGING", "leads back"),
    ]);
    expect((await request({ url: looping.url, items: "nxt" })).errors).toEqual([
      failure("HTTP_PAGING", '"next"?'),
    ]);
    const endless = await mock((response) => response.end(`{"next":${endless.seen.length}}`));
    expect((await request({ url: endless.url, ...paged, maxPages: 3 })).errors).toEqual([
      failure("HTTP_PAGING", "3 pages"),
    ]);
    expect(endless.seen).toHaveLength(3);
  });
});

describe("streamed bodies", () => {
  it("go up as they are written, and are not sent twice", async () => {
    const upload = Stream.create({ contentType: "text/csv" });
    const received = [];
    const host = await serve((incoming, response) => {
      incoming.once("data", () => upload.end());
      incoming.on("data", (chunk) => received.push(`${incoming.headers["content-type"]} ${chunk}`));
      incoming.on("end", () => response.writeHead(503).end());
    });
    await upload.sendBytes(utf8("a"));
    expect((await request({ url: `http://${host}`, method: "PUT" }, upload)).errors).toEqual([
      failure("HTTP_STATUS", "streamed"),
    ]);
    expect(received).toEqual(["text/csv a"]);
  });

  it("fail the request when the upload fails", async () => {
    const upload = Stream.create();
    await upload.sendBytes(utf8("a"));
    upload.error("broken");
    expect((await request({ url: (await mock()).url, method: "PUT" }, upload)).errors).toEqual([
      failure("STREAM_FAILED", "broken"),
    ]);
  });

  it("fail their reader when the download is cut off", async () => {
    const { url, seen } = await mock((response) =>
      response.write("half", () => setTimeout(() => response.destroy(), 50)),
    );
    expect(await request({ url, as: "stream" })).toMatchObject({
      body: [failure("STREAM_FAILED")],
      errors: [failure("HTTP_FAILED")],
    });
    expect(seen).toHaveLength(1);
  });

  it("come down at the reader's pace, and let go of the server at a shutdown", async () => {
    const server = { chunks: 0, closed: false };
    const { url } = await mock((response) => {
      const write = () => {
        while (response.write(Buffer.alloc(65_536)) && ++server.chunks < 2000);
      };
      response
        .on("drain", () => ++server.chunks < 2000 && write())
        .on("close", () => Object.assign(server, { closed: true }));
      write();
    });
    const net = new Network()
      .addNode("n", "tpl_http_request", { url, as: "stream" })
      .addInitial("n", "data_in", null);
    const bodies = net.outputs("n", "body");
    await net.start();
    expect((await (await bodies.next()).value.takeStream().recv()).kind).toBe("data");
    await sleep(300);
    expect(server.chunks).toBeLessThan(500);
    await net.shutdown();
    await expect.poll(() => server.closed).toBe(true);
  });
});
