import { expect, it } from "vitest";
import { FrameWriter } from "../src/abi/frame-writer.js";

it("keeps a large buffer while large and small frames take turns, and gives it back once they are all small", () => {
  const writer = new FrameWriter();
  const bufferFor = (size) => writer.reset().packet(0, new Uint8Array(size)).finish().buffer;
  const large = bufferFor(2 ** 25);
  expect([1, 1, 2 ** 25, 1, 1].every((size) => bufferFor(size) === large)).toBe(true);
  const lengths = Array.from({ length: 20 }, () => bufferFor(1).byteLength);
  expect(lengths.at(-1)).toBeLessThan(2 ** 20);
});
