import { Network } from "@reflow-ts/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { failure, inChunks, runNode, utf8 } from "./support.js";

const cuts = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 });

describe("lines", () => {
  it("come back as they were written, in any encoding and any chunks", async () => {
    const line = fc.string({ unit: fc.constantFrom(..."ab é😀\t") });
    const saved = fc.constantFrom(["lf", "utf8"], ["crlf", "utf8"], ["crlf", "utf16le"]);
    await fc.assert(
      fc.asyncProperty(fc.array(line), saved, cuts, async (lines, [lineEnding, encoding], sizes) => {
        const [text] = (await runNode("tpl_lines_format", { lineEnding }, { in: lines })).out;
        const source = inChunks(Buffer.from(`\uFEFF${text}`, encoding), sizes);
        expect(await runNode("tpl_lines_parse", {}, { in: [source] })).toMatchObject({
          out: lines,
          errors: [],
        });
      }),
    );
  });

  it("can be had without the blank ones", async () => {
    expect((await runNode("tpl_lines_parse", { skipBlank: true }, { in: ["a\n \n\rb"] })).out).toEqual([
      "a",
      "b",
    ]);
  });

  it("refuses packets and encodings that make no sense", async () => {
    expect((await runNode("tpl_lines_parse", {}, { in: [5] })).errors).toEqual([
      failure("PACKET_TYPE", "got 5"),
    ]);
    expect((await runNode("tpl_lines_format", {}, { in: [{}] })).errors).toEqual([
      failure("PACKET_TYPE", "jsonl"),
    ]);
    await expect(runNode("tpl_lines_parse", { encoding: "utf-9" })).rejects.toEqual(
      failure("CONFIG_INVALID", "utf-9"),
    );
  });

  it("leave without waiting for a full chunk, and fail their stream at a shutdown", async () => {
    const net = new Network().addNode("f", "tpl_lines_format");
    const streams = net.outputs("f", "out");
    await net.start();
    await net.send("f", "in", "first");
    const reader = (await streams.next()).value.takeStream();
    expect((await reader.recv()).data).toEqual(utf8("first\n"));
    await net.shutdown();
    expect(await reader.recv()).toEqual({ kind: "error", error: "the run was stopped" });
  });
});

describe("JSON Lines", () => {
  it("come back as they were written, with exact integers", async () => {
    const value = fc.oneof(
      fc.jsonValue().map((json) => JSON.parse(JSON.stringify(json))),
      fc.bigInt(2n ** 53n, 2n ** 63n - 1n).map((id) => ({ id })),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(value), cuts, async (values, sizes) => {
        const [text] = (await runNode("tpl_jsonl_format", {}, { in: values })).out;
        expect((await runNode("tpl_jsonl_parse", {}, { in: [inChunks(utf8(text), sizes)] })).out).toEqual(
          values,
        );
      }),
    );
  });

  it("name a bad line, and stop there or go on as told", async () => {
    const inputs = { in: ['1\n\n{"a":}\n2\n'] };
    expect(await runNode("tpl_jsonl_parse", {}, inputs)).toMatchObject({
      out: [1],
      errors: [failure("JSON_INVALID", "line 3: invalid JSON at column 6")],
    });
    expect(await runNode("tpl_jsonl_parse", { badRows: "skip" }, inputs)).toMatchObject({
      out: [1, 2],
      rejected: [{ line: 3, row: '{"a":}' }],
      errors: [],
    });
  });
});
