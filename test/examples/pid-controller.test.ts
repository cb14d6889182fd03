import { expect, it } from "vitest";
import { fromRoot, mustRun } from "../support/tools.js";

function worstError(stepMs) {
  const [, ...rows] = mustRun(process.execPath, [fromRoot("examples/pid-controller.js"), String(stepMs)])
    .trim()
    .split("\n");
  expect(rows).toHaveLength(10);
  const errors = rows
    .map((row) => row.split("\t").map(Number))
    .map(([, simulated, exact]) => Math.abs(simulated - exact));
  return Math.max(...errors);
}

it("follows the closed form of a PID loop, ten times as closely with steps a tenth as long", () => {
  const [coarse, fine] = [worstError(10), worstError(1)];
  expect(fine).toBeLessThan(0.001);
  expect(coarse / fine).toBeGreaterThan(8);
  expect(coarse / fine).toBeLessThan(12);
});
