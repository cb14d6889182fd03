import { existsSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { buildPack } from "#sdk";
import { type TestReport, testPack } from "#sdk/internal";
import { indent } from "../describe.js";
import { print, printJson } from "../program.js";

interface Options {
  manifest: string;
  outDir: string;
  target?: string[];
  cases?: string;
  json?: boolean;
}

function describeReport({ cases, targets, untested }: TestReport): string[] {
  const failed = cases.filter(({ problems }) => problems.length > 0).length;
  return [
    ...cases.flatMap(({ name, problems }) => [
      `${problems.length > 0 ? "FAIL" : "ok  "}  ${name}`,
      ...indent(indent(indent(problems))),
    ]),
    `${cases.length - failed} of ${cases.length} cases passed on ${targets.join(", ")}`,
    ...(untested.length > 0 ? [`not run on this host: ${untested.join(", ")}`] : []),
  ];
}

export async function test(
  file: string | undefined,
  { manifest, outDir, target, cases, json }: Options,
): Promise<void> {
  const folder = existsSync(manifest) && statSync(manifest).isDirectory() ? manifest : dirname(manifest);
  const bundle = file ?? (await buildPack({ manifest, outDir, targets: target })).file;
  const report = await testPack(bundle, cases ?? join(folder, "cases.json"));
  if (json) printJson(report);
  else print(describeReport(report).join("\n"));
  if (!report.passed) process.exitCode = 1;
}
