import { spawn } from "node:child_process";
import { readdirSync } from "node:fs";
import { createServer, request } from "node:http";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { npm, npmTool } from "../support/installed.js";
import { graphNeeding, project, RAN, release } from "../support/releases.js";
import { serve } from "../support/server.js";
import { fromRoot, mustRun, scratch } from "../support/tools.js";

const CONFIG = `
storage: ./storage
auth: { htpasswd: { file: ./htpasswd } }
uplinks: {}
packages:
  "@private/*": { access: $authenticated, publish: $authenticated }
  "**": { access: $all, publish: $authenticated }
log: { level: fatal }
`;

let verdaccio;
let host;
let token;

async function freePort() {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** A user whose npm settings name the registry at `address`, with `withToken` as their token. */
function user(withToken, files = {}, address = host) {
  const npmrc = `registry=http://${address}/\n${withToken ? `//${address}/:_authToken=\${MY_TOKEN}\n` : ""}`;
  const home = scratch({ npmrc });
  // npm passes its own settings on to scripts, where they would outrank the file.
  const inherited = Object.keys(process.env)
    .filter((name) => /^npm_/i.test(name))
    .map((name) => [name, undefined]);
  const env = {
    ...Object.fromEntries(inherited),
    npm_config_userconfig: join(home, "npmrc"),
    npm_config_cache: join(home, "cache"),
    MY_TOKEN: withToken,
  };
  return project({ "package.json": "{}", ...files }, env);
}

const failed = (text) => ({ status: 1, stderr: expect.stringContaining(text) });

beforeAll(async () => {
  host = `127.0.0.1:${await freePort()}`;
  const cwd = scratch({ "config.yaml": CONFIG });
  verdaccio = spawn(
    process.execPath,
    [npmTool("verdaccio@6.1.6", "bin/verdaccio"), "--config", "config.yaml", "--listen", host],
    { cwd, stdio: "ignore" },
  );
  await vi.waitFor(() => fetch(`http://${host}/-/ping`), { timeout: 60_000, interval: 200 });
  const account = {
    method: "PUT",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ name: "author", password: "a password" }),
  };
  ({ token } = await (await fetch(`http://${host}/-/user/org.couchdb.user:author`, account)).json());

  const releases = [
    release("acme.ocr", "1.0.0"),
    release("acme.ocr", "1.1.0"),
    release("acme.ocr", "1.2.0", { reflow_pack_abi_version: 2000 }),
    release("@private/ocr", "1.0.0"),
  ];
  for (const file of releases)
    expect(await user(token).pack("publish", file)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`to http://${host}/`),
    });
});

afterAll(() => verdaccio?.kill());

/** Passes requests on to the registry, and notes them. `cut` says which answers to cut short. */
async function proxy(cut = () => false) {
  const asked = [];
  const address = await serve((incoming, response) => {
    asked.push(incoming.url);
    const { headers, method } = incoming;
    incoming.pipe(
      request(`http://${host}${incoming.url}`, { headers, method }, (answer) => {
        response.writeHead(answer.statusCode, answer.headers);
        if (cut(incoming.url))
          answer.once("data", (chunk) => response.write(chunk.subarray(0, 50), () => response.destroy()));
        else answer.pipe(response);
      }),
    );
  });
  return { address, asked };
}

describe("with Verdaccio", () => {
  it("resolves from the metadata, passes over a newer ABI, and runs the graph", async () => {
    const { address, asked } = await proxy();
    const { pack, run, lockText } = user(
      undefined,
      { "graph.json": graphNeeding({ "acme.ocr": "^1" }) },
      address,
    );
    expect(await run()).toMatchObject(failed('reflow-pack add "acme.ocr@^1"'));
    expect(await pack("add", "acme.ocr@^1")).toMatchObject({
      stdout: "added acme.ocr 1.1.0\n",
      stderr: expect.stringContaining("passed over acme.ocr 1.2.0: pack ABI 2000"),
    });
    expect(await run()).toMatchObject(RAN);
    expect(asked).toEqual(["/acme.ocr", "/acme.ocr/-/acme.ocr-1.1.0.tgz"]);
    expect(lockText()).not.toContain("127.0.0.1");

    const colleague = user(undefined, { "reflow.lock": lockText() });
    expect((await colleague.pack("install")).stdout).toBe("acme.ocr 1.1.0 was fetched\n");
  });

  it("refuses to publish a version again, and publishes nothing in a dry run", async () => {
    const { pack } = user(token);
    expect(await pack("publish", release("acme.ocr", "1.1.0", { description: "changed" }))).toMatchObject(
      failed("already published"),
    );
    expect(await pack("publish", release("acme.ocr", "1.1.0"), "--dry-run")).toMatchObject(
      failed("already published"),
    );
    expect((await pack("publish", release("acme.ocr", "5.0.0"), "--dry-run")).stdout).toContain(
      "would publish acme.ocr 5.0.0",
    );
    expect(await pack("add", "acme.ocr@5")).toMatchObject(failed("no version"));
  });

  it("publishes and adds by tag", async () => {
    const { pack } = user(token);
    expect((await pack("publish", release("acme.ocr", "2.0.0-rc.1"), "--tag", "next")).status).toBe(0);
    expect((await pack("add", "acme.ocr@next")).stdout).toBe("added acme.ocr 2.0.0-rc.1\n");
  });

  it("uses the user's token, and says what to do about a 401 and a 404", async () => {
    expect((await user(token).pack("add", "@private/ocr")).stdout).toBe("added @private/ocr 1.0.0\n");
    for (const stranger of [user(undefined), user("a-wrong-token")]) {
      for (const result of [
        await stranger.pack("add", "@private/ocr"),
        await stranger.pack("publish", release("acme.ocr", "6.0.0")),
      ]) {
        expect(result).toMatchObject(failed("npm login"));
        expect(result.stderr).not.toContain("a-wrong-token");
      }
    }
    expect(await user(token).pack("add", "acme.nope")).toMatchObject(failed("does not have acme.nope"));
  });

  it("tries a cut download again, and leaves nothing when it is always cut", async () => {
    let cuts = 2;
    const flaky = await proxy((url) => url.endsWith(".tgz") && cuts-- > 0);
    expect(await user(undefined, {}, flaky.address).pack("add", "acme.ocr")).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("trying acme.ocr 1.1.0 again"),
    });
    const broken = user(undefined, {}, (await proxy((url) => url.endsWith(".tgz"))).address);
    expect(await broken.pack("add", "acme.ocr")).toMatchObject(failed("cannot download acme.ocr 1.1.0"));
    expect([readdirSync(broken.cwd), broken.cached()]).toEqual([["package.json"], []]);
  });

  it("loads a pack that plain npm installed, by its package name", async () => {
    const { cwd, options, run } = user(undefined, { "graph.json": graphNeeding({ "acme.ocr": "^1" }) });
    npm(["install", "acme.ocr@1.0.0"], cwd, options.env);
    expect(await run()).toMatchObject(RAN);
    const program = `import(${JSON.stringify(fromRoot("dist/index.js"))}).then(async ({ loadPack }) => console.log((await loadPack("acme.ocr")).version))`;
    expect(mustRun(process.execPath, ["-e", program], { cwd })).toBe("1.0.0\n");
  });
});
