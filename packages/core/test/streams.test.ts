import { PassThrough, Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { describe, expect, it } from "vitest";
import { Stream } from "../src/index.js";
import { build, failure, pump, range, sleep, step } from "./support.js";

const bytes = (value) => new TextEncoder().encode(value);
const reader = step(async (values) => ({ out: await text(values.in) }), { inports: { in: "stream" } });

describe("byte streams", () => {
  it("gives frames as the Reflow Node SDK does", async () => {
    const stream = Stream.create({ bufferSize: 4, contentType: "text/plain" });
    const frames = stream.intoMessage().takeStream();
    expect(await frames.recv(1)).toEqual({ kind: "timeout" });
    void stream.sendBytes(bytes("a"));
    stream.error("broken");
    expect([await frames.recv(), await frames.recv(), await frames.recv()]).toEqual([
      { kind: "data", data: bytes("a") },
      { kind: "error", error: "broken" },
      { kind: "closed" },
    ]);
    expect(() => stream.takeReader()).toThrow(failure("STREAM_TAKEN"));
    expect(() => stream.sendBytes(bytes("b"))).toThrow(failure("STREAM_CLOSED"));
  });

  it("reads its source no faster than it is read", async () => {
    let pulled = 0;
    const stream = Stream.from(
      (function* () {
        while (pulled < 100) yield `${pulled++ % 10}`;
      })(),
      { bufferSize: 3 },
    );
    await sleep(10);
    expect(pulled).toBe(3);
    expect(await text(stream)).toHaveLength(100);
  });

  it("converts to and from Node and Web streams", async () => {
    const web = Stream.from(Readable.from([bytes("a"), "é"])).toWeb();
    expect(await text(Stream.from(web).toNode())).toBe("aé");
  });

  it("carries an error through each conversion", async () => {
    const broken = Readable.from(
      (async function* () {
        yield "a";
        throw new Error("cut");
      })(),
    );
    await expect(text(Stream.from(Stream.from(broken).toWeb()).toNode())).rejects.toThrow("cut");
  });

  it("closes an idle source when the far reader cancels", async () => {
    const source = new PassThrough();
    const node = Stream.from(Stream.from(source).toWeb()).toNode();
    node.resume();
    await sleep(5);
    node.destroy();
    await sleep(5);
    expect(source.destroyed).toBe(true);
  });

  it("gives each receiver of a fan-out the whole stream", async () => {
    const net = build({ s: "tpl_passthrough", a: reader, b: reader, all: "tpl_passthrough" }, [
      "s.out a.in",
      "s.out b.in",
      "a.out all.in",
      "b.out all.in",
    ]);
    const chunks = range(100).map(String);
    expect((await pump(net, "s.in", "all.out", [Stream.from(chunks)])).out).toEqual([
      chunks.join(""),
      chunks.join(""),
    ]);
  });

  it("takes a Node stream at a stream port", async () => {
    expect(
      (await pump(build({ reader }), "reader.in", "reader.out", [Readable.from(["x", "y"])])).out,
    ).toEqual(["xy"]);
  });

  it.each([
    ["is not connected", []],
    ["leads to a tick that fails", ["writer.out broken.in"]],
  ])("frees the writer when its port %s", async (_name, links) => {
    const writer = step(
      async (_, ctx) => {
        const stream = Stream.create();
        await ctx.send("out", stream);
        while (await stream.sendBytes(bytes("x")));
        return { done: true };
      },
      { outports: { out: "stream", done: "boolean" } },
    );
    const net = build({ writer, broken: step(() => Promise.reject(new Error("no"))) }, links);
    expect((await pump(net, "writer.in", "writer.done", [1])).out).toEqual([true]);
  });
});
