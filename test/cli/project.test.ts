import { copyFileSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { binaryOf, bundleOf, conformancePack, HOST, TEXT_PACK, WASM, wasmBinary } from "../support/packs.js";
import { graphNeeding, project, RAN, release } from "../support/releases.js";
import { serve } from "../support/server.js";
import { fromRoot, reflowPack, scratch } from "../support/tools.js";

const failed = (text) => ({ status: 1, stderr: expect.stringContaining(text) });
const publish = (file, index, ...args) => reflowPack(["publish", file, "--to", index, ...args]);

let index;
beforeAll(() => {
  index = join(scratch(), "site");
  const releases = [
    release("acme", "1.0.0"),
    release("acme", "1.2.0"),
    release("acme", "1.10.0", {}, { "s390x-unknown-linux-gnu": Buffer.from("x") }),
    release("acme", "2.0.0", { reflow_pack_abi_version: 1001 }),
    release("acme", "3.0.0-beta.1"),
  ];
  for (const file of releases) expect(publish(file, index).status).toBe(0);
});

/** Serves the index, and notes what was asked for. `fault` may answer a request in its place. */
async function serveIndex(fault = () => false) {
  const asked = [];
  const address = await serve((request, response) => {
    const name = basename(request.url);
    asked.push(name);
    const body = existsSync(join(index, name)) ? readFileSync(join(index, name)) : undefined;
    if (!fault(name, response, body))
      response.writeHead(body ? 200 : 404, { "content-length": body?.length ?? 0 }).end(body);
  });
  return { url: `http://${address}/packs`, asked };
}

describe("a static index", () => {
  it("is flat, refuses a version twice, and is left alone by a dry run", () => {
    const before = readdirSync(index);
    expect(before).toEqual(expect.arrayContaining(["index.json", "acme-1.0.0.rflpack"]));
    expect(publish(release("acme", "1.0.0", { description: "changed" }), index)).toMatchObject(
      failed("already published"),
    );
    expect(publish(release("acme", "4.0.0"), index, "--dry-run").stdout).toContain(
      "would publish acme 4.0.0",
    );
    expect(readdirSync(index)).toEqual(before);
  });

  it("loses nothing when several publish, or add, at once", async () => {
    const { pack, lockText, cwd } = project();
    const names = ["a", "b", "c", "@scope/d"];
    await Promise.all(names.map((name) => pack("publish", release(name, "1.0.0"), "--to", "site")));
    await Promise.all(names.map((name) => pack("add", name, "--from", "site")));
    expect(Object.keys(JSON.parse(lockText()).packs)).toEqual(names.toSorted());
    expect(readdirSync(cwd)).toEqual(["reflow.lock", "site"]);
  });
});

describe("add", () => {
  it("picks the newest version that this host can load, downloads only that, and says why", async () => {
    const { url, asked } = await serveIndex();
    const { pack, lockText, run } = project({ "graph.json": graphNeeding({ acme: "^1" }) });
    const { stdout, stderr } = await pack("add", "acme", "--from", url);
    expect(stdout).toBe("added acme 1.2.0\n");
    expect(stderr).toContain("passed over acme 2.0.0: pack ABI 1001 != host ABI 1000");
    expect(stderr).toContain(`passed over acme 1.10.0: it has no build for triple ${HOST}`);
    expect(stderr).toMatch(/downloading .*acme-1.2.0.rflpack: [\d.]+ KiB of/);
    expect(JSON.parse(lockText())).toEqual({
      version: 1,
      packs: {
        acme: {
          version: "1.2.0",
          range: "^1.2.0",
          source: { type: "index", location: url },
          sha256: expect.stringMatching(/^\w{64}$/),
          signers: [],
        },
      },
    });
    expect(await run()).toMatchObject(RAN);
    expect(asked).toEqual(["index.json", "acme-1.2.0.rflpack"]);
  });

  it.each([
    ["acme@~1.0", "added acme 1.0.0"],
    ["acme@latest", "added acme 1.2.0"],
    ["acme@3.0.0-beta.1", "added acme 3.0.0-beta.1"],
    ["acme@2", 'no version of acme in "2" can load on this host\n  2.0.0: pack ABI'],
    ["acme@9", "the newest versions are: 3.0.0-beta.1, 2.0.0, 1.10.0"],
    ["acme@nope", "neither a version range nor a tag"],
    ["amce", 'did you mean "acme"?'],
  ])("%s", async (spec, text) => {
    const { stdout, stderr } = await project().pack("add", spec, "--from", index);
    expect(stdout + stderr).toContain(text);
  });

  it("takes a URL or a path, which stays relative to the lock file", async () => {
    const { url } = await serveIndex();
    const { pack, lockText } = project({ "vendor/text.rflpack": readFileSync(TEXT_PACK) });
    expect((await pack("add", `${url}/acme-1.0.0.rflpack`, join("vendor", "text.rflpack"))).stdout).toBe(
      "added acme 1.0.0\nadded reflow.pack.text 0.1.0\n",
    );
    expect(JSON.parse(lockText()).packs["reflow.pack.text"].source).toEqual({
      type: "bundle",
      location: "vendor/text.rflpack",
    });
    expect(await pack("add", `${url}/acme-2.0.0.rflpack`)).toMatchObject(failed("pack ABI 1001"));
    expect((await pack("add", url.replace("//", "//me:secret@"))).stderr).toContain("credentials");
  });

  it("tries again after a cut connection and a busy server", async () => {
    const faults = [
      (response, body) =>
        response
          .writeHead(200, { "content-length": body.length })
          .write(body.subarray(0, 999), () => response.destroy()),
      (response) => response.writeHead(503).end(),
    ];
    const { url } = await serveIndex(
      (name, response, body) =>
        name.endsWith("rflpack") && faults.length > 0 && [faults.shift()(response, body)],
    );
    const { stdout, stderr } = await project().pack("add", "acme", "--from", url);
    expect([stdout, stderr.match(/trying .* again/g).length]).toEqual(["added acme 1.2.0\n", 2]);
  });

  it.each([
    [
      "is always cut",
      (response, body) =>
        response.writeHead(200, { "content-length": body.length }).write("PK", () => response.destroy()),
      "cannot download",
    ],
    ["is another file", (response) => response.end(readFileSync(TEXT_PACK)), "wrong digest"],
  ])("leaves nothing behind when the bundle %s", async (_name, fault, text) => {
    const { url } = await serveIndex(
      (name, response, body) => name.endsWith("rflpack") && [fault(response, body)],
    );
    const { pack, cwd, cached } = project();
    expect(await pack("add", "acme", "--from", url)).toMatchObject(failed(text));
    expect([readdirSync(cwd), cached()]).toEqual([[], []]);
  });
});

describe("install, update, list and remove", () => {
  it("reproduces the lock file on another machine, then works offline and mends the cache", async () => {
    const { url, asked } = await serveIndex();
    const first = project();
    await first.pack("add", "acme@1.0.0", "--from", url);
    const lock = first.lockText().replace('"range": "1.0.0"', '"range": "^1"');
    const second = project({ "reflow.lock": lock, "graphs/g.json": graphNeeding({ acme: "1" }) });
    expect(await second.run("graphs/g.json")).toMatchObject(failed("reflow-pack install"));
    expect((await second.pack("list")).stdout).toMatch(/^acme +1\.0\.0 .* unsigned +not installed\n$/);
    expect(await second.pack("install", "--offline")).toMatchObject(failed("not in the cache"));
    expect((await second.pack("install")).stdout).toBe("acme 1.0.0 was fetched\n");

    asked.length = 0;
    expect((await second.pack("install")).stdout).toBe("acme 1.0.0 is in the cache\n");
    expect([await second.run("graphs/g.json"), asked, second.lockText()]).toMatchObject([RAN, [], lock]);

    copyFileSync(TEXT_PACK, second.cached()[0]);
    expect(await second.run("graphs/g.json")).toMatchObject(failed("reflow-pack install"));
    expect((await second.pack("install")).stdout).toContain("was fetched");

    expect((await second.pack("update")).stdout).toBe("moved acme from 1.0.0 to 1.2.0\n");
    expect(await second.pack("remove", "acme", "acne")).toMatchObject(failed('no pack "acne"'));
    expect((await second.pack("remove", "acme")).stdout).toBe("removed acme\n");
    expect((await second.pack("list", "--json")).stdout).toBe("[]\n");
  });

  it("refuses a bundle that has changed at its source", async () => {
    const { pack, cwd, lockText } = project({ "p.rflpack": readFileSync(release("p", "1.0.0")) });
    await pack("add", "p.rflpack");
    const other = project({
      "reflow.lock": lockText(),
      "p.rflpack": readFileSync(release("p", "1.0.0", { description: "new" })),
    });
    expect(await other.pack("install")).toMatchObject(failed("the lock file says sha256"));
    expect(readdirSync(cwd)).toEqual(["p.rflpack", "reflow.lock"]);
  });

  it("keeps a signed pack signed by the same key, unless told otherwise", async () => {
    const { pack, run } = project({ "graph.json": graphNeeding({ p: "*" }) });
    for (const [key, version] of [
      ["old", "1.0.0"],
      ["new", "1.1.0"],
    ]) {
      await pack("keygen", key);
      const file = release("p", version);
      await pack("sign", file, "--key", `${key}.key`);
      await pack("publish", file, "--to", "site");
      if (key === "old")
        expect((await pack("add", "p", "--from", "site", "--trust", "old.pub")).status).toBe(0);
    }
    expect(await pack("update")).toMatchObject(failed("p 1.1.0 is not signed by a trusted key"));
    expect((await pack("update", "--trust", "new.pub")).status).toBe(0);
    expect(await run("graph.json", "--trust", "old.pub")).toMatchObject(
      failed("not signed by a trusted key"),
    );
    expect(await run("graph.json", "--trust", "new.pub")).toMatchObject(RAN);
  });

  it.each([
    ['{\n<<<<<<< HEAD\n"version": 1', "merge conflict"],
    ['{"version": 2, "packs": {}}', "upgrade reflow-ts"],
    ['{"version": 1, "packs": {"a": {"sha256": "../x"}}}', 'entry for "a" is damaged'],
  ])("leaves the bad lock file %j as it is", async (text, problem) => {
    const { pack, lockText } = project({ "reflow.lock": text });
    expect(await pack("add", "acme", "--from", index)).toMatchObject(failed(problem));
    expect(lockText()).toBe(text);
  });
});

describe("a graph's packs", () => {
  it("get the command that adds one, when it is missing or out of range", async () => {
    const { run, pack } = project({
      "graph.json": graphNeeding({ acme: ">=1.1 <2" }),
      "bad.json": graphNeeding({ "../x": "1" }),
    });
    expect(await run()).toMatchObject(failed('run: reflow-pack add "acme@>=1.1 <2"'));
    await pack("add", "acme@1.0.0", "--from", index);
    expect(await run()).toMatchObject(failed("but the lock file has 1.0.0"));
    expect(await run("graph.json", "--pack", release("acme", "1.5.0"))).toMatchObject(RAN);
    expect(await run("graph.json", "--pack", release("acme", "2.5.0"))).toMatchObject(
      failed("but 2.5.0 is loaded"),
    );
    expect(await run("bad.json")).toMatchObject(failed('properties.packs["../x"] is not valid'));
  });
});

describe("a release", () => {
  it("is planned for the five native triples, musl and WASM", () => {
    const plan = (...args) => reflowPack(["plan", "--json", "--manifest", fromRoot("packs/text"), ...args]);
    expect(
      JSON.parse(plan("--tag", "v0.1.0").stdout).map(({ target, toolchain }) => `${target} ${toolchain}`),
    ).toEqual([
      "aarch64-apple-darwin rust",
      "aarch64-unknown-linux-gnu rust",
      `${WASM} assemblyscript`,
      "x86_64-apple-darwin rust",
      "x86_64-pc-windows-msvc rust",
      "x86_64-unknown-linux-gnu rust",
      "x86_64-unknown-linux-musl rust",
    ]);
    expect(plan("--tag", "v0.2.0")).toMatchObject(failed("has version 0.1.0"));
  });

  it("merges builds into the bundle that one build of them all gives", async () => {
    const binaries = {
      [WASM]: wasmBinary(),
      js: binaryOf(conformancePack("typescript"), "js"),
      "aarch64-apple-darwin": Buffer.from("x"),
    };
    const parts = Object.entries(binaries).map(([triple, data]) =>
      release("p", "1.0.0", triple.includes("apple") ? { descriptors: [] } : {}, { [triple]: data }),
    );
    const cwd = scratch();
    const merged = readFileSync(join(cwd, reflowPack(["merge", ...parts.reverse()], { cwd }).stdout.trim()));
    expect(merged.equals(bundleOf(binaries, { name: "p", version: "1.0.0" }))).toBe(true);
  });

  it.each([
    [() => release("p", "1.0.1"), "differ in their version"],
    [() => release("p", "1.0.0", {}, { [WASM]: Buffer.from("x") }), `two different ${WASM} builds`],
    [
      () => release("p", "1.0.0", { descriptors: [], templates: ["x"] }, { js: Buffer.from("x") }),
      "templates differ",
    ],
  ])("refuses to merge builds that do not belong together: %#", (other, problem) => {
    expect(reflowPack(["merge", release("p", "1.0.0"), other()], { cwd: scratch() })).toMatchObject(
      failed(problem),
    );
  });

  it("is made by the same workflow in a new pack as here", () => {
    const cwd = scratch();
    reflowPack(["new", ".", "--lang", "c"], { cwd });
    const workflow = ".github/workflows/pack-release.yml";
    expect(readFileSync(join(cwd, workflow), "utf8")).toBe(readFileSync(fromRoot(workflow), "utf8"));
    expect(readFileSync(join(cwd, ".github/workflows/release.yml"), "utf8")).toContain(`uses: ./${workflow}`);
  });
});
