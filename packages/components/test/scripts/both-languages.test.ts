import { renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Message, Network, Stream } from "@reflow-ts/core";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { failure, has, scratch } from "../../../../test/support/tools.js";
import { createActor, JS, PYTHON, runScript, startScript } from "./support.js";

const LANGUAGES = {
  [JS]: {
    file: "script.js",
    echo: "function process(inputs) { return { out: inputs.in }; }",
    counter: (label = "v1") => `
      function init(context) { context.state.n = 0; context.state["${label}"] = "${label}"; context.send("out", "init"); }
      function process(inputs, context) {
        const { state } = context;
        state.n += context.config.step ?? 1;
        if (inputs.in === "hang") for (;;);
        if (inputs.in === "die") new Uint8Array(2 ** 30);
        if (inputs.in === "spoil") state.f = () => {};
        if (inputs.in === "grow") state.large = Array.from({ length: 3000 }, (_, n) => ({ n }));
        context.send("out", state["${label}"] + " " + state.n);
        if (inputs.in === "throw") throw new Error("on purpose");
      }
      function flush(context) { return { out: "total " + context.state.n }; }`,
    death: "MEMORY_LIMIT",
    join: "const process = ({ a, b }) => ({ sum: a + b, ['__proto__']: 'p' })",
  },
  [PYTHON]: {
    file: "script.py",
    echo: "def process(inputs, context): return {'out': inputs['in']}",
    counter: (label = "v1") => `
import os
def init(context):
    context.state.update(n=0, ${label}="${label}")
    context.send("out", "init")
def process(inputs, context):
    state, order = context.state, inputs["in"]
    state["n"] += context.config.get("step", 1)
    while order == "hang": pass
    if order == "die": os._exit(3)
    if order == "spoil": state["f"] = lambda: 0
    if order == "grow": state["large"] = [{"n": n} for n in range(10000)]
    context.send("out", "%s %d" % (state["${label}"], state["n"]))
    if order == "throw": raise ValueError("on purpose")
def flush(context): return {"out": "total %d" % context.state["n"]}`,
    death: "SCRIPT_CRASHED",
    join: "__return_value = {'sum': sum(Context.get_inputs().values()), '__proto__': 'p'}",
  },
};

const text = fc.oneof(
  fc.string({ unit: fc.integer({ min: 0, max: 0xffff }).map((code) => String.fromCharCode(code)) }),
  fc.constantFrom(
    "__proto__",
    "constructor",
    "toJSON",
    "$reflow",
    "1",
    "\0",
    "\ud800",
    "\udc00\ud800",
    "\ufeffa",
    "😀",
  ),
);
const { value: anyValue } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(fc.double(), fc.maxSafeInteger(), fc.boolean(), text, fc.uint8Array()),
    fc.bigInt({ min: 2n ** 53n, max: 2n ** 63n - 1n }),
    fc.constantFrom(null, -0, Number.NaN, -Infinity, 2 ** 53, 1e20, -(2n ** 63n)),
    fc.array(tie("value"), { maxLength: 4 }),
    fc.array(fc.tuple(text, tie("value")), { maxLength: 4 }).map(Object.fromEntries),
  ),
}));

const soon = (check) => vi.waitFor(check, { timeout: 20_000 });

for (const [template, { file, echo, counter, death, join: joinCode }] of Object.entries(LANGUAGES)) {
  describe.skipIf(template === PYTHON && !has("python"))(template, () => {
    it("gives back every value exactly as it got it", async () => {
      const { tick } = await startScript(template, { code: echo });
      await fc.assert(
        fc.asyncProperty(anyValue, async (value) => expect(await tick(value)).toEqual([value]) && true),
      );
      const large = new Uint8Array(3_000_000).fill(7);
      expect(Buffer.compare((await tick(large))[0], large)).toBe(0);
    });

    it("fails only the tick whose input cannot cross, and says why", async () => {
      const inputs = [1, Stream.from([new Uint8Array(1)]), { a: new Map() }, Message.flow(), 2];
      const { out, errors } = await runScript(template, { code: echo }, inputs);
      expect(out).toEqual([1, null, 2]);
      expect(errors).toEqual([
        failure("VALUE_UNSUPPORTED", "a stream cannot"),
        failure("VALUE_UNSUPPORTED", "Map"),
      ]);
    });

    it("has the ports that its config declares, and checks their types", async () => {
      const outports = JSON.parse('{ "sum": "integer", "__proto__": "string" }');
      const config = {
        code: joinCode,
        inports: { a: "float", b: "integer" },
        outports,
        awaitAllInports: true,
      };
      const net = new Network({ onDeadLetter() {} }).addNode("s", template, config);
      const [sums, protos] = [net.outputs("s", "sum"), net.outputs("s", "__proto__")];
      await net.start();
      await Promise.all([net.feed("s", "a", [0.5, 2]), net.feed("s", "b", [1, 3])]);
      await expect(net.end()).rejects.toThrow();
      expect([(await sums.next()).value.data, (await protos.next()).value.data]).toEqual([5, "p"]);
      expect(net.deadLetters.map(({ error }) => error.code)).toEqual(["PACKET_TYPE"]);
    });

    it("keeps the state of the last finished tick through a timeout, a crash and a state that cannot be saved", async () => {
      const inputs = [1, "hang", 1, "die", 1, "spoil", "throw", 1];
      const { out, errors } = await runScript(template, { code: counter(), timeoutMs: 500 }, inputs);
      expect(out).toEqual(["init", "v1 1", "v1 2", "v1 3", "v1 5", "total 5"]);
      expect(errors.map(({ code }) => code)).toEqual(["TIMEOUT", death, "VALUE_UNSUPPORTED", "ACTOR_FAILED"]);
    });

    it("counts each tick once when it is lost with a state too large to save after every tick", async () => {
      const some = Array(20).fill(1);
      const inputs = ["grow", ...some, "die", ...some, "spoil", 1, 1];
      const { out, errors } = await runScript(template, { code: counter() }, inputs);
      expect(out).toEqual(["init", ...Array.from({ length: 43 }, (_, n) => `v1 ${n + 1}`), "total 43"]);
      expect(errors.map(({ code }) => code)).toEqual([death, "VALUE_UNSUPPORTED"]);
    });

    it("is stopped by its node's policy, and runs concurrent ticks in turn", async () => {
      const policy = { timeoutMs: 300 };
      const { tick } = await startScript(template, { code: counter(), timeoutMs: 600_000 }, { policy });
      expect(await tick("hang")).toEqual(failure("TIMEOUT", "300 ms"));
      await soon(async () => expect(await tick(1)).toEqual(["v1 1"]));
      const { out } = await runScript(template, { code: counter() }, [1, 1, 1], {
        policy: { concurrency: 3 },
      });
      expect(out).toEqual(["init", "v1 1", "v1 2", "v1 3", "total 3"]);
    });

    it("reloads a file that is saved by renaming, keeps the state, and outlasts a broken or missing one", async () => {
      const folder = scratch({ [file]: counter() });
      const { tick, logs } = await startScript(template, { file }, { folder });
      const save = async (code, logged) => {
        logs.length = 0;
        if (code === undefined) rmSync(join(folder, file));
        else {
          writeFileSync(join(folder, "next"), code);
          renameSync(join(folder, "next"), join(folder, file));
        }
        await soon(() => expect(logs.join()).toMatch(logged));
      };
      await tick(1);
      await save("\n\n)(", /^error: not reloaded.*script\...:3:1/);
      expect(await tick(1)).toEqual(["v1 2"]);
      await save(undefined, /^error: not reloaded.*no such file/);
      await save(counter("v2"), /^info: reloaded/);
      expect(await tick(1)).toEqual(["v2 3"]);
    });

    it("takes a new config with its state, and keeps the old one if the new is wrong", async () => {
      const { actor, tick } = await createActor(template, { code: echo });
      await actor.reconfigure({ code: counter() });
      expect(await tick(1)).toEqual(["v1 1"]);
      await actor.reconfigure({ code: counter("v2"), settings: { step: 10 } });
      await expect(actor.reconfigure({ code: ")(" })).rejects.toEqual(failure("SCRIPT_INVALID"));
      expect(await tick(1)).toEqual(["v2 11"]);
    });

    it("goes back to a snapshot of its state", async () => {
      const { actor, tick } = await createActor(template, {
        code: counter(),
      });
      await tick(1);
      const snapshot = structuredClone(actor.snapshot());
      await tick(1);
      expect(actor.restore(snapshot)).toBe(true);
      expect(await tick(1)).toEqual(["v1 2"]);
      expect(() => actor.restore({ ...snapshot, version: 2 })).toThrow(failure("STATE_LOST"));
    });

    it("reads a file with a byte-order mark, in UTF-16 and with CRLF like a clean one", async () => {
      const saved = `\ufeff${counter("é").replaceAll("\n", "\r\n")}`;
      for (const bytes of [Buffer.from(saved), Buffer.from(saved, "utf16le").swap16()]) {
        const { out } = await runScript(template, { file }, [1], { folder: scratch({ [file]: bytes }) });
        expect(out).toEqual(["init", "é 1", "total 1"]);
      }
      const folder = scratch({ [file]: Buffer.from(counter("é"), "latin1") });
      await expect(startScript(template, { file }, { folder })).rejects.toThrow(
        /script\...: line \d is not valid/,
      );
    });

    it.each([
      [{}, "neither code nor file"],
      [{ code: "1", file }, "both code and file"],
      [{ code: " \n" }, "code is empty"],
      [{ file: "absent" }, "no such file"],
      [{ code: "1", inports: { in: "strng" } }, "strng"],
      [{ code: "1", inports: "in" }, "inports"],
      [{ code: "1", timeout: 5 }, "timeoutMs"],
    ])("does not start with the config %j", async (config, message) => {
      await expect(startScript(template, config)).rejects.toThrow(message);
    });

    it("reads its file only if the host permits that", async () => {
      const options = { folder: scratch({ [file]: echo }), permissions: { python: true } };
      await expect(startScript(template, { file }, options)).rejects.toEqual(
        failure("PERMISSION_DENIED", "read"),
      );
    });
  });
}
