import { inspectPack, Network } from "reflow-ts";
import { testActor } from "reflow-ts/testing";
import { beforeAll, describe, expect, it } from "vitest";
import { loadAlone, runNode } from "../support/packs.js";
import { buildPlugin, FUNCTIONS, PLUGINS, pluginPath } from "../support/plugins.js";
import { failure, has } from "../support/tools.js";

for (const { name, file, tool } of PLUGINS) {
  describe.skipIf(!has(tool))(`an Extism plugin in ${name}`, () => {
    describe.each(["raw", "bundled"])("that speaks Reflow's protocol, %s", (form) => {
      let registry;
      beforeAll(async () => {
        ({ registry } = await loadAlone(form === "raw" ? pluginPath(file) : buildPlugin(file, "").bundle));
      });

      it("has the ports of its metadata", () => {
        const types = (side) =>
          registry.get("plugin.tally").descriptor[side].map((port) => `${port.name} ${port.type.type}`);
        expect([types("inports"), types("outports")]).toEqual([
          ["add integer", "data bytes"],
          ["total integer", "calls any", "data bytes"],
        ]);
      });

      it("gets config and state, and its three host functions work", async () => {
        const inputs = { add: [1, -1, 2n ** 60n], data: [new Uint8Array([0, 255])] };
        const { outputs, deadLetters } = await testActor("plugin.tally", {
          registry,
          inputs,
          config: { factor: 2 },
        });
        expect(outputs).toEqual({
          total: [2, 2n ** 61n + 2n],
          calls: [1, 2].map((calls) => ({ node: "actor", calls })),
          data: [new Uint8Array([0, 255])],
        });
        expect(deadLetters).toMatchObject([{ error: failure("ACTOR_FAILED", "negative") }]);
      });

      it("keeps each node's state apart", async () => {
        const net = new Network({ registry })
          .addNode("a", "plugin.tally")
          .addNode("b", "plugin.tally")
          .addConnection("a", "total", "b", "add");
        const totals = net.outputs("b", "total");
        await net.start();
        await net.feed("a", "add", [1, 1, 1]);
        await net.end();
        const seen = [];
        for await (const { data } of totals) seen.push(data);
        expect(seen).toEqual([1, 3, 6]);
      });
    });

    describe("made a pack by its manifest", () => {
      let registry;
      let bundle;
      beforeAll(async () => {
        ({ bundle } = buildPlugin(file, FUNCTIONS));
        ({ registry } = await loadAlone(bundle));
      });

      it("has a template for each function", async () => {
        expect((await inspectPack(bundle)).templates).toEqual([
          "vowels.count",
          "bytes.reverse",
          "json.reverse",
          "needs.host",
        ]);
      });

      it("passes strings, bytes and JSON, and the node's config", async () => {
        expect((await runNode(registry, "vowels.count", { in: ["hello yak", ""] })).out).toEqual([
          { count: 3 },
          { count: 0 },
        ]);
        expect(
          (await runNode(registry, "vowels.count", { in: ["y 1 y"] }, { config: { vowels: "y" } })).out,
        ).toEqual([{ count: 2 }]);
        expect(
          (await runNode(registry, "vowels.count", { in: ["y 1 y"] }, { config: { vowels: 1 } })).out,
        ).toEqual([{ count: 1 }]);
        expect(
          (await runNode(registry, "bytes.reverse", { in: [new Uint8Array([1, 2]), new Uint8Array(0)] })).out,
        ).toEqual([new Uint8Array([2, 1]), new Uint8Array(0)]);
        expect((await runNode(registry, "json.reverse", { in: [[1, 2]] })).out).toEqual(["]2,1["]);
      });

      it.each([{}, { concurrency: 4 }])(
        "fails only the tick that errs or panics, with the policy %j",
        async (policy) => {
          const logs = [];
          const inputs = ["a", "error", "aa", "panic", "log", "panic", "aaa"];
          const { out, failures } = await runNode(
            registry,
            "vowels.count",
            { in: inputs },
            { policy, onLog: (entry) => logs.push(entry) },
          );
          expect(out.map(({ count }) => count)).toEqual([1, 2, 1, 3]);
          expect(failures).toEqual(
            ["asked to fail", "WASM trap", "WASM trap"].map((text) => failure("ACTOR_FAILED", text)),
          );
          expect(logs).toEqual([{ node: "node", level: "warn", text: "a warning" }]);
        },
      );

      it("fails a call that needs a function of another host", async () => {
        const { failures } = await runNode(registry, "needs.host", { in: [{ payload: {} }] });
        expect(failures).toEqual([failure("ACTOR_FAILED", "called __get_state of extism:host/user")]);
      });

      it("is refused at build for a misspelt export or encoding", () => {
        expect(buildPlugin(file, FUNCTIONS.replace("count_vowels", "count_vowel")).stderr).toContain(
          'did you mean "count_vowels"?',
        );
        expect(buildPlugin(file, FUNCTIONS.replace('input = "bytes"', 'input = "byte"')).stderr).toContain(
          "Reflow.pack.toml:16: extism.functions.1.input must be",
        );
      });
    });
  });
}
