import fc from "fast-check";
import { expect, it } from "vitest";
import { FrameReader, FrameWriter } from "../src/abi/index.js";
import { decodeState, encodeState } from "../src/abi/server/state-codec.js";
import { plainValue } from "../src/messages/packet.js";
import { failure } from "./support.js";

function throughFrame(state) {
  const reader = new FrameReader(new FrameWriter().packet(0, encodeState(state)).finish());
  reader.next();
  return decodeState(plainValue(reader.packet));
}

it("brings back any state as it was", () => {
  const anything = fc.anything({
    key: fc.oneof(fc.string(), fc.constantFrom("$js", "value", "__proto__", "0", "constructor", "toJSON")),
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withNullPrototype: true,
    withTypedArray: true,
  });
  fc.assert(
    fc.property(anything, (state) => {
      expect(fc.stringify(throughFrame(state))).toBe(fc.stringify(state));
    }),
    { numRuns: fc.readConfigureGlobal().numRuns * 10 },
  );
});

it("keeps Buffers, and objects that are reached twice", () => {
  const item = { bytes: Buffer.from("hi") };
  const state = { list: [new Date(0), item], byId: new Map([[item, item]]) };
  state.self = state;
  const back = throughFrame(state);
  expect([
    back.self === back,
    back.byId.get(back.list[1]) === back.list[1],
    String(back.list[1].bytes),
  ]).toEqual([true, true, "hi"]);
});

it("leaves plain data plain, and refuses a class's instance", () => {
  const plain = { total: 2n ** 60n, names: ["a"], data: Uint8Array.of(1) };
  expect(encodeState(plain)).toEqual(plain);
  expect(() => encodeState([new (class Queue extends Array {})()])).toThrow(
    failure("VALUE_UNSUPPORTED", "Queue"),
  );
});
