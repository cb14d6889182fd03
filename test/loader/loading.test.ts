import { execFile } from "node:child_process";
import {
  chmodSync,
  chownSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { Worker } from "node:worker_threads";
import { inspectPack, listPacks, loadPack, Network, templateList } from "reflow-ts";
import { afterEach, describe, expect, it, vi } from "vitest";
import {
  binaryOf,
  bundleOf,
  compileC,
  conformancePack,
  HOST,
  loadAlone,
  nativeBinary,
  runNode,
  STANDARD,
  TEXT_PACK,
  tampered,
  WASM,
  wasmBinary,
} from "../support/packs.js";
import { serve } from "../support/server.js";
import { failure, fromRoot, has, scratch } from "../support/tools.js";

const PACK = conformancePack("assemblyscript");
const works = async ({ registry }) =>
  expect((await runNode(registry, "abi.increment", { in: [1] })).out).toEqual([2]);

afterEach(() => vi.unstubAllEnvs());

describe("sources", () => {
  it.each([
    ["a path", () => PACK],
    ["a file URL", () => pathToFileURL(PACK)],
    ["a file URL as text", () => pathToFileURL(PACK).href],
    ["bytes", () => readFileSync(PACK)],
    ["an ArrayBuffer", () => new Uint8Array(readFileSync(PACK)).buffer],
    ["a raw module's bytes", wasmBinary],
    ["a raw .wasm", () => join(scratch({ "my.wasm": wasmBinary() }), "my.wasm")],
  ])("loads %s", async (_name, source) => works(await loadAlone(source())));

  it.skipIf(!has("rust-native"))(
    "loads a raw .node, and a rebuilt one from the same path after unload",
    async () => {
      const path = join(scratch({ "my.node": nativeBinary() }), "my.node");
      const first = await loadAlone(path);
      expect(first.pack).toMatchObject({ name: "my", version: "0.0.0", target: HOST });
      await works(first);
      await first.pack.unload();
      writeFileSync(path, binaryOf(TEXT_PACK, HOST));
      expect((await loadPack(path, { registry: first.registry })).templates).toEqual([
        "text.words",
        "text.count",
      ]);
    },
  );

  it("downloads a URL, through a redirect and with its credentials", async () => {
    const address = await serve((request, response) => {
      if (request.url === "/latest") response.writeHead(302, { location: "/pack?v=1" }).end();
      else if (request.headers.authorization === `Basic ${btoa("me:p@ss")}`) response.end(readFileSync(PACK));
      else response.writeHead(401).end();
    });
    await works(await loadAlone(`http://me:p%40ss@${address}/latest`));
  });

  it.each([
    ["a 404", (response) => response.writeHead(404).end(), "DOWNLOAD_FAILED", "404"],
    [
      "a cut connection",
      (response) => response.writeHead(200, { "content-length": 99 }).write("PK", () => response.destroy()),
      "DOWNLOAD_FAILED",
      "",
    ],
    ["a web page", (response) => response.end("<!doctype html>"), "BUNDLE_NOT_ZIP", "web page"],
    [
      "a huge file",
      (response) => response.writeHead(200, { "content-length": 2 ** 31 }).write("PK"),
      "FILE_TOO_LARGE",
      "1 GiB",
    ],
  ])("reports %s, without the address's secrets", async (_name, answer, code, text) => {
    const address = await serve((_request, response) => answer(response));
    const error = await loadAlone(`http://me:secret@${address}/pack?token=secret`).catch((thrown) => thrown);
    expect(error).toEqual(failure(code, text));
    expect(error.message).not.toContain("secret");
  });

  it("names a missing file, a folder, and an option it does not know", async () => {
    await expect(loadAlone("nope.rflpack")).rejects.toEqual(
      failure("FILE_UNREADABLE", "nope.rflpack: no such file"),
    );
    await expect(loadAlone(scratch())).rejects.toEqual(failure("FILE_UNREADABLE", "it is a folder"));
    await expect(loadAlone(PACK, { traget: "wasm" })).rejects.toEqual(failure("OPTION_INVALID", '"target"'));
  });
});

describe("loading and unloading", () => {
  it("puts templates in the default registry, and takes them out again", async () => {
    const pack = await loadPack(TEXT_PACK);
    expect(pack).toMatchObject({
      name: "reflow.pack.text",
      version: "0.1.0",
      templates: ["text.words", "text.count"],
    });
    expect([listPacks(), templateList()]).toEqual([[pack], ["text.count", "text.words", ...STANDARD]]);
    await pack.unload();
    await pack.unload();
    expect([listPacks(), templateList()]).toEqual([[], STANDARD]);
  });

  it("returns the same pack when it is loaded again, also at the same time", async () => {
    const { registry } = await loadAlone(TEXT_PACK);
    const packs = await Promise.all([1, 2, 3].map(() => loadPack(PACK, { registry })));
    expect(new Set([...packs, await loadPack(PACK, { registry })]).size).toBe(1);
    const newer = bundleOf({ [WASM]: wasmBinary() }, { version: "2.0.0" });
    await expect(loadPack(newer, { registry })).rejects.toEqual(
      failure("PACK_CONFLICT", "upgrade or unload it"),
    );
  });

  it("refuses to unload while nodes use it, and names them", async () => {
    const { pack, registry } = await loadAlone(PACK);
    const template = registry.get("abi.echo");
    const net = new Network({ registry }).addNode("busy", "abi.echo");
    await net.start();
    await expect(pack.unload()).rejects.toEqual(failure("PACK_IN_USE", '"busy"'));
    await net.end();
    await pack.unload();
    await expect(new Network().registerActor("t", template).addNode("n", "t").start()).rejects.toEqual(
      failure("PACK_UNLOADED"),
    );
  });

  it("drops the actors it made when a later node fails to start", async () => {
    const { pack, registry } = await loadAlone(PACK);
    const net = new Network({ registry }).addNode("a", "abi.echo").addNode("b", "abi.total", { start: -1 });
    await expect(net.start()).rejects.toThrow("negative");
    await expect(pack.unload()).resolves.toBeUndefined();
  });
});

describe.skipIf(!has("rust-native"))("choosing a target", () => {
  const both = () => bundleOf({ [HOST]: nativeBinary(), [WASM]: wasmBinary() });

  it.each([
    [undefined, HOST],
    ["native", HOST],
    [HOST, HOST],
    ["wasm", WASM],
    [WASM, WASM],
  ])("%s gives %s", async (target, loaded) => {
    expect((await loadAlone(both(), { target })).pack).toMatchObject({ target: loaded, skipped: [] });
  });

  async function expectFallback(bundle, reason) {
    const loaded = await loadAlone(bundle);
    expect(loaded.pack).toMatchObject({
      target: WASM,
      skipped: [{ target: HOST, reason: expect.stringContaining(reason) }],
    });
    await works(loaded);
    await expect(loadAlone(bundle, { target: "native" })).rejects.toThrow(/no build/);
  }

  it("falls back to WASM when there is no build for this triple", () =>
    expectFallback(
      bundleOf({ "riscv64gc-unknown-linux-gnu": nativeBinary(), [WASM]: wasmBinary() }),
      "no build for this triple",
    ));

  it.skipIf(!HOST.includes("gnu"))("falls back when glibc is too old, as inspect foretells", async () => {
    const bundle = tampered(both(), (manifest) => (manifest.targets[HOST].min_glibc = "2.99"));
    await expectFallback(bundle, "needs glibc 2.99");
    expect((await inspectPack(bundle)).host).toMatchObject({ target: WASM, skipped: [{ target: HOST }] });
  });

  it("falls back from a truncated binary, which would kill the process if it were opened", () =>
    expectFallback(
      bundleOf({ [HOST]: nativeBinary().subarray(0, 50_000), [WASM]: wasmBinary() }),
      "cut short",
    ));

  it
    .skipIf(!has("gcc"))
    .each([
      "extern int missing; int use() { return missing; }",
      "int missing(void); int use() { return missing(); }",
    ])("falls back when the addon needs a symbol that is not there: %s", (source) => {
    const addon = compileC(
      "gcc",
      ["-shared", "-fPIC"],
      `${source} int napi_register_module_v1() { return 0; }`,
    );
    return expectFallback(bundleOf({ [HOST]: addon, [WASM]: wasmBinary() }), "undefined symbol: missing");
  });

  it("falls back when the cache cannot be written", () => {
    vi.stubEnv("REFLOW_PACK_CACHE", join(scratch({ file: "" }), "file"));
    return expectFallback(both(), "the pack cache");
  });

  it("does not fall back from a wrong digest", async () => {
    const bundle = tampered(both(), (manifest, files) => files[manifest.targets[HOST].file][5000]++);
    await loadAlone(both());
    await expect(loadAlone(bundle)).rejects.toEqual(failure("DIGEST_MISMATCH"));
  });

  it("loads the same addon in worker threads that come and go", async () => {
    const loaded = await loadAlone(conformancePack("rust"), { target: "native" });
    const code = `import(${JSON.stringify(pathToFileURL(fromRoot("dist/index.js")).href)}).then((r) => r.loadPack(${JSON.stringify(TEXT_PACK)}))`;
    for (const _ of [1, 2, 3]) {
      expect(
        await new Promise((resolve, reject) =>
          new Worker(code, { eval: true }).on("exit", resolve).on("error", reject),
        ),
      ).toBe(0);
    }
    await works(loaded);
  });
});

describe.skipIf(!has("rust-native") || process.platform === "win32")("the cache", () => {
  const countWords = (cache) =>
    promisify(execFile)(
      process.execPath,
      [
        fromRoot("bin/reflow.js"),
        "run",
        fromRoot("examples/word-count.graph.json"),
        "--pack",
        TEXT_PACK,
        "--target",
        "native",
        "--input",
        "text=a A",
      ],
      { env: { ...process.env, REFLOW_PACK_CACHE: cache } },
    );
  const COUNTED = { stdout: '{"port":"top","data":[{"word":"a","count":2}]}\n', stderr: "" };
  const entries = (cache) => readdirSync(join(cache, "sha256")).map((name) => join(cache, "sha256", name));

  it("lets ten processes fill a cold cache at once, and holds just the chosen binary, privately", async () => {
    const cache = join(scratch(), "cold");
    expect(await Promise.all(Array.from({ length: 10 }, () => countWords(cache)))).toEqual(
      Array(10).fill(COUNTED),
    );
    expect(entries(cache)).toEqual([
      expect.stringContaining((await inspectPack(TEXT_PACK)).targets[HOST].sha256),
    ]);
    for (const path of [cache, join(cache, "sha256"), ...entries(cache)])
      expect(statSync(path).mode & 0o077).toBe(0);
  });

  it.each([
    ["truncated", (path, good) => writeFileSync(path, good.subarray(0, 50_000))],
    ["changed in place", (path, good) => writeFileSync(path, Buffer.from(good).fill(0xcc, 100_000))],
    ["another pack", (path) => writeFileSync(path, nativeBinary())],
    ["a folder", (path) => mkdirSync(path)],
    ["a link", (path, good) => symlinkSync(join(scratch({ good }), "good"), path)],
  ])("replaces an entry that is %s, and never runs it", async (_name, damage) => {
    const cache = scratch();
    await countWords(cache);
    const [path] = entries(cache);
    const good = readFileSync(path);
    rmSync(path);
    damage(path, good);
    expect(await countWords(cache)).toEqual(COUNTED);
    expect(
      readdirSync(join(cache, "sha256"), { withFileTypes: true }).map((entry) => entry.isFile()),
    ).toEqual([true]);
    expect(readFileSync(path).equals(good)).toBe(true);
  });

  it("refuses a folder that other users can write to", async () => {
    const cache = scratch();
    chmodSync(cache, 0o777);
    await expect(countWords(cache)).rejects.toThrow("other users can write to it");
  });

  it.runIf(process.getuid?.() === 0)("refuses a folder of another user", async () => {
    const cache = scratch();
    chownSync(cache, 12345, 12345);
    await expect(countWords(cache)).rejects.toThrow("belongs to another user");
  });
});
