import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Connection, openModule } from "@reflow-ts/loader/internal";
import fc from "fast-check";
import { runGraph } from "reflow-ts";
import { beforeAll, describe, expect, it } from "vitest";
import { HOST, loadAlone, openBundle, runNode, TEXT_PACK, WASM } from "../../../test/support/packs.js";
import { exec, fromRoot, has, scratch } from "../../../test/support/tools.js";
import { MOBY_DICK } from "../../../tools/src/moby-dick.js";

// The independent implementation: the JavaScript engine's own Unicode support.
const wordsOf = (text) => (text.match(/[\p{L}\p{N}]+/gu) ?? []).map((word) => word.toLowerCase());

function ranking(words) {
  const counts = new Map();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  const byCodePoint = (a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b));
  return [...counts]
    .map(([word, count]) => ({ word, count }))
    .sort((a, b) => b.count - a.count || byCodePoint(a.word, b.word));
}

const mobyDick = readFileSync(MOBY_DICK, "utf8");
const TARGETS = has("rust-native") ? [HOST, WASM] : [WASM];
const tablesVersion = /Unicode ([\d.]+)/.exec(
  readFileSync(fromRoot("packs/text/wasm/unicode-tables.ts"), "utf8"),
)[1];

describe.each(TARGETS)("the text pack on %s", (target) => {
  let registry;
  beforeAll(async () => {
    ({ registry } = await loadAlone(TEXT_PACK, { target }));
  });

  it("counts every word of Moby Dick as the independent implementation does", async () => {
    const graph = JSON.parse(readFileSync(fromRoot("examples/word-count.graph.json"), "utf8"));
    graph.processes.count.metadata.config.top = 1e9;
    const { top } = await runGraph(graph, { text: mobyDick.split("\n") }, { registry });
    expect(top).toEqual([ranking(wordsOf(mobyDick))]);
    expect(top[0].length).toBeGreaterThan(15_000);
  });

  it("splits and lower-cases every code point as the engine does", async () => {
    // Another Unicode version has other letters, but not in the blocks up to Cyrillic that are compared then.
    const last = process.versions.unicode === tablesVersion ? 0x10ffff : 0x28f;
    const characters = Array.from({ length: last + 1 }, (_, code) => String.fromCodePoint(code)).filter(
      (text) => text.isWellFormed(),
    );
    const text = characters
      .map((character) =>
        /\p{L}|\p{N}/u.test(character) ? `${character} ${character}Σ aΣ${character} ` : character,
      )
      .join("");
    const { out } = await runNode(registry, "text.words", { in: [text] });
    expect(out.join(" ") === wordsOf(text).join(" ")).toBe(true);
  });

  it("agrees on any mix of awkward characters", async () => {
    const piece = fc.constantFrom(..."aZ7 _'-ΣσİẞǅʰⅧ½é中𐐀😀\u0301\0\n", "x".repeat(63));
    await fc.assert(
      fc.asyncProperty(fc.array(fc.string({ unit: piece, maxLength: 12 })), async (texts) => {
        expect((await runNode(registry, "text.words", { in: texts })).out).toEqual(texts.flatMap(wordsOf));
      }),
    );
  });

  it("ranks by count, then by code point, and keeps ten by default", async () => {
    const words = ["b", "a", "b", "𐐨", "ｚ", "__proto__", "", ..."0123456"];
    expect((await runNode(registry, "text.count", { in: words }, { config: { top: 99 } })).out).toEqual([
      ranking(words),
    ]);
    expect((await runNode(registry, "text.count", { in: words })).out).toEqual([ranking(words).slice(0, 10)]);
    expect((await runNode(registry, "text.count", { in: [] })).out).toEqual([[]]);
  });

  it("hands its counts to any build through a snapshot", async () => {
    const bundle = openBundle(TEXT_PACK);
    async function counter(triple) {
      const build = bundle.manifest.targets[triple];
      const connection = new Connection(
        await openModule({ triple, build }, bundle.read(build.file), bundle.manifest),
      );
      const actor = await connection.create("text.count", { top: 10 }, { nodeId: "count", log() {} }, false);
      return (call, value) => {
        const request = connection.request();
        if (value !== undefined) request.packet(0, value).done();
        return connection.ask(call, actor, () => {});
      };
    }
    const first = await counter(target);
    for (const word of ["é", "b", "é"]) await first("process", word);
    for (const other of TARGETS) {
      const second = await counter(other);
      await second("restore", await first("snapshot"));
      await second("process", "b");
      expect(await second("flush")).toEqual([
        { word: "b", count: 2 },
        { word: "é", count: 2 },
      ]);
    }
  });
});

describe("npm start", () => {
  const start = (args, env) => exec(process.execPath, [fromRoot("tools/run.js"), "start", ...args], { env });

  it("inspects the pack and counts Moby Dick on each target", { timeout: 300_000 }, () => {
    const { status, stdout } = start([]);
    const [{ word, count }] = ranking(wordsOf(mobyDick));
    expect([status, stdout]).toEqual([0, expect.stringContaining("would load")]);
    for (const target of TARGETS)
      expect(stdout).toMatch(new RegExp(`\\(${target}\\): .* MB/s\\n +${count} +${word}\\n`));
  });

  it("takes the user's file, relative to where they are", { timeout: 300_000 }, () => {
    const folder = scratch({ "my text.txt": Buffer.from("\uFEFFÉté e\u0301té\r\nhiver", "utf16le") });
    expect(start(["my text.txt"], { INIT_CWD: folder }).stdout).toMatch(/2 +été\n +1 +hiver\n/);
    expect(start([join(folder, "nope.txt")])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("no such file"),
    });
  });
});
