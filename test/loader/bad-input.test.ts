import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { defineActor, inspectPack, listPacks, loadPack, Network, TemplateRegistry } from "reflow-ts";
import { beforeAll, describe, expect, it } from "vitest";
import {
  bundleOf,
  compileC,
  describeFile,
  HOST,
  loadAlone,
  runNode,
  STANDARD,
  tampered,
  WASM,
  wasmBinary,
  zipOf,
} from "../support/packs.js";
import { failure, fromRoot, has, mustRun, reflowPack, scratch } from "../support/tools.js";

const good = () => bundleOf({ [WASM]: wasmBinary() });
const edited = (edit) => () => tampered(good(), edit);
const withEntry = (name, content = "x") => edited((_, files) => (files[name] = content));
const FILE = `lib/${WASM}/pack.bin`;

const rustReflowPack = () =>
  zipOf({
    "manifest.json": JSON.stringify({
      manifest_version: 1,
      name: "rust.pack",
      version: "0.2.0",
      authors: [],
      description: null,
      license: null,
      reflow_pack_abi_version: 1380148208,
      entrypoint: "reflow_pack_register",
      targets: { [HOST]: { file: `lib/${HOST}/libpack.so` } },
      templates: ["tpl_x"],
    }),
    [`lib/${HOST}/libpack.so`]: "library",
  });

function lyingAboutSize() {
  const bytes = tampered(good(), (_, files) => (files[FILE] = Buffer.alloc(8 << 20)));
  // The size field of the last central directory entry.
  bytes.writeUInt32LE(100, bytes.lastIndexOf("PK\x01\x02") + 24);
  return bytes;
}

function liar(abi) {
  const folder = scratch();
  const asc = fromRoot("packages/sdk/node_modules/assemblyscript/bin/asc.js");
  const options = [
    "-O",
    "--runtime",
    "stub",
    "--use",
    "abort=",
    "--use",
    `ABI=${abi}`,
    "-o",
    join(folder, "liar.wasm"),
  ];
  mustRun(process.execPath, [asc, "liar.ts", ...options], { cwd: fromRoot("test/fixtures") });
  return readFileSync(join(folder, "liar.wasm"));
}

/** Faults of the file itself, which every command must refuse. */
const DAMAGED = [
  ["an empty file", () => Buffer.alloc(0), "BUNDLE_NOT_ZIP", "it is empty"],
  ["text", () => Buffer.from("hello, world"), "BUNDLE_NOT_ZIP", "not a zip"],
  ["a truncated bundle", () => good().subarray(0, 3000), "BUNDLE_TRUNCATED", "truncated"],
  [
    "a damaged index",
    () => {
      const bytes = good();
      bytes[bytes.indexOf("PK\x01\x02")] = 0;
      return bytes;
    },
    "BUNDLE_CORRUPT",
    "index",
  ],
  [
    "damaged data",
    () => {
      const bytes = good();
      bytes[bytes.indexOf(FILE) + 3000] ^= 1;
      return bytes;
    },
    /BUNDLE_(CORRUPT|BOMB)/,
    "pack.bin",
  ],
  ["no manifest", () => zipOf({ "readme.txt": "x" }), "MANIFEST_MISSING", "no manifest.json"],
  ["a zipped folder", () => zipOf({ "pack/manifest.json": "{}" }), "MANIFEST_MISSING", "not the folder"],
  [
    "a manifest that is not JSON",
    () => zipOf({ "manifest.json": '{\n"name" 1}' }),
    "MANIFEST_INVALID",
    "line 2",
  ],
  [
    "a manifest without a name",
    edited((manifest) => delete manifest.name),
    "MANIFEST_INVALID",
    "name is missing",
  ],
  [
    "a name that is a path",
    edited((manifest) => (manifest.name = "../x")),
    "MANIFEST_INVALID",
    "name must be",
  ],
  ["a bad version", edited((manifest) => (manifest.version = "v1")), "MANIFEST_INVALID", "semantic version"],
  [
    "a target without a digest",
    edited((manifest) => delete manifest.targets[WASM].sha256),
    "MANIFEST_INVALID",
    "sha256 is missing",
  ],
  [
    "a target without its file",
    edited((_, files) => delete files[FILE]),
    "MANIFEST_INVALID",
    "is not in the bundle",
  ],
  [
    "a bad descriptor",
    edited((manifest) => (manifest.descriptors[0].inports = 1)),
    "MANIFEST_INVALID",
    "abi.echo",
  ],
  [
    "a later manifest version",
    edited((manifest) => (manifest.manifest_version = 2)),
    "MANIFEST_VERSION",
    "upgrade",
  ],
  [
    "a repeated template id",
    edited((manifest) => manifest.templates.push("abi.echo")),
    "TEMPLATE_DUPLICATE",
    '"abi.echo"',
  ],
  ["a wrong digest", edited((_, files) => files[FILE][100]++), "DIGEST_MISMATCH", "wrong digest"],
  ...["../evil", "lib/../../evil", "/tmp/evil", "..\\evil", "C:/evil", "lib/nul", "lib/a\0b"].map((name) => [
    `the entry ${JSON.stringify(name)}`,
    withEntry(name),
    "BUNDLE_UNSAFE_PATH",
    "escapes the folder",
  ]),
  [
    "a target outside the bundle",
    edited((manifest) => (manifest.targets[WASM].file = "../x")),
    "BUNDLE_UNSAFE_PATH",
    "escapes",
  ],
  [
    "a link",
    () => zipOf({ link: "/etc" }, (entry) => (entry.attr = (0o120777 << 16) >>> 0)),
    "BUNDLE_UNSAFE_PATH",
    "is a link",
  ],
  ["a decompression bomb", withEntry("zeros", Buffer.alloc(40 << 20)), "BUNDLE_BOMB", "200 times"],
  ["a bomb that lies about its size", lyingAboutSize, "BUNDLE_BOMB", "100 bytes it declares"],
  ["a name of 30,000 folders", withEntry(`${"a/".repeat(30_000)}x`), "BUNDLE_TOO_LARGE", "512 bytes"],
  [
    "too many entries",
    () => zipOf(Object.fromEntries(Array.from({ length: 1025 }, (_, n) => [`f${n}`, ""]))),
    "BUNDLE_TOO_LARGE",
    "1024 entries",
  ],
];

/** Sound bundles that this host cannot load. `inspect` shows them, and says why. */
const UNLOADABLE = [
  [
    "a newer minor ABI",
    edited((manifest) => (manifest.reflow_pack_abi_version = 1001)),
    "ABI_MISMATCH",
    "pack ABI 1001 != host ABI 1000",
  ],
  [
    "another major ABI, with descriptors unknown here",
    edited((manifest) =>
      Object.assign(manifest, { reflow_pack_abi_version: 2000, descriptors: [{ id: 1 }] }),
    ),
    "ABI_MISMATCH",
    "pack ABI 2000 != host ABI 1000",
  ],
  [
    "other triples only",
    () => bundleOf({ "s390x-unknown-linux-gnu": Buffer.from("x"), "i686-pc-windows-msvc": Buffer.from("x") }),
    "TARGET_MISSING",
    `has no build for triple ${HOST}\n  it has: i686-pc-windows-msvc, s390x-unknown-linux-gnu`,
  ],
  ["a pack of the Rust Reflow", rustReflowPack, "PACK_FOREIGN", "built for the Rust Reflow"],
  [
    "a build that is no binary",
    () => bundleOf({ [WASM]: Buffer.from("some text") }),
    "TARGET_UNAVAILABLE",
    "not an ELF",
  ],
];

async function expectRefused(bytes, code, text) {
  const registry = new TemplateRegistry();
  const error = await loadPack(bytes, { registry }).catch((thrown) => thrown);
  expect(error).toMatchObject({
    name: "ReflowError",
    code: expect.stringMatching(code),
    message: expect.stringContaining(text),
  });
  expect([registry.list(), listPacks(registry)]).toEqual([STANDARD, []]);
}

describe("a bad bundle", () => {
  it.each(DAMAGED)(
    "%s is refused by load, inspect and unpack, which leave nothing behind",
    async (_name, make, code, text) => {
      const bytes = make();
      await expectRefused(bytes, code, text);
      await expect(inspectPack(bytes)).rejects.toThrow(text);
      const folder = scratch({ "in/bad.rflpack": bytes });
      expect(reflowPack(["unpack", "bad.rflpack", "out"], { cwd: join(folder, "in") })).toMatchObject({
        status: 1,
        stdout: "",
        stderr: expect.stringContaining(text),
      });
      expect(readdirSync(folder, { recursive: true })).toEqual(["in", join("in", "bad.rflpack")]);
      expect(existsSync(process.env.REFLOW_PACK_CACHE)).toBe(false);
    },
  );

  it.each(UNLOADABLE)("%s is refused, and inspect says why", async (_name, make, code, text) => {
    await expectRefused(make(), code, text);
    expect((await inspectPack(make())).host).toMatchObject({
      target: null,
      reason: expect.stringContaining(text),
    });
  });

  it("is refused when its binary's templates are not the manifest's", async () => {
    await expectRefused(
      edited((manifest) => (manifest.descriptors[0].inports[0].name = "x"))(),
      "TEMPLATE_MISMATCH",
      '"abi.echo" differs in its inports',
    );
    await expectRefused(
      edited((manifest) => Object.assign(manifest, { descriptors: [], templates: ["x"] }))(),
      "TEMPLATE_MISMATCH",
      '"x" is only in the manifest',
    );
  });

  it("is refused when its binary has another ABI than its manifest says, or is no pack", async () => {
    const holding = (data) =>
      edited((manifest, files) =>
        Object.assign(manifest.targets[WASM], describeFile((files[FILE] = data))),
      )();
    await expectRefused(holding(liar(2000)), "ABI_MISMATCH", "pack ABI 2000 != host ABI 1000");
    await expectRefused(holding(Buffer.from("\0asm\x01\0\0\0")), "BINARY_NOT_A_PACK", "does not export");
    await expectRefused(holding(wasmBinary().subarray(0, 999)), "TARGET_UNAVAILABLE", "does not compile");
  });

  it.skipIf(!has("gcc"))("recognises a raw library of the Rust Reflow without running it", async () => {
    const source =
      "__attribute__((constructor)) void crash() { __builtin_trap(); } int reflow_pack_abi_version() { return 7; }";
    await expectRefused(compileC("gcc", ["-shared", "-fPIC"], source), "PACK_FOREIGN", "Rust Reflow");
  });

  it("registers none of its templates when one id is taken", async () => {
    const registry = new TemplateRegistry().register(defineActor({ id: "abi.faulty", run() {} }));
    await expect(loadPack(good(), { registry })).rejects.toEqual(
      failure("TEMPLATE_DUPLICATE", 'duplicate template id "abi.faulty"'),
    );
    expect([registry.list(), listPacks(registry)]).toEqual([["abi.faulty", ...STANDARD], []]);
    registry.unregister("abi.faulty");
    await loadPack(good(), { registry });
    const rival = bundleOf({ [WASM]: wasmBinary() }, { name: "rival" });
    await expect(loadPack(rival, { registry })).rejects.toThrow(
      "it already belongs to pack abi.conformance 1.0.0",
    );
  });

  it("either works or gets a ReflowError, wherever its bytes are damaged", async () => {
    const original = good();
    const nearAnEnd = fc
      .integer({ min: -250, max: 700 })
      .map((at) => (at + original.length) % original.length);
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(nearAnEnd, fc.nat(255)), { minLength: 1, maxLength: 3 }),
        async (damage) => {
          const bytes = Buffer.from(original);
          for (const [at, byte] of damage) bytes[at] = byte;
          expect(["abi.conformance", "ReflowError"]).toContain(
            (await inspectPack(bytes).catch((error) => error)).name,
          );
        },
      ),
      { numRuns: fc.readConfigureGlobal().numRuns * 5 },
    );
  });
});

describe("a malformed frame from a pack", () => {
  let registry;
  beforeAll(async () => {
    ({ registry } = await loadAlone(liar(1000)));
  });

  const frame = (hex, length = hex.replaceAll(" ", "").length / 2 + 4) => {
    const bytes = Buffer.from(`00000000${hex.replaceAll(" ", "")}`, "hex");
    bytes.writeUInt32LE(length);
    return bytes;
  };

  it.each([
    ["an impossible length", frame("02", 2 ** 31), "FRAME_MALFORMED", "impossible length"],
    ["an address outside the memory", Buffer.from([0]), "FRAME_MALFORMED", "outside the module's memory"],
    ["no result", frame(""), "FRAME_MALFORMED", "fewer results"],
    ["two results", frame("01 00 02 02 02"), "FRAME_MALFORMED", "more results"],
    ["an unknown record", frame("7f"), "FRAME_MALFORMED", "unknown record 127, at byte 4"],
    ["an unknown tag after a good packet", frame("01 00 02 01 00 7f 02"), "FRAME_MALFORMED", "unknown tag"],
    ["a string that overruns", frame("01 00 06 ff000000 02"), "FRAME_MALFORMED", "overruns"],
    ["a huge array", frame("01 00 08 ffffffff 02"), "FRAME_MALFORMED", "overruns"],
    ["text that is not UTF-8", frame("01 00 06 01000000 ff 02"), "FRAME_MALFORMED", "UTF-8"],
    ["a port that does not exist", frame("01 01 00 02"), "PORT_UNKNOWN", "no outport number 1"],
    ["stream data out of nowhere", frame("01 00 19 00000000 02"), "STREAM_CLOSED", "no open stream"],
    ["a trap outside any tick", Buffer.alloc(0), "PACK_TRAP", "unreachable"],
  ])("with %s fails that call alone", async (_name, bad, code, text) => {
    const net = new Network({ registry }).addNode("liar", "liar");
    const outputs = net.outputs("liar", "out");
    await net.start();
    for (const packet of [bad, frame("01 00 06 01000000 61 02")]) {
      await net.send("liar", "in", packet);
      await net.idle();
    }
    await expect(net.end()).rejects.toEqual(failure("RUN_FAILED", 'node "liar"'));
    expect(net.deadLetters.map(({ error }) => error)).toEqual([failure(code, text)]);
    expect([(await outputs.next()).value.data, (await outputs.next()).done]).toEqual(["a", true]);
  });

  it("leaves every tick of the batch accounted for", async () => {
    const { out, failures } = await runNode(registry, "liar", { in: Array(60).fill(frame("01 00 00 02")) });
    expect(out.length + failures.length).toBe(60);
    expect(failures.at(-1)).toEqual(failure("FRAME_MALFORMED", "fewer results"));
  });
});
