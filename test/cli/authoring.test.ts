import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import AdmZip from "adm-zip";
import { defineActor, inspectPack, Stream } from "reflow-ts";
import { testActor } from "reflow-ts/testing";
import { describe, expect, it } from "vitest";
import {
  binaryOf,
  bundleOf,
  conformancePack,
  HOST,
  loadAlone,
  TEXT_PACK,
  tampered,
  WASM,
  wasmBinary,
} from "../support/packs.js";
import { exec, fromRoot, reflowPack, scratch } from "../support/tools.js";

const js = () => binaryOf(conformancePack("typescript"), "js");

/** The conformance pack with a WASM build and a `js` one. */
function twoTargets(module = js()) {
  return bundleOf({ [WASM]: wasmBinary(), js: module, "s390x-unknown-linux-gnu": Buffer.from("x") });
}

describe("reflow-pack new", () => {
  it("writes a pack that builds and passes its cases, named after its folder", () => {
    const cwd = scratch();
    expect(reflowPack(["new", "Crème Brûlée", "--lang", "assemblyscript"], { cwd }).stderr).toContain(
      "created pack creme-brulee",
    );
    const { status, stdout } = reflowPack(["test"], { cwd: join(cwd, "Crème Brûlée") });
    expect([status, stdout]).toEqual([0, expect.stringContaining(`2 of 2 cases passed on ${WASM}`)]);
  });

  it("replaces nothing, and suggests a language", () => {
    const cwd = scratch({ "cases.json": "mine" });
    expect(reflowPack(["new", ".", "--lang", "rust"], { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("cases.json already exists"),
    });
    expect(reflowPack(["new", "x", "--lang", "typscript"], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('"typescript"'),
    });
    expect(readdirSync(cwd)).toEqual(["cases.json"]);
  });
});

describe("reflow-pack test", () => {
  const run = (cases, bundle = twoTargets()) =>
    reflowPack(["test", "p.rflpack"], {
      cwd: scratch({
        "p.rflpack": bundle,
        "cases.json": typeof cases === "string" ? cases : JSON.stringify({ cases }),
      }),
    });

  it("runs every case on every target that can run here", () => {
    const stream = { type: "StreamHandle", data: "héllo" };
    const kinds = [{ type: "Float", data: 2 }, { type: "Bytes", data: [1] }, { type: "Flow" }, stream, null];
    const { status, stdout } = run([
      { name: "kinds", template: "abi.echo", inputs: { in: kinds }, outputs: { out: kinds } },
      { template: "abi.repeat", inputs: { text: ["a"], times: [2] }, outputs: { out: ["a", "a"] } },
      { template: "abi.total", config: { start: 1 }, inputs: { in: [2] }, outputs: { out: [3] } },
      { template: "abi.faulty", inputs: { in: ["panic", "ok"] }, errors: ["asked to panic"] },
    ]);
    expect(stdout).toBe(
      `ok    kinds\nok    case 2\nok    case 3\nok    case 4\n4 of 4 cases passed on js, ${WASM}\nnot run on this host: s390x-unknown-linux-gnu\n`,
    );
    expect(status).toBe(0);
  });

  it.each([
    [{ inputs: { in: [1, 2] }, outputs: { out: [1, 3] } }, 'port "out", packet 2: expected 3, got 2'],
    [{ inputs: { in: [1] }, outputs: {} }, "expected nothing, got 1"],
    [{ inputs: {}, outputs: { out: [null] } }, "expected null, got nothing"],
    [
      { inputs: { in: [2] }, outputs: { out: [{ type: "Float", data: 2 }] } },
      'got {"type":"Integer","data":2}',
    ],
    [{ outputs: { otu: [] } }, 'no outport "otu"'],
    [{ inputs: { ni: [1] } }, 'no inport "ni"'],
    [{ errors: ["boom"] }, 'expected the errors ["boom"], got []'],
    [{ template: "abi.faulty", inputs: { in: ["fail"] } }, 'got ["asked to fail"]'],
    [{ template: "abi.ehco" }, 'did you mean "abi.echo"?'],
  ])("fails the case %j", (fields, problem) => {
    expect(run([{ template: "abi.echo", ...fields }])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining(problem),
    });
  });

  it("fails when two targets disagree, even with no outputs to expect", () => {
    const thirds = Buffer.from(
      js()
        .toString()
        .replace(/(\{half:\w+)\/2\}/, "$1/4}"),
    );
    const { status, stdout } = run([{ template: "abi.typed", inputs: { number: [1] } }], twoTargets(thirds));
    expect([status, stdout]).toEqual([
      1,
      expect.stringContaining(`js and ${WASM} disagree: port "half", packet 1:`),
    ]);
  });

  it.each([
    ['{"cases": []}', 'a list of "cases"'],
    ['{"version": 2, "cases": [{}]}', "version"],
    [
      '{"cases": [{"template": "x", "input": {}}]}',
      'case 1: unknown option "input" in a case\n  did you mean "inputs"?',
    ],
    ['{"cases": [{"template": "x", "inputs": {"in": 1}}]}', "must be a list of packets"],
  ])("refuses the file %s", (text, problem) => {
    expect(run(text)).toMatchObject({ status: 1, stderr: expect.stringContaining(problem) });
  });
});

describe("testActor", () => {
  it("gives a local actor's outputs, failures and log", async () => {
    const actor = defineActor({
      id: "a",
      inports: { n: "integer" },
      outports: { out: "integer", data: "stream" },
      run({ n }, { log }) {
        log("info", `got ${n}`);
        if (n === 0) throw new Error("zero");
        return { out: n };
      },
      flush: () => ({ data: Stream.from(["h", "i"]) }),
    });
    const result = await testActor(actor, { inputs: { n: Array.from({ length: 3000 }, (_, n) => n) } });
    expect([result.outputs.out.length, result.outputs.data, result.logs[1].text]).toEqual([
      2999,
      [new Uint8Array([104, 105])],
      "got 1",
    ]);
    expect(result.deadLetters).toMatchObject([{ inputs: { n: { data: 0 } } }]);
  });
});

describe("choosing between WASM and js", () => {
  it("prefers WASM, and falls back to js when that does not load", async () => {
    expect((await loadAlone(twoTargets())).pack.target).toBe(WASM);
    const broken = bundleOf({ [WASM]: wasmBinary().subarray(0, 99), js: js() });
    const { pack } = await loadAlone(broken);
    expect(pack).toMatchObject({
      target: "js",
      skipped: [{ target: WASM, reason: expect.stringContaining("sections cannot be read") }],
    });
  });
});

describe("reflow-pack strip", () => {
  it("keeps only the chosen targets, and everything else as it was", async () => {
    const original = tampered(
      twoTargets(),
      (manifest, files) => Object.assign(manifest, { later_field: 1 }) && (files.LICENSE = "text"),
    );
    const cwd = scratch({ "p.rflpack": original });
    const file = join(cwd, reflowPack(["strip", "p.rflpack", "--keep", "js"], { cwd }).stdout.trim());
    expect(new AdmZip(file, { noSort: true }).getEntries().map((entry) => entry.entryName)).toEqual([
      "manifest.json",
      "lib/js/pack.bin",
      "LICENSE",
    ]);
    expect(await inspectPack(file)).toMatchObject({ later_field: 1, host: { target: "js" } });
    expect((await loadAlone(file)).pack.target).toBe("js");
    expect(readFileSync(join(cwd, "p.rflpack")).equals(original)).toBe(true);
    expect(reflowPack(["strip", "p.rflpack", "--keep", "native"], { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`no build for triple ${HOST}`),
    });
  });
});

describe("reflow-pack inspect --types", () => {
  it("makes the compiler check template ids, ports and config", () => {
    const config = {
      type: "object",
      required: ["mode"],
      properties: {
        mode: { enum: ["a", "b"], description: "*/ odd" },
        tree: { $ref: "#/$defs/tree" },
        'we"ird': { type: ["string", "null"] },
      },
      $defs: {
        tree: {
          type: "object",
          properties: { children: { type: "array", items: { $ref: "#/$defs/tree" } } },
        },
      },
    };
    const strict = bundleOf(
      { [WASM]: wasmBinary() },
      { templates: ["odd.one"], descriptors: [{ id: "odd.one", config }] },
    );
    const folder = scratch({ "odd.rflpack": strict });
    for (const [name, pack] of [
      ["text", TEXT_PACK],
      ["odd", join(folder, "odd.rflpack")],
    ]) {
      writeFileSync(join(folder, `${name}.d.ts`), reflowPack(["inspect", "--types", pack]).stdout);
    }
    writeFileSync(
      join(folder, "use.mts"),
      `import { Network } from "reflow-ts";
      const net = new Network().addNode("w", "text.words").addNode("c", "text.count", { top: 3 }).addNode("mine", "my.actor", { x: 1 });
      net.addConnection("w", "out", "c", "in").addConnection("c", "error", "mine", "anything").outputs("c", "out");
      net.addNode("o", "odd.one", { mode: "a", 'we"ird': null, tree: { children: [{}] } }, { timeoutMs: 1 });
      const plain: Network = net;
      plain.addNode(String(1), String(2)).addConnection("a", "b", "c", "d");
      ${[
        'net.addNode("x", "text.wrods")',
        'net.addNode("x", "text.count", { top: "3" })',
        'net.addNode("x", "text.count", { tpo: 3 })',
        'net.addNode("x", "odd.one")',
        'net.addNode("x", "odd.one", { mode: "c" })',
        'net.addConnection("w", "otu", "c", "in")',
        'net.addConnection("w", "out", "c", "out")',
        'net.send("w", "text", "")',
        'net.outputs("c", "in")',
      ]
        .map((line) => `// @ts-expect-error\n${line};`)
        .join("\n")}`,
    );
    const compilerOptions = {
      strict: true,
      noEmit: true,
      module: "nodenext",
      target: "es2023",
      types: [],
      paths: { "reflow-ts": [fromRoot("dist/index.d.ts")] },
    };
    writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
    expect(exec(process.execPath, [fromRoot("node_modules/typescript/bin/tsc"), "-p", folder])).toMatchObject(
      { stdout: "", status: 0 },
    );
  });
});
