import { expect, it } from "vitest";
import { fromRoot, mustRun } from "../support/tools.js";

it("passes ten million packets to a slow consumer within a heap that could not hold a tenth of them", () => {
  const args = ["--max-old-space-size=24", fromRoot("tools/dist/bench/worker.js"), "memory.tenMillion"];
  expect(Number(mustRun(process.execPath, args))).toBeGreaterThan(0);
});
