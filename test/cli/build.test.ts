import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { identifyBinary } from "@reflow-ts/bundle/internal";
import AdmZip from "adm-zip";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  binaryOf,
  compileC,
  HOST,
  loadAlone,
  nativeBinary,
  TEXT_PACK,
  WASM,
  wasmBinary,
} from "../support/packs.js";
import { fromRoot, has, mustRun, reflowPack, scratch } from "../support/tools.js";

const HEAD = '[pack]\nname = "my.pack"\nversion = "0.1.0"\n';
const BUNDLE = join("target", "my.pack-0.1.0.rflpack");
const textWasm = () => binaryOf(TEXT_PACK, WASM);

/** Builds prebuilt `binaries`, by triple. */
function build(binaries, { pack = "", tail = "", args = [], env } = {}) {
  const files = Object.keys(binaries).map((triple) => `${triple} = "bin/${triple}.lib"\n`);
  const contents = Object.entries(binaries).map(([triple, data]) => [`bin/${triple}.lib`, data]);
  const cwd = scratch({
    "Reflow.pack.toml": `${HEAD}${pack}\n[targets.files]\n${files.join("")}${tail}`,
    ...Object.fromEntries(contents),
  });
  const result = reflowPack(["build", ...args], { cwd, env });
  return {
    ...result,
    cwd,
    inspect: () => JSON.parse(reflowPack(["inspect", BUNDLE, "--json"], { cwd }).stdout),
  };
}

function expectRefusal({ status, stderr, cwd }, text) {
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining(text) });
  expect(existsSync(join(cwd, "target"))).toBe(false);
}

describe("reflow-pack build", () => {
  it("bundles prebuilt files as the Rust Reflow's tool does", async () => {
    const cwd = scratch({
      "my_pack/Reflow.pack.toml": `${HEAD}description = "Words"\nauthors = ["A"]\nlicense = "MIT"\ntemplates = ["text.count", "text.words"]\n
        [targets.files]\n${WASM} = "../target/release/my_pack.wasm"\n[permissions]\nnetwork = ["example.com"]`,
      "target/release/my_pack.wasm": textWasm(),
    });
    const args = ["build", "--manifest", "my_pack/Reflow.pack.toml", "--out-dir", "target/packs"];
    const { stdout, status } = reflowPack(args, { cwd, env: { REFLOW_PACK_ABI_VERSION: "1000" } });
    expect([status, stdout]).toEqual([0, `${join("target", "packs", "my.pack-0.1.0.rflpack")}\n`]);
    const zip = new AdmZip(join(cwd, stdout.trim()), { noSort: true });
    expect(zip.getEntries().map((entry) => entry.entryName)).toEqual([
      "manifest.json",
      `lib/${WASM}/my_pack.wasm`,
    ]);
    expect(JSON.parse(zip.readAsText("manifest.json"))).toMatchObject({
      manifest_version: 1,
      name: "my.pack",
      version: "0.1.0",
      authors: ["A"],
      description: "Words",
      license: "MIT",
      reflow_pack_abi_version: 1000,
      entrypoint: "reflow_pack_register",
      templates: ["text.count", "text.words"],
      targets: { [WASM]: { file: `lib/${WASM}/my_pack.wasm`, kind: "wasm", size: textWasm().length } },
      permissions: { network: ["example.com"] },
    });
    expect((await loadAlone(join(cwd, stdout.trim()))).pack.templates).toHaveLength(2);
  });

  it("gives the same bytes for the same inputs, in any folder and time zone", () => {
    const [first, second] = ["UTC", "Asia/Tokyo"].map((TZ) =>
      readFileSync(join(build({ [WASM]: textWasm() }, { env: { TZ } }).cwd, BUNDLE)),
    );
    expect(first.equals(second)).toBe(true);
    expect(new AdmZip(first).getEntries()[0].header.time.getFullYear()).toBe(1980);
  });

  it("stamps the ABI from [abi], else from the environment, and warns when the binary's differs", () => {
    const env = { REFLOW_PACK_ABI_VERSION: "2000" };
    const stamped = build({ [WASM]: textWasm() }, { env });
    expect([stamped.inspect().reflow_pack_abi_version, stamped.stderr]).toEqual([
      2000,
      expect.stringContaining("has ABI 1000"),
    ]);
    expect(
      build({ [WASM]: textWasm() }, { env, tail: "[abi]\nversion = 1001" }).inspect().reflow_pack_abi_version,
    ).toBe(1001);
    expectRefusal(
      build({ [WASM]: textWasm() }, { env: { REFLOW_PACK_ABI_VERSION: "one" } }),
      "not an ABI version",
    );
  });

  it("refuses templates that differ between the manifest and a binary", () => {
    expectRefusal(
      build({ [WASM]: textWasm() }, { pack: 'templates = ["text.words", "text.cuont"]' }),
      '"text.cuont" is only in Reflow.pack.toml',
    );
  });

  it.skipIf(!has("rust-native"))("refuses templates that differ between two binaries", () => {
    expectRefusal(
      build({ [WASM]: textWasm(), [HOST]: nativeBinary() }),
      `"abi.echo" is only in the ${HOST} binary`,
    );
    expect(build({ [WASM]: wasmBinary(), [HOST]: nativeBinary() }).status).toBe(0);
  });

  it("stores a binary that is mostly zeros, which would look like a bomb if it were compressed", () => {
    const padding = Buffer.concat([Buffer.from([0, 0x80, 0x80, 0x80, 0x10]), Buffer.alloc(2 ** 25)]);
    expect(build({ [WASM]: Buffer.concat([textWasm(), padding]) }).inspect().host.target).toBe(WASM);
  });

  const toml =
    `${HEAD}description = "Café"\n\n[targets.files]\n${WASM} = "bin\\release\\new.wasm"\n`.replaceAll(
      "\n",
      "\r\n",
    );
  it.each([
    ["UTF-8 with a BOM", Buffer.from(`\uFEFF${toml}`)],
    ["UTF-16", Buffer.from(`\uFEFF${toml}`, "utf16le")],
    ["doubled backslashes", toml.replaceAll("\\", "\\\\")],
  ])("reads a manifest saved on Windows: %s", (_name, content) => {
    const cwd = scratch({ "Reflow.pack.toml": content, "bin/release/new.wasm": textWasm() });
    expect(reflowPack(["build"], { cwd }).status).toBe(0);
    expect(reflowPack(["inspect", BUNDLE], { cwd }).stdout).toContain("Café");
  });

  it.each([
    [
      `${HEAD}licence = "MIT"`,
      'Reflow.pack.toml:4: pack.licence is not a known key\n  did you mean "license"?',
    ],
    ['[pack]\nname = "x"', "Reflow.pack.toml:1: pack.version is missing"],
    [
      '[pack]\nname = "x"\nversion = "1.0"',
      'Reflow.pack.toml:3: pack.version must be a semantic version such as "1.2.0", not "1.0"',
    ],
    [`${HEAD}authors = "me"`, "Reflow.pack.toml:4: pack.authors must be an array of strings"],
    [`${HEAD}[target.files]`, 'Reflow.pack.toml:4: target is not a known key\n  did you mean "targets"?'],
    [
      `${HEAD}[targets.files]\n\nx86_64-linux-gnu = "a"`,
      "Reflow.pack.toml:6: targets.files.x86_64-linux-gnu: unknown triple",
    ],
    [`${HEAD}[targets.files]\naarch64-aple-darwin = "a"`, 'did you mean "aarch64-apple-darwin"?'],
    [`${HEAD}[targets.files]\n${WASM} = "a.wasm"`, "a.wasm: no such file"],
    [`${HEAD}[build.rust]`, "Cargo.toml, which does not exist"],
    [`${HEAD}description = "open`, "Reflow.pack.toml:4:"],
    [HEAD, "names nothing to bundle"],
  ])("gives file, line and key of a mistake: %#", (content, text) => {
    const cwd = scratch({ "Reflow.pack.toml": content });
    expectRefusal({ ...reflowPack(["build"], { cwd }), cwd }, text);
  });

  it.skipIf(!has("c-native"))(
    "reads backslashes as separators in lists of paths, and as escapes in flags",
    () => {
      const table = String.raw`[build.c]
      targets = ["native"]
      sources = [
        "src\new.c",
      ]
      flags = ["-DID=\"from.flag\""]`;
      const source =
        "#include <reflow_pack.h>\nstatic rf_status tick(rf_context *rf) { return RF_OK; }\nREFLOW_PACK(pack) { rf_actor(pack, ID, tick); }";
      const cwd = scratch({ "Reflow.pack.toml": HEAD + table, "src/new.c": source });
      expect(JSON.parse(reflowPack(["build", "--json"], { cwd }).stdout).templates).toEqual(["from.flag"]);
    },
  );

  it("shows the compiler's messages when the sources do not compile", () => {
    const cwd = scratch({
      "Reflow.pack.toml": `${HEAD}[build.assemblyscript]`,
      "assembly/index.ts": "const a: i32 = nope;",
    });
    expectRefusal({ ...reflowPack(["build"], { cwd }), cwd }, "Cannot find name 'nope'");
  });

  it("leaves out Rust when it is not installed and says so, unless that target was asked for", () => {
    const options = { cwd: scratch(), env: { CARGO: "no-such-cargo" } };
    const args = ["build", "--json", "--manifest", fromRoot("packs/text")];
    expectRefusal(
      { ...reflowPack([...args, "--target", "native"], options), ...options },
      "Rust is not installed\n  install it with:",
    );
    expect(JSON.parse(reflowPack(args, options).stdout)).toMatchObject({
      targets: [WASM],
      warnings: [expect.stringContaining(`left out ${HOST}`)],
    });
  });
});

describe.skipIf(!has("clang"))("binaries of other systems", () => {
  const cache = new Map();
  const compiled = (target, kind = "-shared") => {
    const system = target.includes("windows") ? ["-Wl,-noentry"] : [];
    const key = target + kind;
    if (!cache.has(key))
      cache.set(
        key,
        compileC(
          "clang",
          ["-target", target, kind, "-nostdlib", "-fuse-ld=lld", ...system],
          "int _start() { return 1; }",
        ),
      );
    return cache.get(key);
  };
  const TRIPLES = [
    "aarch64-apple-darwin",
    "x86_64-apple-darwin",
    "x86_64-pc-windows-msvc",
    "aarch64-pc-windows-msvc",
    "riscv64gc-unknown-linux-gnu",
    "i686-unknown-linux-gnu",
  ];
  const forTriple = (triple) => compiled(triple.replace("riscv64gc", "riscv64").replace("darwin", "macos11"));
  const foreign = TRIPLES.filter((triple) => triple !== HOST);

  it("bundles each under its own triple, and says that it could not check their templates", () => {
    const result = build(Object.fromEntries(foreign.map((triple) => [triple, forTriple(triple)])), {
      pack: 'templates = ["x"]',
    });
    expect(result.stderr).toContain("the templates are unchecked");
    expect(result.inspect()).toMatchObject({ templates: ["x"], host: { target: null } });
    expect(Object.keys(result.inspect().targets)).toEqual(foreign.toSorted());
  });

  it.each([
    ["aarch64-apple-darwin", "x86_64-apple-darwin", "wrong architecture: the binary is for aarch64 macOS"],
    [
      "x86_64-pc-windows-msvc",
      "aarch64-pc-windows-msvc",
      "wrong architecture: the binary is for x86_64 Windows",
    ],
    [
      "i686-unknown-linux-gnu",
      "x86_64-unknown-linux-gnu",
      "wrong architecture: the binary is for i686 Linux",
    ],
    ["x86_64-apple-darwin", "x86_64-unknown-linux-gnu", "wrong OS: the binary is for x86_64 macOS"],
    ["x86_64-pc-windows-msvc", WASM, "wrong OS"],
  ])("refuses %s filed as %s", (actual, filed, text) =>
    expectRefusal(build({ [filed]: forTriple(actual) }), text),
  );

  it("refuses WASM filed as native, a program, and a text file", () => {
    expectRefusal(build({ [HOST]: textWasm() }), "the binary is for WASM");
    expectRefusal(
      build({ "x86_64-unknown-linux-gnu": compiled("x86_64-linux-gnu", "-pie") }),
      "a program or object file",
    );
    expectRefusal(build({ [HOST]: "version https://git-lfs" }), "not an ELF, Mach-O, PE or WASM binary");
  });

  it("accepts a universal macOS binary under either of its architectures", () => {
    const slices = ["x86_64-apple-darwin", "aarch64-apple-darwin"].map(forTriple);
    const header = Buffer.alloc(48);
    for (const [index, word] of [
      0xcafebabe,
      2,
      0,
      0,
      48,
      slices[0].length,
      0,
      0,
      0,
      48 + slices[0].length,
      slices[1].length,
    ].entries()) {
      header.writeUInt32BE(word, index * 4);
    }
    expect(identifyBinary(Buffer.concat([header, ...slices])).architectures).toEqual(["x86_64", "aarch64"]);
  });

  it("reads damaged headers without hanging or throwing anything but a ReflowError", () => {
    const binaries = [...TRIPLES.map(forTriple), ...(has("rust-native") ? [nativeBinary()] : [])];
    const damage = fc.array(fc.tuple(fc.nat(3000), fc.constantFrom(0, 1, 0x7f, 0xff)), { maxLength: 30 });
    fc.assert(
      fc.property(
        fc.nat(binaries.length - 1),
        damage,
        fc.option(fc.nat(3000), { freq: 2 }),
        (pick, changes, length) => {
          const bytes = Buffer.from(binaries[pick].subarray(0, length ?? undefined));
          for (const [at, byte] of changes) bytes[at] = byte;
          try {
            identifyBinary(bytes);
          } catch (error) {
            expect(error.code).toBe("BINARY_INVALID");
          }
        },
      ),
      { numRuns: fc.readConfigureGlobal().numRuns * 10 },
    );
  });
});

describe.skipIf(!has("musl") || !has("gcc"))("glibc and musl", () => {
  const MUSL = HOST.replace("gnu", "musl");
  const library = (compiler) =>
    compileC(
      compiler,
      ["-shared", "-fPIC"],
      "#include <stdlib.h>\nvoid *grow(void *p) { return reallocarray(p, 2, 2); }",
    );

  it("refuses a glibc binary filed as musl, and the reverse", () => {
    expectRefusal(build({ [MUSL]: library("gcc") }), "wrong libc: the binary is for");
    expectRefusal(build({ [HOST]: library("musl-gcc") }), "Linux with musl, but");
    expect(build({ [MUSL]: library("musl-gcc"), [WASM]: textWasm() }).inspect().host).toMatchObject({
      target: WASM,
      skipped: [{ target: HOST }],
    });
  });

  it("finds the minimum glibc that readelf does", () => {
    const binary = library("gcc");
    expect(mustRun("readelf", ["-V", "x"], { cwd: scratch({ x: binary }) })).toContain("GLIBC_2.26");
    expect(identifyBinary(binary)).toMatchObject({ libc: "glibc", minGlibc: "2.26" });
  });
});

describe("abi, inspect and unpack", () => {
  it("prints the ABI as the Rust Reflow's tool does", () => {
    expect(reflowPack(["abi"]).stdout).toBe(`abi_version = 1000\nhost_triple = ${HOST}\n`);
    expect(JSON.parse(reflowPack(["abi", "--json"]).stdout)).toEqual({
      abi_version: 1000,
      host_triple: HOST,
    });
  });

  it("shows ABI, triples, sizes, templates and this host's choice", () => {
    const { stdout } = reflowPack(["inspect", TEXT_PACK]);
    for (const part of [
      /ABI +1000/,
      /wasm32-unknown-unknown +wasm +[\d.]+ KiB/,
      /in: string/,
      /top: integer = 10/,
    ])
      expect(stdout).toMatch(part);
    expect(stdout).toContain(`would load ${has("rust-native") ? HOST : WASM}`);
    if (has("rust-native") && HOST.includes("gnu")) expect(stdout).toMatch(/glibc >= 2\.\d+/);
  });

  it("shows a pack's escape sequences as text", () => {
    const { cwd } = build({ [WASM]: textWasm() }, { pack: 'description = "\\u001b[2Jgone"' });
    expect(reflowPack(["inspect", BUNDLE], { cwd }).stdout).toContain("\\x1b[2Jgone");
  });

  it("unpacks into a new or an existing folder, and replaces nothing", () => {
    const cwd = scratch({ "old/keep.txt": "kept" });
    for (const folder of ["new/deep", "old"]) {
      const { files } = JSON.parse(reflowPack(["unpack", TEXT_PACK, folder, "--json"], { cwd }).stdout);
      expect(
        readFileSync(
          join(
            cwd,
            folder,
            files.find((file) => file.endsWith(".wasm")),
          ),
        ).equals(textWasm()),
      ).toBe(true);
    }
    expect(reflowPack(["unpack", TEXT_PACK, "old"], { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("already exists"),
    });
    expect(readdirSync(join(cwd, "old"))).toEqual(["keep.txt", "lib", "manifest.json"]);
  });

  it.each([[[]], [["inspect"]], [["biuld"]], [["abi", "--nope"]]])(
    "exits with 2 for the wrong usage %j",
    (args) => {
      expect(reflowPack(args)).toMatchObject({ status: 2, stdout: "" });
    },
  );
});
