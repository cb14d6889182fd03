import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Validator } from "@cfworker/json-schema";
import fc from "fast-check";
import { Graph } from "reflow-ts";
import { expect, it } from "vitest";
import { fromRoot } from "./support/tools.js";

const schema = readFileSync(createRequire(import.meta.url).resolve("reflow-ts/graph.schema.json"), "utf8");
const validator = new Validator(JSON.parse(schema), "2020-12");
const FILES = ["examples", "test/released"].flatMap((folder) =>
  readdirSync(fromRoot(folder), { recursive: true })
    .filter((name) => name.endsWith(".graph.json"))
    .map((name) => `${folder}/${name}`),
);
const read = (path) => JSON.parse(readFileSync(fromRoot(path), "utf8"));

it.each(FILES)("accepts %s, also as it is written again", (path) => {
  expect(validator.validate(read(path)).errors).toEqual([]);
  expect(validator.validate(Graph.fromJson(read(path)).toJson()).errors).toEqual([]);
});

it("accepts a damaged graph exactly when the reader does, apart from what it names", () => {
  const slots = (value) =>
    Object.keys(value).flatMap((key) => [
      [value, key],
      ...(value[key] && typeof value[key] === "object" ? slots(value[key]) : []),
    ]);
  const wrong = fc.constantFrom(undefined, null, -1, 1.5, "integer[]", true, [], {});
  fc.assert(
    fc.property(fc.nat(), wrong, (pick, value) => {
      const json = read("test/released/version-1.graph.json");
      const all = slots(json);
      const [holder, key] = all[pick % all.length];
      holder[key] = value;
      const damaged = JSON.parse(JSON.stringify(json));
      let code;
      try {
        Graph.fromJson(damaged);
      } catch (error) {
        code = error.code;
      }
      fc.pre(code !== "NODE_UNKNOWN");
      expect(validator.validate(damaged).valid, `${key} = ${JSON.stringify(value)}`).toBe(code === undefined);
    }),
    { numRuns: 1000 },
  );
});
