import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { buildPack } from "reflow-ts/sdk";
import { afterEach, beforeAll, describe, expect, it, vi } from "vitest";
import { binaryOf, conformancePack, HOST, loadAlone, runNode, WASM } from "../support/packs.js";
import { failure, fromRoot, has, mustRun, scratch } from "../support/tools.js";

const read = (path) => readFileSync(fromRoot(path), "utf8");
const SCAFFOLD = read("packages/sdk/scaffolds/c/src/pack.c");
const STRICT = ["-Wall", "-Wextra", "-Wpedantic", "-Werror"];
const MAIN = `#include <reflow_pack.h>
#ifdef __cplusplus
extern "C"
#endif
void declare_words(rf_pack *pack);
REFLOW_PACK(pack) { declare_words(pack); }
`;

/** Builds `files`, which are all sources unless `keys` says otherwise. */
async function build(target, files, keys = {}) {
  const table = Object.entries({ sources: Object.keys(files), flags: STRICT, ...keys });
  const lines = table.map(([key, value]) => `${key} = ${JSON.stringify(value)}`);
  const manifest = ["[pack]", 'name = "c.test"', 'version = "1.0.0"', "[build.c]", ...lines].join("\n");
  const folder = scratch({ ...files, "Reflow.pack.toml": manifest });
  let output = "";
  const onOutput = (text) => {
    output += text;
  };
  const built = buildPack({ manifest: folder, outDir: folder, targets: [target], onOutput });
  return (await built.catch((error) => Promise.reject(Object.assign(error, { output })))).file;
}

const reasons = ({ failures }) => failures.map(({ message }) => message);
const containing = (...texts) => texts.map((text) => expect.stringContaining(text));

afterEach(() => vi.unstubAllEnvs());

for (const [backEnd, target] of [
  ["native", HOST],
  ["wasm", WASM],
]) {
  describe.skipIf(!has(`c-${backEnd}`))(`a C pack, ${backEnd}`, () => {
    let run;
    beforeAll(async () => {
      const { registry } = await loadAlone(await build(target, { "pack.c": read("test/sdk/c/misuse.c") }));
      run = (inputs) => runNode(registry, "misuse", { in: inputs });
    });

    it.each([
      ["bad key", "text is not valid UTF-8 at byte 1"],
      ["bad log", "text is not valid UTF-8 at byte 0"],
      ["bad reason", "a??z"],
      ["no reason", "the actor failed without giving a reason"],
      ["left open", "an array or object is still open"],
      ["sent while open", "an array or object is still open"],
      ["never opened", "rf_end needs an open Array or Object"],
      ["push to object", "rf_push needs an open Array"],
      ["put in nothing", "rf_put needs an open Object"],
      ["nested message", "Flow is a message, and can only be a whole packet"],
      ["wrong content", "Error cannot hold Integer"],
      ["too deep", "nested more than 256 levels deep"],
      [[[]], "nested more than 256 levels deep"],
      ["too large", "do not fit in a frame of 1 GiB"],
      ["no memory", "out of memory"],
      ["save", "only a snapshot can save"],
      [{}, 'the object has no key "n"'],
      [{ n: "1" }, 'key "n" holds String, not Float'],
    ])("fails the tick %j alone", async (order, reason) => {
      const result = await run(["before", order, "after"]);
      expect([result.out, reasons(result)]).toEqual([["before", "after"], containing(reason)]);
    });

    it("formats long text, reads optional keys, and nests an input up to the limit", async () => {
      const nested = JSON.parse(`${"[".repeat(256)}1${"]".repeat(256)}`);
      const result = await run(["long format", { skip: 1 }, { m: [1], n: 2 }, [1]]);
      expect(result).toMatchObject({ out: ["7".padStart(10_000), 2, nested], failures: [] });
    });

    it("sends as text exactly the bytes that are UTF-8", async () => {
      const leads = [0x41, 0x80, 0xc0, 0xc1, 0xc2, 0xdf, 0xe0, 0xe1, 0xed, 0xef, 0xf0, 0xf1, 0xf4, 0xf5];
      const follower = fc.constantFrom(0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0);
      const parts = fc.tuple(fc.nat(9), fc.constantFrom(...leads), fc.array(follower, { maxLength: 3 }));
      const inputs = fc
        .sample(parts, 5000)
        .map(([ascii, lead, rest]) => Buffer.from([...Buffer.alloc(ascii, "a"), lead, ...rest]));
      expect((await run(inputs)).out).toEqual(inputs.filter((bytes) => isUtf8(bytes)).map(String));
    });

    it("builds the scaffold to the same bytes in any folder, without this machine's paths", async () => {
      const where = "const char *volatile where = __FILE__;\nrf_description(actor, where);\n  rf_inport(";
      const files = { "src/pack.c": SCAFFOLD.replace("rf_inport(", where) };
      const [first, second] = [await build(target, files), await build(target, files)];
      const binary = Buffer.from(binaryOf(first, target));
      expect(binary.equals(binaryOf(second, target))).toBe(true);
      const texts = ["src/pack.c", "a folder", fromRoot(""), "reflow-build-", "rfi_"];
      expect(texts.filter((text) => binary.includes(text))).toEqual(["src/pack.c"]);

      const { registry } = await loadAlone(first);
      const greet = (config) => runNode(registry, "my.pack.greet", { name: ["Zoë", ""] }, { config });
      expect(await greet({})).toMatchObject({
        out: ["Hello, Zoë!"],
        failures: [failure("ACTOR_FAILED", "the name is empty")],
      });
      expect((await greet({ greeting: "Hi" })).out).toEqual(["Hi, Zoë!"]);
    });

    it("shows the compiler's messages for a fault in the source", async () => {
      await expect(build(target, { "pack.c": "int broken = ;" })).rejects.toMatchObject({
        code: "COMPILE_FAILED",
        output: expect.stringContaining("pack.c:1:"),
      });
    });

    it("refuses a function that is defined nowhere", async () => {
      await expect(build(target, { "pack.c": MAIN })).rejects.toSatisfy(({ message, output }) =>
        `${message}${output}`.includes("declare_words"),
      );
    });
  });

  describe.skipIf(!has(`cpp-${backEnd}`)).each(["main.cc", "main.c"])(`C++ with %s, ${backEnd}`, (main) => {
    let loaded;
    const logs = [];
    const run = (inputs) =>
      runNode(loaded.registry, "words", { in: inputs }, { onLog: (entry) => logs.push(entry) });
    beforeAll(async () => {
      const files = { [main]: MAIN, "more words/words.cpp": read("test/sdk/c/words.cpp") };
      const flags = [...STRICT, "-std=c11", "-std=c++17", "-lm"];
      loaded = await loadAlone(await build(target, files, { flags }));
    });

    it("keeps an object as its state, through a panic and a failure in the library", async () => {
      const result = await run(["a", "panic", "range", "b"]);
      expect([result.out, reasons(result)]).toEqual([
        ["a++b++"],
        containing("panic: in C++", target === WASM ? "WASM trap" : "exception: "),
      ]);
      expect(logs).toMatchObject([{ level: "debug", text: "dropping 2" }]);
    });

    it.skipIf(target === WASM)("fails the tick that throws, and runs its destructors", async () => {
      const result = await run(["throw", "int", "panic", "live"]);
      expect([result.out, reasons(result)]).toEqual([
        [1, ""],
        containing("exception: thrown", "exception: not a std::exception", "panic: in C++"),
      ]);
    });
  });
}

describe("the header", () => {
  const include = `-I${fromRoot("packages/sdk/c")}`;
  it.for([
    ["gcc", "c11", ["gcc"]],
    ["g++", "c++17", ["gcc", "cpp-native"]],
    ["clang", "c11", ["clang", "c-native"]],
    ["clang++", "c++17", ["clang", "cpp-native"]],
  ])("compiles without warnings under %s", ([compiler, standard, needs], { skip }) => {
    skip(!needs.every(has));
    const language = standard === "c11" ? "c" : "c++";
    const args = [...STRICT, "-O2", `-std=${standard}`, include, "-c", "-x", language];
    const cwd = scratch({ unused: "#include <reflow_pack.h>\n" });
    expect(mustRun(compiler, [...args, fromRoot("test/abi/c/src/pack.c"), "unused"], { cwd })).toBe("");
  });

  it.skipIf(!has("gcc"))("stays within its memory on damaged requests, and when allocations fail", () => {
    const program = join(scratch(), "stress");
    const sanitize = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"];
    // The program has no Node-API to link with, and never calls it.
    const link = ["-no-pie", "-Wl,--unresolved-symbols=ignore-all"];
    mustRun("gcc", [...sanitize, ...link, include, fromRoot("test/sdk/c/stress.c"), "-o", program]);
    expect(mustRun(program, [])).toBe("6000 rounds\n");
  });

  it.skipIf(!has("c-native"))("gives each thread its own actors", () => {
    const script = `
      import { once } from "node:events";
      import { isMainThread, parentPort, Worker } from "node:worker_threads";
      import { loadPack, Network } from ${JSON.stringify(pathToFileURL(fromRoot("dist/index.js")))};
      await loadPack(${JSON.stringify(conformancePack("c"))}, { target: "${HOST}" });
      const net = new Network().addNode("sum", "abi.total");
      const outputs = net.outputs("sum", "out");
      const workers = isMainThread ? [1, 2].map(() => once(new Worker(new URL(import.meta.url)), "message")) : [];
      await net.start();
      await net.feed("sum", "in", Array(100_000).fill(1));
      const [{ value }] = await Promise.all([outputs.next(), net.end()]);
      if (isMainThread) console.log(value.data, ...(await Promise.all(workers)).flat());
      else parentPort.postMessage(value.data);`;
    const cwd = scratch({ "threads.mjs": script });
    expect(mustRun(process.execPath, ["threads.mjs"], { cwd, env: { FORCE_COLOR: "0" } })).toBe(
      "100100 100100 100100\n",
    );
  });
});

describe("[build.c]", () => {
  it.each([
    ["CC", HOST, "pack.c", "the C compiler"],
    ["CXX", HOST, "pack.cxx", "the C++ compiler"],
    ["WASI_SDK_PATH", WASM, "pack.c", "the C compiler"],
  ])("says how to install the compiler when %s names none", async (variable, target, source, what) => {
    vi.stubEnv(variable, "no-such-tool");
    await expect(build(target, { [source]: SCAFFOLD })).rejects.toMatchObject({
      code: "TOOLCHAIN_MISSING",
      message: expect.stringContaining(`${what} no-such-tool`),
      hints: containing("install it with: "),
    });
  });

  it.skipIf(!has("gcc"))("tells a compiler without its headers from a fault in the source", async () => {
    vi.stubEnv("CC", "gcc -nostdinc");
    await expect(build(HOST, { "pack.c": SCAFFOLD })).rejects.toEqual(
      failure("TOOLCHAIN_MISSING", "the C library of gcc"),
    );
  });

  it.skipIf(!has("cpp-native"))("catches from a C++ file that lacks the header", async () => {
    const files = {
      "pack.c": `void fault(void);\n${SCAFFOLD.replace("rf_span greeting", "fault();\nrf_span greeting")}`,
      "fault.cpp": 'extern "C" void fault() { throw 1; }\n',
    };
    const { registry } = await loadAlone(await build(HOST, files));
    expect(reasons(await runNode(registry, "my.pack.greet", { name: ["a"] }))).toEqual(
      containing("exception"),
    );
  });

  it.each([
    [[], "is empty"],
    [["pack.rs"], "neither C nor C++"],
    [["absent.c"], "which does not exist"],
  ])("refuses the sources %j", async (sources, problem) => {
    await expect(build(HOST, {}, { sources })).rejects.toEqual(failure("PACK_TOML_INVALID", problem));
  });
});
