import { Graph, loadPack, runGraph } from "reflow-ts";
import { describe, expect, it } from "vitest";
import { recording, service } from "../support/openapi.js";
import { linked } from "../support/remote.js";
import { reflowPack, scratch } from "../support/tools.js";

const securitySchemes = {
  jwt: { type: "http", scheme: "Bearer" },
  login: { type: "http", scheme: "basic" },
  head: { type: "apiKey", in: "header", name: "X-Key" },
  "in-query": { type: "apiKey", in: "query", name: "key" },
  jar: { type: "apiKey", in: "cookie", name: "sid" },
  oauth: { type: "oauth2", flows: { clientCredentials: { tokenUrl: "/token" } } },
};
const secured = (answer, ...security) =>
  service(
    { components: { securitySchemes }, security, paths: { "/a": { get: { operationId: "a" } } } },
    answer,
  );
const CLIENT = { secrets: { DEMO_CLIENT_ID: "an id", DEMO_CLIENT_SECRET: "a:secret" } };

describe("credentials", () => {
  it("come from secrets or the config, for the first way in that they are enough for", async () => {
    const { call, requests, built } = await secured(
      undefined,
      { jwt: [] },
      { login: [] },
      { head: [], "in-query": [], jar: [] },
    );
    await call("a", [{}], {}, { secrets: { DEMO_TOKEN: "from-secret\n" } });
    await call("a", [{}], { token: "own" }, { secrets: { DEMO_TOKEN: "from-secret" } });
    await call("a", [{}], {}, { secrets: { DEMO_USERNAME: "zoë", DEMO_PASSWORD: "p:w" } });
    await call("a", [{}], {}, { secrets: { DEMO_HEAD: "h", DEMO_IN_QUERY: "q&r", DEMO_JAR: "j" } });
    await call("a", [{}], { auth: false }, { secrets: { DEMO_TOKEN: "unused" } });
    expect(
      requests.map(({ url, headers }) =>
        [url, headers.authorization, headers["x-key"], headers.cookie].join(" ").trim(),
      ),
    ).toEqual([
      "/a Bearer from-secret",
      "/a Bearer own",
      `/a Basic ${Buffer.from("zoë:p:w").toString("base64")}`,
      "/a?key=q%26r  h sid=j",
      "/a",
    ]);
    await expect(call("a", [], {}, { secrets: { DEMO_HEAD: "only-one" } })).rejects.toThrow(
      "needs the secret DEMO_TOKEN, or DEMO_USERNAME, or DEMO_HEAD and DEMO_IN_QUERY and DEMO_JAR",
    );
    expect(reflowPack(["inspect", built.file]).stdout).toMatch(
      /asks for +env: DEMO_TOKEN, DEMO_USERNAME, DEMO_PASSWORD/,
    );
  });

  it("are hidden in errors, and follow no redirect or link to another origin", async () => {
    const other = await recording(() => ({ body: [] }));
    const answers = [
      { status: 400, body: "bad key a-secret-key" },
      { status: 302, headers: { location: `${other.url}/moved` } },
      { headers: { link: `<${other.url}/next>; rel="next"` } },
    ];
    const { call } = await secured((_, n) => answers[n - 1], { jwt: [], head: [], "in-query": [] });
    const secrets = {
      DEMO_TOKEN: "a-secret-token",
      DEMO_HEAD: "a-secret-key",
      DEMO_IN_QUERY: "a-secret-query",
    };
    const { errors } = await call("a", [{}, {}, {}], { paging: true }, { secrets });
    expect(errors).toEqual([expect.stringContaining("bad key [secret]")]);
    expect(other.requests.map(({ url }) => url)).toEqual(["/moved", "/next"]);
    expect(JSON.stringify(other.requests)).not.toContain("secret");
  });

  it("are OAuth tokens, which ticks share until one is refused or runs out", async () => {
    let issued = 0;
    const answer = ({ url, headers }) => {
      if (url === "/token")
        return { body: { access_token: `t${++issued}`, expires_in: issued === 2 ? 1e-6 : 3600 } };
      return headers.authorization === "Bearer t1" && requests.length > 4 ? { status: 401 } : {};
    };
    const { call, requests } = await secured(answer, { oauth: ["read", "write"] });
    await call("a", [{}, {}, {}], { retryDelayMs: 0 }, { ...CLIENT, policy: { concurrency: 3 } });
    const { errors } = await call("a", [{}, {}, {}], { retryDelayMs: 2 }, CLIENT);
    expect(errors).toEqual([]);
    expect(requests[0]).toMatchObject({
      text: "grant_type=client_credentials&scope=read+write",
      headers: { authorization: `Basic ${btoa("an%20id:a%3Asecret")}` },
    });
    const used = requests
      .filter(({ url }) => url === "/a")
      .map(({ headers }) => headers.authorization.slice(7));
    expect(used).toEqual(["t1", "t1", "t1", "t1", "t2", "t3", "t3"]);
  });

  it("are hidden even if they are OAuth tokens, and go beside an authorization header of the user's", async () => {
    const answer = ({ url, headers }) =>
      url === "/token"
        ? { body: { access_token: "a-minted-token" } }
        : { status: 503, body: `not for ${headers.authorization}` };
    const { call, requests } = await secured(answer, { oauth: [], head: [] });
    const { errors, logs } = await call("a", [{}], { head: "key", retries: 1, retryDelayMs: 0 }, CLIENT);
    expect([...errors, ...logs]).toEqual(Array(2).fill(expect.stringContaining("not for Bearer [secret]")));
    await call("a", [{}], { head: "key", retries: 0, headers: { Authorization: "Own" } });
    expect(requests.at(-1).headers).toMatchObject({ authorization: "Own", "x-key": "key" });
  });

  it("go into the body for a token server that wants them there, whose refusal is named", async () => {
    const answer = ({ url, text }) =>
      url === "/a" || text.includes("client_secret=a%3Asecret")
        ? { body: { access_token: "t" } }
        : { status: 401, body: { error: "invalid_client" } };
    const { call } = await secured(answer, { oauth: [] });
    expect((await call("a", [{}], {}, CLIENT)).errors).toEqual([]);
    expect((await call("a", [{}], { clientSecret: "wrong" }, CLIENT)).errors).toEqual([
      expect.stringMatching(/no OAuth token.*401: "invalid_client"/),
    ]);
  });
});

describe("an API pack gives nobody more than they had", () => {
  const secrets = [(name) => ({ DEMO_TOKEN: "the-hosts-token" })[name]];

  it.each(["inline", "worker"])("a graph without the network permission, %s", async (isolation) => {
    const { call, requests, url } = await secured();
    const options = (network) => ({ permissions: { network }, policy: { isolation } });
    expect((await call("a", [{}], {}, options(false))).errors).toEqual([
      expect.stringContaining("may not reach"),
    ]);
    expect(requests).toEqual([]);
    expect((await call("a", [{}], {}, options([new URL(url).host]))).out).toEqual([{}]);
  });

  it("a peer that writes the config", async () => {
    const { registry, requests } = await secured(undefined, { jwt: [] });
    const { hub, app } = await linked([], { hub: { registry, secrets, permissions: { network: true } } });
    hub.expose("api_demo_a", { as: "open" }).expose("api_demo_a", { as: "fixed", config: {} });
    await expect.poll(() => app.send("hub", "fixed", "input", {}).catch(() => {})).toEqual({ output: [{}] });
    await expect(app.send("hub", "open", "input", {})).rejects.toThrow("needs the secret DEMO_TOKEN");
    expect(requests.map(({ headers }) => headers.authorization)).toEqual(["Bearer the-hosts-token"]);
  });

  it("a graph in another pack", async () => {
    const { registry, url } = await secured(undefined, { jwt: [] });
    const node = (component) =>
      new Graph()
        .addNode("n", component)
        .addInport("input", "n", "input")
        .addOutport("output", "n", "output");
    const cwd = scratch({
      "Reflow.pack.toml": `[pack]\nname = "user"\nversion = "1.0.0"\n[graphs]\nuser = "g.json"\n[permissions]\nnetwork = ["*"]\nenv = ["DEMO_TOKEN"]`,
      "g.json": node("api_demo_a")
        .setProperties({ packs: { "reflow.api.demo": "*" } })
        .toText(),
    });
    const file = `${cwd}/${reflowPack(["build"], { cwd }).stdout.trim()}`;
    const run = async (env) => {
      const pack = await loadPack(file, { registry, grant: { network: [new URL(url).host], env } });
      return runGraph(node("user"), { input: [{}] }, { registry, secrets }).finally(() => pack.unload());
    };
    await expect(run([])).rejects.toThrow("needs the secret DEMO_TOKEN");
    expect(await run(["DEMO_TOKEN"])).toEqual({ output: [{}] });
  });
});
