import { readLimited } from "#bundle/internal";
import { ReflowError } from "#graph";
import { checkOptionNames, decodeText, errorAt, isRecord, parseJson, quote } from "#graph/internal";

const CASES_VERSION = 1;
const MOST_BYTES = 2 ** 28;

type ByPort = Readonly<Record<string, readonly unknown[]>>;

export interface TestCase {
  readonly name: string;
  readonly template: string;
  readonly config: Readonly<Record<string, unknown>>;
  readonly inputs: ByPort;
  /** Missing when the targets need only agree with each other. */
  readonly outputs: ByPort | undefined;
  /** For each tick that must fail, a part of its error. */
  readonly errors: readonly string[];
}

function invalid(problem: string): ReflowError {
  return new ReflowError("CASES_INVALID", problem, {
    hint: "docs/authoring/README.md describes the file of cases",
  });
}

function byPort(value: unknown, key: string): ByPort {
  if (!isRecord(value)) throw invalid(`${key} must be an object with a list of packets for each port`);
  const single = Object.keys(value).find((port) => !Array.isArray(value[port]));
  if (single !== undefined)
    throw invalid(`${key}[${quote(single)}] must be a list of packets, even if there is only one`);
  return value as ByPort;
}

function readCase(value: unknown, position: number): TestCase {
  try {
    checkOptionNames(value, ["name", "template", "config", "inputs", "outputs", "errors"], "a case");
    const {
      name = `case ${position + 1}`,
      template,
      config = {},
      inputs = {},
      outputs,
      errors = [],
    } = value as Record<string, unknown>;
    if (typeof name !== "string" || typeof template !== "string")
      throw invalid("name and template must be strings");
    if (!isRecord(config)) throw invalid("config must be an object");
    if (!Array.isArray(errors) || !errors.every((text) => typeof text === "string"))
      throw invalid("errors must be a list of strings");
    return {
      name,
      template,
      config,
      inputs: byPort(inputs, "inputs"),
      outputs: outputs === undefined ? undefined : byPort(outputs, "outputs"),
      errors,
    };
  } catch (error) {
    throw errorAt(`case ${position + 1}`, error, "CASES_INVALID");
  }
}

export async function readCases(path: string): Promise<TestCase[]> {
  const bytes = await readLimited(path, MOST_BYTES);
  try {
    const file = parseJson(decodeText(bytes));
    if (!isRecord(file) || !Array.isArray(file.cases) || file.cases.length === 0)
      throw invalid('it must be an object with a list of "cases"');
    if ((file.version ?? CASES_VERSION) !== CASES_VERSION)
      throw invalid(`it has version ${quote(file.version)}, and this release reads ${CASES_VERSION}`);
    return file.cases.map(readCase);
  } catch (error) {
    throw errorAt(path, error, "CASES_INVALID");
  }
}
