import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { eventually } from "../support/durable.js";
import { cuttingProxy, echo, numbering, started } from "../support/remote.js";
import { clientOf, refusal, sharedServer } from "../support/serving.js";
import { failure } from "../support/tools.js";

const token = "the-token-of-all-here";
const OTHER = "another-tenants-token";
let api;
beforeAll(async () => {
  api = await sharedServer({ token, tenants: { other: { tokens: [OTHER] } } });
});
afterAll(() => api.server.close({ now: true }));

const member = (id, options) => started({ id, port: 0, token, discovery: [api.url], ...options });
const listed = async (client = api) =>
  (await client.get("/networks")).data.networks.map(({ network }) => network);

describe("discovery", () => {
  it("links those that register, both the earlier and the later", async () => {
    const app = await member("app", { port: undefined, discoveryTtlMs: 150 });
    const first = (await member("first")).expose(echo);
    const second = await member("second");
    expect(await second.send("first", "echo", "in", 1)).toEqual({ out: [1] });
    await eventually(() => expect(app.status().links).toHaveLength(2));
    expect(await app.discover()).toMatchObject([
      { network: "first", url: first.url, kind: "network" },
      { network: "second" },
    ]);
    expect(await listed(clientOf(api.url, OTHER))).toEqual([]);
    await first.shutdown();
    expect(await listed()).toEqual(["second"]);
  });

  it("links only to those that are wanted, and to others by name", async () => {
    await Promise.all(["ml-1", "ml-2", "db"].map((id) => member(id, { autoConnect: false })));
    const app = await member("app", { port: undefined, autoConnect: ["ml-*"] });
    expect(
      app
        .status()
        .links.map(({ network }) => network)
        .sort(),
    ).toEqual(["ml-1", "ml-2"]);
    expect(await app.connect("db")).toBe("db");
    await expect(app.connect("ml-3")).rejects.toEqual(failure("REMOTE_NETWORK_UNKNOWN", "did you mean"));
  });

  it("finds a peer again that has restarted at another address", async () => {
    const old = (await member("hub")).expose(numbering);
    const app = await member("app", { port: undefined, discoveryTtlMs: 150 });
    expect(await app.send("hub", "numbering", "in", "a")).toEqual({ out: [[0, "a"]] });
    await old.shutdown();
    (await member("hub", { autoConnect: false })).expose(numbering);
    expect(await app.send("hub", "numbering", "in", "b")).toEqual({ out: [[0, "b"]] });
  });

  it("keeps dialling an address that it has found, once that has been named in a connect", async () => {
    const old = await started({ id: "hub", port: 0, token });
    const proxy = await cuttingProxy(old.url);
    await api.send("PUT", "/networks/hub", { url: proxy.url });
    const app = await member("app", { port: undefined });
    await api.send("DELETE", "/networks/hub");
    await app.connect(proxy.url);
    proxy.target = (await started({ id: "hub", port: 0, token })).expose(echo).url;
    await old.shutdown();
    await eventually(() => expect(app.registry.get("echo@hub")).toBeDefined());
  });

  it("leaves an id to the network that has it, and tells the other once", async () => {
    const warnings = [];
    const first = await member("twin");
    const second = await member("twin", { discoveryTtlMs: 150, onWarning: (text) => warnings.push(text) });
    expect(await second.discover()).toMatchObject([{ url: first.url }]);
    expect(await api.send("PUT", "/networks/twin", { url: second.url })).toEqual(
      refusal(409, "REMOTE_NAME_TAKEN", "an id of its own"),
    );
    await first.shutdown();
    await eventually(async () => expect(await second.discover()).toMatchObject([{ url: second.url }]));
    expect(warnings).toEqual([expect.stringContaining(`"twin" is registered already, at ${first.url}`)]);
  });

  it("gives the id of one that has died to its restart: at once at the same address, and else when it is overdue", async () => {
    const put = async (instance, url, ttlMs) =>
      (await api.send("PUT", "/networks/dying", { instance, url, ttlMs })).status;
    expect([await put("1", "ws://127.0.0.1:1", 60_000), await put("2", "ws://127.0.0.1:1", 200)]).toEqual([
      200, 200,
    ]);
    await eventually(async () => expect(await put("3", "ws://127.0.0.1:2", 60_000)).toBe(200));
    await api.send("DELETE", "/networks/dying");
  });

  it("says what a server is for to a network that dials it", async () => {
    await expect((await member("app")).connect(api.url)).rejects.toEqual(
      failure("REMOTE_UNREACHABLE", "deployGraph"),
    );
  });

  it("forgets a registration that is not renewed, and keeps one that is", async () => {
    await member("alive", { discoveryTtlMs: 1500, autoConnect: false });
    await api.send("PUT", "/networks/dead", { url: "ws://127.0.0.1:1", instance: "a", ttlMs: 1600 });
    expect((await api.send("DELETE", "/networks/dead?instance=b")).data).toEqual({ removed: false });
    expect(await listed()).toEqual(["alive", "dead"]);
    await eventually(async () => expect(await listed()).toEqual(["alive"]));
  });

  it("goes on while an endpoint is down, and says so once", async () => {
    const gone = await started({ id: "gone", port: 0 });
    await gone.shutdown();
    const warnings = [];
    const options = {
      discovery: [gone.url, { url: api.url, token }],
      token: "own",
      onWarning: (text) => warnings.push(text),
    };
    const app = await member("app", options);
    expect((await app.discover()).map(({ network }) => network)).toEqual(["app"]);
    expect(warnings).toEqual([expect.stringMatching(/^discovery at .* has failed: cannot reach/)]);
    const refused = await member("refused", { ...options, discovery: [api.url] });
    await expect(refused.discover()).rejects.toEqual(failure("REMOTE_AUTH_FAILED"));
  });

  it.each([
    ["a%20b", { url: "ws://a:1" }, "not a network's id"],
    ["a", { url: "ftp://a" }, "not an address"],
    ["a", { url: "ws://a:1", ttlMs: 1 }, "ttlMs"],
    ["a", {}, "url"],
  ])("refuses to register %s as %j", async (id, body, text) => {
    expect(await api.send("PUT", `/networks/${id}`, body)).toEqual(refusal(400, expect.any(String), text));
  });
});
