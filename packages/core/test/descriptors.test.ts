import { expect, it } from "vitest";
import { compactDescriptors, parseDescriptors } from "../src/actors/descriptor.js";

const FIRST = { id: "a", outports: [{ name: "out", type: "string" }], config: { type: "object" } };

it("shares the parts of a descriptor that is like an earlier one, and writes it so again", () => {
  const inports = [
    { name: "in", required: true },
    { name: "n", type: "integer" },
  ];
  const descriptors = parseDescriptors([FIRST, { id: "b", like: "a", inports }, { id: "c" }, { id: "d" }]);
  expect(descriptors[1].config).toBe(descriptors[0].config);
  const written = JSON.parse(JSON.stringify(compactDescriptors(descriptors)));
  expect(written.map(({ like }) => like)).toEqual([undefined, "a", undefined, undefined]);
  expect(parseDescriptors(written)).toEqual(descriptors);
});

it.each(["a", "later", 0])("refuses to be like %s, which is no earlier template", (like) => {
  expect(() => parseDescriptors([{ ...FIRST, like }, { id: "later" }])).toThrow("earlier template");
});
