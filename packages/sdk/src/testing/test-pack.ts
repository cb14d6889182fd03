import { hostTriple } from "#bundle";
import { TemplateRegistry } from "#core";
import { testActor } from "#core/testing";
import { describeThrown } from "#graph/internal";
import { inspectPack, loadPack } from "#loader";
import { readCases, type TestCase } from "./cases.js";
import { differences, type Observation, observe, shortfalls, toPacket } from "./judge.js";

const CASE_TIMEOUT_MS = 60_000;

export interface CaseResult {
  readonly name: string;
  /** Empty if the case passed. */
  readonly problems: readonly string[];
}

export interface TestReport {
  readonly passed: boolean;
  readonly targets: readonly string[];
  /** The targets that cannot run on this host. */
  readonly untested: readonly string[];
  readonly cases: readonly CaseResult[];
}

async function runCase(
  { template, config, inputs }: TestCase,
  registry: TemplateRegistry,
): Promise<Observation> {
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(), CASE_TIMEOUT_MS);
  try {
    const packets = Object.entries(inputs).map(([port, values]) => [port, values.map(toPacket)]);
    return observe(
      await testActor(template, {
        inputs: Object.fromEntries(packets),
        config,
        registry,
        signal: controller.signal,
      }),
    );
  } catch (error) {
    throw controller.signal.aborted ? new Error(`it did not finish in ${CASE_TIMEOUT_MS / 1000} s`) : error;
  } finally {
    clearTimeout(timer);
  }
}

async function judgeCase(
  testCase: TestCase,
  registries: ReadonlyMap<string, TemplateRegistry>,
): Promise<CaseResult> {
  const problems: string[] = [];
  let first: { target: string; seen: Observation } | undefined;
  for (const [target, registry] of registries) {
    try {
      const seen = await runCase(testCase, registry);
      problems.push(...shortfalls(testCase, seen).map((problem) => `${target}: ${problem}`));
      first ??= { target, seen };
      for (const difference of differences(first.seen, seen))
        problems.push(`${first.target} and ${target} disagree: ${difference}`);
    } catch (error) {
      problems.push(`${target}: ${describeThrown(error)}`);
    }
  }
  return { name: testCase.name, problems };
}

/** Runs a file of cases on every target of the bundle that this host can run. */
export async function testPack(bundle: string, casesFile: string): Promise<TestReport> {
  const cases = await readCases(casesFile);
  const builds = Object.entries((await inspectPack(bundle)).targets);
  const targets = builds
    .filter(([triple, { kind }]) => kind !== "napi" || triple === hostTriple())
    .map(([triple]) => triple);
  const registries = new Map<string, TemplateRegistry>();
  // With nothing to run, loading without a target gives the error that says why.
  for (const target of targets.length > 0 ? targets : [undefined]) {
    const registry = new TemplateRegistry();
    registries.set((await loadPack(bundle, { target, registry })).target, registry);
  }
  const results: CaseResult[] = [];
  for (const testCase of cases) results.push(await judgeCase(testCase, registries));
  return {
    passed: results.every(({ problems }) => problems.length === 0),
    targets,
    untested: builds.map(([triple]) => triple).filter((triple) => !targets.includes(triple)),
    cases: results,
  };
}
