import { expect, it } from "vitest";
import { fromRoot, mustRun } from "./support/tools.js";

it("finds no input that hangs a parser, crashes it or makes it allocate without bound", () => {
  const program = 'await (await import("./tools/dist/tasks/fuzz.js")).default(["--seed=1", "--inputs=3000"])';
  const report = mustRun(process.execPath, ["--input-type=module", "-e", program], { cwd: fromRoot("") });
  // A parser that accepted or refused everything would show that the inputs miss its checks.
  expect(report.match(/: [1-9]\d+ accepted, [1-9]\d+ refused/g)).toHaveLength(7);
}, 120_000);
