import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { checkHost, limitMemory } from "@reflow-ts/loader/internal";
import fc from "fast-check";
import { Graph } from "reflow-ts";
import { afterEach, beforeAll, describe, expect, it, vi } from "vitest";
import { faultyPack, loadAlone, MODES, runNode } from "../support/packs.js";
import { buildPlugin } from "../support/plugins.js";
import { serve } from "../support/server.js";
import { failure, has, reflow, reflowPack, scratch } from "../support/tools.js";

const MIB = 2 ** 20;
const exported = (name, input, output) =>
  `[[extism.functions]]\ntemplate = "${name}"\nexport = "${name}"\ninput = "${input}"\noutput = "${output}"\n`;

async function runWith(bundle, settings, template, inputs) {
  const { pack, registry } = await loadAlone(bundle, settings);
  return { pack, ...(await runNode(registry, template, { in: inputs })) };
}

afterEach(() => vi.unstubAllEnvs());

describe("memoryLimit", () => {
  it("is the most that a module's memory can grow to, whatever maximum it declares", () => {
    const pages = fc.integer({ min: 1, max: 120 });
    fc.assert(
      fc.property(pages, fc.option(pages), (limit, own) => {
        const limits = own === null ? [0, 1] : [1, 1, own];
        const module = Uint8Array.of(
          0,
          97,
          115,
          109,
          1,
          0,
          0,
          0,
          5,
          limits.length + 1,
          1,
          ...limits,
          7,
          5,
          1,
          1,
          109,
          2,
          0,
        );
        const { m } = new WebAssembly.Instance(new WebAssembly.Module(limitMemory(module, limit * 65536 + 9)))
          .exports;
        m.grow(Math.min(limit, own ?? limit) - 1);
        expect(() => m.grow(1)).toThrow(RangeError);
      }),
    );
  });

  it.each([
    [{ memoryLimit: 16 * MIB }, "16 MiB"],
    [{}, "512 MiB"],
  ])("fails an inline tick that fills it, with %j", async (settings, limit) => {
    const { out, failures, pack } = await runWith(faultyPack("assemblyscript"), settings, "fault.plain", [
      "a",
      "hog",
      "b",
    ]);
    expect([pack.isolation, out, failures]).toEqual([
      "inline",
      ["a", "b"],
      [failure("ACTOR_FAILED", `memoryLimit is ${limit}`)],
    ]);
  });

  it.each(MODES)("fails only the packet that is too large for it, %s", async (isolation) => {
    const small = Array(100).fill("a");
    const settings = { isolation, memoryLimit: 8 * MIB };
    const { out, failures } = await runWith(faultyPack("assemblyscript"), settings, "fault.plain", [
      ...small,
      "x".repeat(9 * MIB),
      "b",
    ]);
    expect([out, failures.length]).toEqual([[...small, "b"], 1]);
  });

  it.skipIf(!has("rust-wasm"))("refuses a module that needs more to start", async () => {
    await expect(loadAlone(faultyPack("rust"), { target: "wasm", memoryLimit: 65536 })).rejects.toEqual(
      failure("MEMORY_LIMIT", "to start"),
    );
  });

  it.skipIf(!has("rust-wasm"))("also bounds what a plugin allocates through Extism", async () => {
    const { bundle } = buildPlugin("rust-plugin.wasm", exported("hoard", "string", "string"));
    const { failures } = await runWith(bundle, { memoryLimit: 8 * MIB }, "hoard", ["", ""]);
    expect(failures).toEqual(Array(2).fill(failure("ACTOR_FAILED", "memoryLimit of 8 MiB")));
  });
});

it.each([
  ["example.com", "https://EXAMPLE.com:8443/x", true],
  ["example.com", "https://example.com.evil.test/", false],
  ["example.com", "https://example.com@evil.test/", false],
  ["example.com", "https://a.example.com/", false],
  ["*.example.com", "https://a.b.example.com/", true],
  ["*.example.com", "https://badexample.com/", false],
  ["example.com:443", "https://example.com/", true],
  ["example.com:443", "http://example.com/", false],
  ["bücher.test", "http://xn--bcher-kva.test/", true],
  ["[::1]:80", "http://[0::1]/", true],
  ["*", "file:///x", false],
  ["", "http://example.com/", false],
])("says whether the host pattern %j allows %s", (pattern, address, allowed) => {
  for (const hosts of [
    { asked: ["*"], granted: [pattern] },
    { asked: [pattern], granted: ["*"] },
  ]) {
    const check = () => checkHost(new URL(address), hosts);
    if (allowed) expect(check).not.toThrow();
    else expect(check).toThrow();
  }
});

it.each([
  [{ grant: { network: ["https://example.com"] } }, "cannot grant the host"],
  [{ grant: { files: { "/data": "no such folder" } } }, "a folder that exists"],
  [{ grant: { netwrk: [] } }, '"network"'],
  [{ isolation: "proces" }, '"process"'],
  [{ memoryLimit: 64 }, "number of bytes"],
  [{ timeoutMs: 0 }, "timeoutMs is 0"],
])("refuses the settings %j", async (settings, message) => {
  await expect(loadAlone(faultyPack("assemblyscript"), settings)).rejects.toEqual(
    failure("OPTION_INVALID", message),
  );
});

describe.skipIf(!has("rust-wasm"))("HTTP", () => {
  const asking = (hosts) =>
    buildPlugin(
      "rust-plugin.wasm",
      `${exported("fetch", "json", "string")}[permissions]\nnetwork = ${JSON.stringify(hosts)}`,
    ).bundle;
  async function server() {
    const seen = [];
    const host = await serve(async (request, response) => {
      const { searchParams } = new URL(request.url, "http://x");
      seen.push([request.method, request.headers.authorization, await text(request)]);
      if (searchParams.has("to"))
        response.writeHead(Number(searchParams.get("status") ?? 302), {
          location: searchParams.get("to") || request.url,
        });
      response.end(searchParams.has("large") ? Buffer.alloc(9 * MIB) : "hello");
    });
    return { host, url: `http://${host}/`, seen };
  }

  it("needs both the manifest's request and the host's grant", async () => {
    const { host, url, seen } = await server();
    const [asks, silent] = [asking(["127.0.0.1"]), asking([])];
    const grant = { network: [host] };
    expect((await runWith(asks, {}, "fetch", [{ url }])).failures).toEqual([
      failure("ACTOR_FAILED", "--allow-network"),
    ]);
    expect((await runWith(silent, { grant }, "fetch", [{ url }])).failures).toEqual([
      failure("ACTOR_FAILED", "do not ask"),
    ]);
    expect(seen).toEqual([]);
    expect(await runWith(asks, { grant }, "fetch", [{ url }])).toMatchObject({
      out: ["200 hello"],
      pack: { isolation: "worker" },
    });
    expect(reflowPack(["inspect", asks]).stdout).toMatch(/asks for +network: 127.0.0.1/);
  });

  it.each(["worker", "process"])("follows redirects only to granted hosts, in a %s", async (isolation) => {
    const [first, second, forbidden] = [await server(), await server(), await server()];
    const post = (query) => ({
      url: first.url + query,
      method: "POST",
      headers: { authorization: "secret" },
    });
    const requests = [
      `?to=${second.url}`,
      `?to=${forbidden.url}`,
      `?status=307&to=${second.url}`,
      "?to=",
      "?large",
    ].map(post);
    const settings = { isolation, memoryLimit: 8 * MIB, grant: { network: [first.host, second.host] } };
    const { out, failures } = await runWith(asking(["*"]), settings, "fetch", requests);
    expect([out, forbidden.seen]).toEqual([["200 hello", "200 hello"], []]);
    expect(second.seen).toEqual([
      ["GET", undefined, ""],
      ["POST", undefined, "a body"],
    ]);
    expect(failures).toEqual(
      [`${forbidden.host} is refused`, "more than 10 times", "memoryLimit"].map((part) =>
        failure("ACTOR_FAILED", part),
      ),
    );
  });
});

const WASI_SOURCE = `
  #include <reflow_pack.h>
  #include <stdio.h>
  #include <stdlib.h>
  static rf_status probe(rf_context *rf) {
    char path[99], line[99] = "no file";
    rf_span in = rf_as_string(rf, rf_input(rf, "in"));
    snprintf(path, sizeof path, "%.*s", (int)in.size, in.data);
    FILE *file = fopen(path, "r");
    if (file && fgets(line, sizeof line, file)) fclose(fopen("/data/written", "w"));
    const char *asked = getenv("ASKED"), *other = getenv("OTHER");
    return rf_send(rf, "out", rf_format(rf, "%s, %s, %s", line, asked ? asked : "unset", other ? other : "unset"));
  }
  REFLOW_PACK(pack) {
    rf_template *actor = rf_actor(pack, "probe", probe);
    rf_inport(actor, "in", "string", "");
    rf_outport(actor, "out", "string", "");
  }`;

describe.skipIf(!has("c-wasm"))("files and environment", () => {
  let cwd;
  let bundle;
  beforeAll(() => {
    const toml =
      '[pack]\nname = "p"\nversion = "1.0.0"\n[build.c]\nsources = ["p.c"]\n[permissions]\nfiles = ["/data"]\nenv = ["ASKED"]';
    const graph = new Graph().addNode("n", "probe").addInport("in", "n", "in").addOutport("out", "n", "out");
    cwd = scratch({
      "Reflow.pack.toml": toml,
      "p.c": WASI_SOURCE,
      "shared/a": "inside",
      secret: "outside",
      "g.json": graph.toText(),
    });
    bundle = join(cwd, reflowPack(["build", "--target", "wasm"], { cwd }).stdout.trim());
  });

  it.each(MODES)("are only those that are asked for and granted, %s", async (isolation) => {
    vi.stubEnv("ASKED", "é=1").stubEnv("OTHER", "2");
    const paths = ["/data/a", "/data/../secret", "/more/secret", join(cwd, "secret")];
    expect((await runWith(bundle, { isolation }, "probe", paths)).out).toEqual(
      Array(4).fill("no file, unset, unset"),
    );
    const grant = { files: { "/data": join(cwd, "shared"), "/more": cwd }, env: ["ASKED", "OTHER"] };
    const { out } = await runWith(bundle, { isolation, grant }, "probe", paths);
    expect(out).toEqual(["inside, é=1, unset", ...Array(3).fill("no file, é=1, unset")]);
    expect([existsSync(join(cwd, "shared/written")), readFileSync(join(cwd, "secret"), "utf8")]).toEqual([
      true,
      "outside",
    ]);
  });

  it("are granted by flags", () => {
    const flags = ["--allow-files", "/data=shared", "--allow-env", "ASKED", "--input", "in=/data/a"];
    expect(
      reflow(["run", "g.json", "--pack", bundle, ...flags], { cwd, env: { ASKED: "yes" } }).stdout,
    ).toContain("inside, yes, unset");
  });
});

it.skipIf(!has("go"))("gives variables to a runtime that reads them as it starts", async () => {
  vi.stubEnv("ASKED", "yes");
  const { bundle } = buildPlugin(
    "go-plugin.wasm",
    `${exported("environment", "string", "json")}[permissions]\nenv = ["ASKED", "UNSET"]`,
  );
  const { out } = await runWith(bundle, { grant: { env: ["ASKED", "UNSET", "PATH"] } }, "environment", [""]);
  expect(out).toEqual([{ variables: ["ASKED=yes"] }]);
});
