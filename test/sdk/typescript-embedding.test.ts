import { rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { Graph, runGraph } from "reflow-ts";
import { beforeAll, describe, expect, it } from "vitest";
import { binaryOf, loadAlone, MODES, runNode, typescriptPack } from "../support/packs.js";
import { reflowPack, scratch } from "../support/tools.js";

const TOML = '[pack]\nname = "p"\nversion = "1.0.0"\n[build.typescript]\n';
const TABLE = Uint8Array.from({ length: 2 ** 21 }, (_, index) => index);

describe("a TypeScript pack with files of its own", () => {
  let registry;
  let code;
  beforeAll(async () => {
    const cwd = scratch({
      "Reflow.pack.toml": `${TOML}notices = ['legal\\NOTICE']`,
      "legal/NOTICE": Buffer.from("\uFEFF© Acme */\r\nall rights\u2028reserved", "utf16le"),
      "node_modules/tables/table.bin": TABLE,
      "src/last.ts": 'import read from "tables/table.bin?bytes"; export const last = read().at(-1);',
      "src/thread.ts": `import { parentPort, workerData } from "node:worker_threads";
        import { last } from "./last.js";
        if (workerData < 0) throw new Error("negative");
        parentPort.postMessage(workerData + last);`,
      "src/index.ts": `import { once } from "node:events";
        import { defineActor } from "reflow-ts";
        import read from "tables/table.bin?bytes";
        import start from "./thread.ts?worker";
        const ports = { inports: { in: "any" }, outports: { out: "any" } };
        export const table = defineActor({ id: "table", ...ports, run: () => (read().fill(0), { out: read() }) });
        export const add = defineActor({ id: "add", ...ports,
          run: (values) => once(start({ workerData: values.in }), "message").then(([out]) => ({ out }), (error) => ({ out: error.stack })),
        });`,
    });
    expect(reflowPack(["build"], { cwd })).toMatchObject({ status: 0 });
    for (const folder of ["src", "node_modules"]) rmSync(join(cwd, folder), { recursive: true });
    const bundle = join(cwd, "target", "p-1.0.0.rflpack");
    ({ registry } = await loadAlone(bundle));
    code = binaryOf(bundle, "js").toString();
  });

  it("gives a new copy of a file at each call, and stores it compressed", async () => {
    const { out } = await runNode(registry, "table", { in: [1] });
    expect(Buffer.compare(out[0], TABLE)).toBe(0);
    expect(code.length).toBeLessThan(TABLE.length / 4);
  });

  it("runs a file as a thread, under its own name in stack traces", async () => {
    const { out } = await runNode(registry, "add", { in: [1, -1] });
    expect(out).toEqual([256, expect.stringMatching(/^Error: negative\n +at thread\.ts:/)]);
  });

  it("carries its notices", () => {
    expect(code).toContain("// --- NOTICE ---\n// © Acme */\n// all rights\n// reserved\n");
  });

  it.each([
    ['Could not resolve "./gone.bin"', "", 'import read from "./gone.bin?bytes"; read();'],
    ['Could not resolve "nope"', "", 'import start from "./broken.ts?worker"; start();'],
    ["index.ts would contain itself", "", 'import start from "./index.ts?worker"; start();'],
    ["GONE, which does not exist", 'notices = ["GONE"]', ""],
  ])("is refused at build: %s", (message, keys, source) => {
    const files = {
      "Reflow.pack.toml": TOML + keys,
      "src/index.ts": source,
      "src/broken.ts": 'import "nope";',
    };
    const { status, stderr } = reflowPack(["build"], { cwd: scratch(files) });
    expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
  });
});

describe("a TypeScript pack that asks for permission", () => {
  let registry;
  beforeAll(async () => {
    const bundle = typescriptPack(`
      import { readFile } from "node:fs/promises";
      import { decodeText, permitFile } from "reflow-ts";
      export const read = defineActor({ id: "read", ...ports,
        async run({ in: path }, { host }) {
          try {
            return { out: decodeText(await readFile(await permitFile(host, "read", path))) };
          } catch (error) {
            return { out: error.code };
          }
        },
      });`);
    ({ registry } = await loadAlone(bundle));
  });

  it.skipIf(process.platform === "win32").each(MODES)(
    "is told the network's, in mode %s",
    async (isolation) => {
      const folder = scratch({ "open/a": "\uFEFFopen", "shut/b": "shut" });
      symlinkSync(join(folder, "shut/b"), join(folder, "open/link"));
      const graph = new Graph()
        .addNode("n", "read", { policy: { isolation } })
        .addInport("in", "n", "in")
        .addOutport("out", "n", "out");
      const paths = ["open/a", "shut/b", "open/link"].map((path) => join(folder, path));
      const read = async (options) => (await runGraph(graph, { in: paths }, { registry, ...options })).out;
      const DENIED = "PERMISSION_DENIED";
      expect(await read({})).toEqual(["open", "shut", "shut"]);
      expect(await read({ permissions: {} })).toEqual([DENIED, DENIED, DENIED]);
      const permissions = { files: { read: [join(folder, "open")] } };
      expect(await read({ permissions })).toEqual(["open", DENIED, DENIED]);
    },
  );
});
