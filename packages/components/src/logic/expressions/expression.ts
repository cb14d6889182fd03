import type { Host } from "#core";
import { ReflowError } from "#graph";
import { describeThrown, errorAt, isRecord, quote } from "#graph/internal";
import { badKey } from "../building/settings.js";
import { type Closure, toClosure, type Variables } from "./closures.js";
import { IMMEDIATE } from "./functions.js";
import { type Interpreted, interpret } from "./interpreter.js";

import { fieldsOf } from "./tree.js";

const LONGEST_SOURCE = 20_000;
const SYNTAX_HINT =
  "expressions are JSONata: compare with = and !=, join tests with and, or and $not(…), and put a name that has spaces in `backticks`";

/** An actor's `ctx` will do. */
export interface Scope {
  readonly host: Host;
}

/** Gives the value, which is `undefined` if there is none, or a promise of it. */
export interface Expression {
  (input: unknown, scope: Scope, variables?: Variables): unknown;
  /** If it is simple: a quicker way to the same value. Where this throws, ask the expression itself. */
  readonly closure?: Closure;
  /** If it is simple: the fields of the input that it reads. */
  readonly fields?: readonly string[];
}

/** JSONata throws plain objects. */
function describeProblem(thrown: unknown): string {
  if (!isRecord(thrown) || typeof thrown.message !== "string") return describeThrown(thrown);
  return typeof thrown.position === "number"
    ? `${thrown.message} (at position ${thrown.position})`
    : thrown.message;
}

function failure(source: string, thrown: unknown): ReflowError {
  const place = `expression ${quote(source)}`;
  if (thrown instanceof ReflowError) return errorAt(place, thrown, thrown.code);
  return new ReflowError("EXPRESSION_FAILED", `${place}: ${describeProblem(thrown)}`, {
    hint: "check it against the packet that it failed on",
  });
}

async function parse(key: string, source: string, variables: readonly string[]): Promise<Interpreted> {
  if (source.trim() === "" || source.length > LONGEST_SOURCE) {
    throw badKey(
      key,
      `an expression must have from 1 to ${LONGEST_SOURCE} characters`,
      "$ is the whole packet",
    );
  }
  try {
    return await interpret(source, variables);
  } catch (error) {
    if (error instanceof ReflowError) throw errorAt(key, error, error.code);
    throw badKey(key, `${quote(source)} is not a valid expression: ${describeProblem(error)}`, SYNTAX_HINT);
  }
}

/** `key` is where the config has it, and `variables` are the names that each evaluation will be given. */
export async function compileExpression(
  key: string,
  source: string,
  variables: readonly string[] = [],
): Promise<Expression> {
  const { tree, functions, evaluate } = await parse(key, source, variables);
  const slowly: Expression = (input, scope, given) =>
    evaluate(input, scope.host.clock, given).catch((error: unknown) =>
      Promise.reject(failure(source, error)),
    );
  const immediate = new Map([...functions].filter(([name]) => IMMEDIATE.includes(name)));
  const closure = toClosure(tree, { variables, functions: immediate });
  if (!closure) return slowly;
  const quickly: Expression = (input, scope, given) => {
    try {
      return closure(input, given);
    } catch (error) {
      if (error instanceof ReflowError) throw failure(source, error);
      return slowly(input, scope, given);
    }
  };
  return Object.assign(quickly, { closure, fields: fieldsOf(tree) });
}
