import fc from "fast-check";
import { expect, it } from "vitest";
import { decodeValue, encodeValue } from "../dist/codec.js";

const anything = fc.anything({
  key: fc.oneof(fc.string(), fc.constantFrom("$js", "type", "data", "__proto__", "toJSON")),
  withBigInt: true,
  withDate: true,
  withMap: true,
  withSet: true,
  withTypedArray: true,
  withUnicodeString: true,
});

it("brings back any value as it was", () => {
  fc.assert(
    fc.property(anything, (value) => {
      expect(fc.stringify(decodeValue(encodeValue(value, "it")))).toBe(fc.stringify(value));
    }),
    { numRuns: 1000 },
  );
});

it("reports a record that is cut short as damage to the store", () => {
  fc.assert(
    fc.property(anything, fc.nat(), (value, cut) => {
      const bytes = encodeValue(value, "it");
      expect(() => decodeValue(bytes.subarray(0, cut % bytes.length))).toThrow(
        expect.objectContaining({ code: "STORE_CORRUPT" }),
      );
    }),
  );
});
