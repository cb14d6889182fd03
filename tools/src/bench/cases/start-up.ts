import { execFileSync } from "node:child_process";
import { fromRoot } from "../../paths.js";
import { check } from "../measure.js";
import { TEXT_PACK } from "../paths.js";
import { median } from "../report.js";

const RUNS = 11;

async function milliseconds(args: readonly string[], expected: string): Promise<number> {
  const times = Array.from({ length: RUNS }, () => {
    const started = performance.now();
    check(execFileSync(process.execPath, args, { encoding: "utf8" }), expected);
    return performance.now() - started;
  });
  return median(times);
}

export const bareNode = (): Promise<number> => milliseconds(["-e", "0"], "");

export const reflowRun = (): Promise<number> =>
  milliseconds(
    [
      fromRoot("bin/reflow.js"),
      "run",
      fromRoot("examples/word-count.graph.json"),
      "--pack",
      TEXT_PACK,
      "--input",
      "text=a A",
    ],
    '{"port":"top","data":[{"word":"a","count":2}]}\n',
  );
