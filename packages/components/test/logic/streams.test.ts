import fc from "fast-check";
import { expect, it } from "vitest";
import { Network, Stream } from "../../../../dist/index.js";
import { collect } from "../../../core/test/support.js";
import { failure, range, run, startNode } from "./support.js";

const RELAYS = ["tpl_stream_tee", "tpl_stream_buffer", "tpl_stream_throttle", "tpl_stream_stats"];
const streamOf = (...sizes) => Stream.from(sizes.map((size) => new Uint8Array(size)));

it("passes every byte through a chain of all the stream components", async () => {
  const sizes = fc.integer({ min: 1, max: 40 });
  await fc.assert(
    fc.asyncProperty(
      fc.uint8Array({ maxLength: 400, size: "max" }),
      sizes,
      sizes,
      async (bytes, chunkSize, bufferBytes) => {
        const net = new Network()
          .addNode("source", "tpl_bytes_to_stream", { chunkSize, contentType: "a/b" })
          .addNode("throttle", "tpl_stream_throttle", { delayMs: 0 })
          .addNode("buffer", "tpl_stream_buffer", { bufferBytes })
          .addNode("tee", "tpl_stream_tee", { bufferSize: 1 })
          .addNode("stats", "tpl_stream_stats")
          .addNode("sink", "tpl_stream_to_bytes");
        for (const link of [
          "source stream throttle",
          "throttle stream buffer",
          "buffer stream tee",
          "tee stream_a stats",
          "tee stream_b sink",
        ]) {
          net.addConnection(...link.split(" "), "stream");
        }
        net.addInitial("source", "input", bytes);
        const reading = [
          ["sink", "output"],
          ["sink", "metadata"],
          ["stats", "stats"],
        ].map((port) => collect(net.outputs(...port)));
        await net.start();
        await net.end();
        expect((await Promise.all(reading)).flat()).toMatchObject([
          bytes,
          { contentType: "a/b", size: bytes.length },
          { totalBytes: bytes.length, dataFrames: Math.ceil(bytes.length / bufferBytes) },
        ]);
      },
    ),
    { numRuns: 30 },
  );
});

it.each([
  [{ bytesPerSecond: 1000 }, [250, 100], [0, 100, 200, 250]],
  [{ delayMs: 30 }, [1, 500, 1], [0, 30, 60]],
])("throttles a stream with %j", async (config, sizes, expected) => {
  const node = await startNode("tpl_stream_throttle", config);
  await node.send("stream", streamOf(...sizes));
  const times = [];
  let now = 0;
  const reading = collect(node.values("stream")[0], () => times.push(now));
  for (const _ of range(30)) {
    await node.advance(0);
    now += 10;
    await node.advance(10);
  }
  await Promise.all([reading, node.end()]);
  expect(times).toEqual(expected);
});

it("fails a stream that is too long to hold, and frees its writer", async () => {
  const stream = Stream.create();
  await stream.sendBytes(new Uint8Array(11));
  const { errors } = await run("tpl_stream_to_bytes", { maxBytes: 10 }, { stream: [stream] });
  expect(errors).toEqual([failure("LIMIT_EXCEEDED", "maxBytes")]);
  expect(await stream.sendBytes(new Uint8Array(1))).toBe(false);
});

it.each(RELAYS)("%s passes a failure on to its reader", async (id) => {
  const [node, stream] = [await startNode(id), Stream.create()];
  await node.send("stream", stream);
  stream.error("disk gone");
  await expect(collect(node.values(node.names[0])[0])).rejects.toMatchObject({
    summary: "the stream failed: disk gone",
  });
  await node.end();
});

it.each([...RELAYS, "tpl_stream_to_bytes"])("%s frees the writer at a shutdown", async (id) => {
  const [node, stream] = [await startNode(id), Stream.create()];
  await node.send("stream", stream);
  await node.net.shutdown();
  expect(await stream.sendBytes(new Uint8Array(1))).toBe(false);
});
