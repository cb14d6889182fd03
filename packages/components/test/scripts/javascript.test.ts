import { templateActor } from "@reflow-ts/core";
import { describe, expect, it } from "vitest";
import { exec, failure, fromRoot, scratch } from "../../../../test/support/tools.js";
import { JS, OBEY, runScript, startScript } from "./support.js";

const MIB = 2 ** 20;

describe("a JavaScript script", () => {
  it.each([
    "export async function process({ in: n }) { return { out: await n * 2 }; }",
    "export default ({ in: n }) => ({ out: n * 2 }) // the end",
    "exports.process = ({ in: n }) => ({ out: n * 2 });",
    "const by = await Promise.resolve(2); module.exports = { process: ({ in: n }) => ({ out: n * by }) };",
    'import type { X } from "x"; enum By { Two = 2 }\nfunction process(i: { in: number }) { return { out: i.in * By.Two }; }',
  ])("can be written as %s", async (code) => {
    expect((await runScript(JS, { code }, [1, 2])).out).toEqual([2, 4]);
  });

  it("is TypeScript if its file's name says so, even where it is valid JavaScript", async () => {
    const folder = scratch({
      "a.ts": "const process = (inputs) => ({ out: Array<number>(inputs.in).length });",
    });
    expect((await runScript(JS, { file: "a.ts" }, [3], { folder })).out).toEqual([3]);
  });

  it("has Reflow's methods for state, config and the log", async () => {
    const code = `function process(inputs, context) {
      const state = context.getState() || { seen: 10 };
      state.seen += context.config.step * context.getConfig().step;
      context.setState(state);
      context.setState("__proto__", inputs.in);
      context.log("warn", context.nodeId);
      console.log("got", { n: 1n }, new Set([1]));
      return inputs.in === "bad" ? { error: "refused" } : { out: [context.getState("seen"), context.getState("__proto__")] };
    }`;
    const { out, logs, errors } = await runScript(JS, { code, settings: { step: 2 } }, ["a", "bad"]);
    expect(out).toEqual([[14, "a"]]);
    expect(logs.slice(0, 2)).toEqual(["warn: s", 'info: got {"n":"1"} [1]']);
    expect(errors).toEqual([failure("ACTOR_FAILED", "refused")]);
  });

  it("sends each value as it was at the time, and waits for timers", async () => {
    const { tick } = await startScript(JS, { code: OBEY });
    const body = `const row = { b: new Uint8Array(1) };
      clearTimeout(setTimeout(() => context.send("out", "never")));
      for (const n of [1, 2]) { row.b[0] = n; context.send("out", row); await new Promise((go) => setTimeout(go, 5)); }
      setTimeout(() => context.send("out", "late"), 1);
      return new Date(0);`;
    expect(await tick(body)).toEqual([
      { b: Uint8Array.of(1) },
      { b: Uint8Array.of(2) },
      "1970-01-01T00:00:00.000Z",
    ]);
    expect(await tick("await new Promise((go) => setTimeout(go, 20))")).toEqual([]);
    expect(await tick("await new Promise(() => {})")).toEqual(failure("ACTOR_FAILED", "never settle"));
  });

  it("keeps Maps, Sets, Dates and bare objects in its state through a restart", async () => {
    const { tick } = await startScript(JS, { code: OBEY, state: { first: 1 } });
    await tick(`Object.assign(context.state, { map: new Map([[[1], new Set([2n ** 70n])]]), day: new Date(5),
      bare: Object.create(null), none: undefined, bytes: Uint8Array.of(9) })`);
    expect(await tick("context.state.p = new (class Point {})()")).toEqual(
      failure("VALUE_UNSUPPORTED", "Point"),
    );
    const [kept] = await tick(`const { first, map, day, bare, bytes } = context.state;
      return [first, [...map.keys()], [...map.values()][0].has(2n ** 70n), day.getTime(), "toString" in bare, bytes,
        "none" in context.state]`);
    expect(kept).toEqual([1, [[1]], true, 5, false, Uint8Array.of(9), true]);
  });

  it("fails with the script's own lines, also in TypeScript", async () => {
    const code = `interface Row {\n  a: string;\n}\nfunction inner(row: Row) {\n  return row.a.length;\n}
      function process(inputs: any) {\n  if (inputs.in === 1) return 5;\n  if (inputs.in === 2) return { ot: 1 };
        if (inputs.in === 3) throw "text";\n  if (inputs.in === 4) return { out: 2n ** 64n };\n  inner({} as Row);\n}`;
    const { errors } = await runScript(JS, { code }, [0, 1, 2, 3, 4]);
    expect(errors[0].message).toMatch(
      /code:5:\d+: TypeError: .*\n {2}at inner \(code:5:\d+\)\n {2}at process \(code:12:/,
    );
    expect(errors.slice(1)).toEqual([
      failure("OUTPUTS_INVALID", "Number"),
      failure("PORT_UNKNOWN", '"out"'),
      failure("ACTOR_FAILED", "threw text"),
      failure("VALUE_UNSUPPORTED", "64 bits"),
    ]);
  });

  it.each([
    ["function process() {\n  return 1 +;\n}", "code:2:13:"],
    ["let a: number = 1;\nlet b: = 2;", "code:2:8:"],
    ["let a;\nconst r = /(/;", "code:2:11:"],
    ['import fs from "node:fs"; fs.x;', 'cannot import "node:fs"'],
  ])("is found to be wrong by a check of its config: %j", async (code, message) => {
    await expect(templateActor(JS).checkConfig({ code })).rejects.toEqual(failure("SCRIPT_INVALID", message));
  });

  it("is not run by a check of its config", async () => {
    const config = { code: "\nthrow new Error('ran')" };
    await expect(templateActor(JS).checkConfig(config)).resolves.toBeUndefined();
    await expect(startScript(JS, config)).rejects.toThrow(/code:2:\d+: Error: ran/);
    await expect(startScript(JS, { code: "function proces() {}" })).rejects.toThrow("no function process");
  });

  it("is checked without being run", async () => {
    const check = (code) => templateActor(JS).forConfig({ code }).checkConfig({ code });
    for (const code of [
      "for (;;);",
      "throw 1 // and no line break",
      "function process(i,c){console.log(c.config.t)}",
    ])
      await expect(check(code)).resolves.toBeUndefined();
    await expect(check("const a = 1;\nconst a = 2;")).rejects.toThrow(":2:");
    await expect(check('import "fs";')).rejects.toThrow('"fs"');
  });

  it("may say that there is no error", async () => {
    const code = "const process = (inputs) => ({ out: inputs.in, error: null })";
    expect(await runScript(JS, { code }, [1])).toMatchObject({ out: [1], errors: [] });
  });
});

describe("the limits of a JavaScript script", () => {
  it("end whatever does not end by itself, while the host's timers go on", async () => {
    const { tick } = await startScript(JS, { code: OBEY, timeoutMs: 200 });
    for (const body of [
      "for (;;) try { for (;;); } catch {}",
      "for (;;) await null",
      "/(a+)+$/.test('a'.repeat(60) + 'b')",
      "Array.prototype.indexOf.call({ length: 2 ** 53 - 1 }, 1)",
      "return { get a() { for (;;); } }",
      "await new Promise((go) => setTimeout(go, 1e9))",
    ]) {
      const ticking = tick(body);
      expect(await Promise.race([ticking, new Promise((go) => setTimeout(go, 20, "timer"))]), body).toBe(
        "timer",
      );
      expect(await ticking, body).toEqual(failure("TIMEOUT", "200 ms"));
    }
    await expect(startScript(JS, { code: "for (;;);", timeoutMs: 1 })).rejects.toEqual(failure("TIMEOUT"));
  });

  it("refuse memory in every form, and leave the node usable", async () => {
    const { tick } = await startScript(JS, { code: OBEY, memoryLimit: 16 * MIB });
    for (const body of [
      "'x'.repeat(2 ** 29)",
      "const all = []; for (;;) try { all.push({}); } catch {}",
      "new ArrayBuffer(2 ** 31 - 1)",
      `// ${"x".repeat(20 * MIB)}`,
    ])
      expect(await tick(body), body.slice(0, 60)).toEqual(failure("MEMORY_LIMIT", "16 MiB"));
    expect(await tick("return 1")).toEqual([1]);
  });

  it("refuse a state that would be too large to start with again", async () => {
    const { tick } = await startScript(JS, { code: `${OBEY} function init() {}`, memoryLimit: 16 * MIB });
    for (const text of ["'€'.repeat(174_500)", "'€' + 'x'.repeat(524_000)"]) {
      expect(await tick(`context.state = { text: ${text} }`)).toEqual([]);
      expect(await tick("context.state.more = 'x'.repeat(2000)")).toEqual(
        failure("MEMORY_LIMIT", "over 0.5 MiB"),
      );
      expect(await tick("return Object.keys(context.state)")).toEqual([["text"]]);
    }
  });

  it("refuse more values than the host can read in a moment", async () => {
    const { tick } = await startScript(JS, { code: OBEY, timeoutMs: 20_000 });
    expect(await tick("return Array(500_000).fill('')")).toEqual(failure("FRAME_TOO_LARGE", "500000 values"));
    expect((await tick(`return '"' + ",".repeat(600_000)`))[0]).toHaveLength(600_001);
  });

  it("do not count large garbage that refers to itself", async () => {
    const code =
      "function process() { const o = { b: new Uint8Array(1e6) }; o.self = o; return { out: 1 }; }";
    const { out } = await runScript(JS, { code, memoryLimit: 16 * MIB }, Array(100).fill(0));
    expect(out).toHaveLength(100);
  });

  it("stop deep recursion, in a script and in the engine", async () => {
    const { tick } = await startScript(JS, { code: OBEY });
    for (const body of [
      "(function f() { f(); })()",
      "JSON.parse('['.repeat(1e6))",
      "eval('('.repeat(1e6))",
      "let a = []; for (let n = 0; n < 1e5; n++) a = [a]; String(a)",
    ])
      expect(await tick(body), body).toEqual(failure("ACTOR_FAILED", "stack overflow"));
    expect(await tick("const a = []; a.push(a); return a")).toEqual(failure("VALUE_UNSUPPORTED", "itself"));
    expect(await tick("const f = (n) => n && 1 + f(n - 1); return f(3000)")).toEqual([3000]);
  });

  it("cut off a flood of log lines", async () => {
    const { tick, logs } = await startScript(JS, { code: OBEY });
    await tick("for (let n = 0; n < 3000; n++) console.log(n ? n : 'x'.repeat(1e6))");
    expect([logs.length, logs[0].length, logs.at(-1)]).toEqual([
      1001,
      8198,
      expect.stringContaining("cut off"),
    ]);
  });

  it("bound the memory of the whole process, which ends by itself though a file is watched", () => {
    const folder = scratch({
      "a.js": "const all = []; function process(i) { while (i.in) all.push(new Uint8Array(1e5).fill(1)); }",
    });
    const input = `import { Network } from "reflow-ts";
      const net = new Network({ folder: ${JSON.stringify(folder)} });
      await net.addNode("s", "${JS}", { file: "a.js", memoryLimit: ${64 * MIB} }).start();
      const before = process.resourceUsage().maxRSS;
      await net.send("s", "in", true);
      await net.send("s", "in", false);
      await net.idle();
      console.log(net.deadLetters[0].error.code, (process.resourceUsage().maxRSS - before) / 1024);`;
    const { stdout, status } = exec(process.execPath, ["--input-type=module"], {
      input,
      cwd: fromRoot(""),
      timeout: 25_000,
    });
    const [code, grownMib] = stdout.split(" ");
    expect([status, code]).toEqual([0, "MEMORY_LIMIT"]);
    expect(Number(grownMib)).toBeLessThan(64 * 2);
  });
});
