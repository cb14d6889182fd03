import { ReflowError } from "#core";
import type { Metadata } from "#graph";
import { checkChoice, errorAt, isRecord, quote } from "#graph/internal";
import { compileExpression, LazyFields } from "../flows/expression.js";
import { MERGE_RULES, MERGERS, type MergeFunction } from "../flows/merge-rules.js";
import type { Edge, MergeRules, Passing, Rule } from "./plan.js";

export type Functions = (name: string) => unknown;

function named(functions: Functions, reference: unknown): unknown {
  const found =
    isRecord(reference) && typeof reference.call === "string" ? functions(reference.call) : undefined;
  if (found) return found;
  throw new ReflowError(
    "GRAPH_INVALID",
    `${JSON.stringify(reference)} is neither text nor a function of a known flow`,
    {
      hint: "if the graph was made by createFlow, give that flow to the orchestrator",
    },
  );
}

function lookUp(name: string, { input, action, get }: Passing): unknown {
  if (name === "input") return input;
  if (name === "result") return { output: input, action };
  return name === "context" ? new LazyFields(get) : get(name);
}

/** Makes functions of the conditions, transforms and merge rules in one graph. */
export class RuleReader {
  readonly #functions: Functions;
  readonly #isNode: (name: string) => boolean;

  constructor(functions: Functions, isNode: (name: string) => boolean) {
    this.#functions = functions;
    this.#isNode = isNode;
  }

  rule(written: unknown): Rule {
    if (typeof written !== "string") return named(this.#functions, written) as Rule;
    const expression = compileExpression(written, this.#isNode);
    return (passing) => expression((name) => lookUp(name, passing));
  }

  edges(metadata: Metadata | null | undefined): Edge[] {
    const { alternatives } = metadata ?? {};
    return [metadata ?? {}, ...(Array.isArray(alternatives) ? alternatives.filter(isRecord) : [])].map(
      ({ action, condition, transform }) => ({
        action: action ? String(action) : undefined,
        condition: condition ? this.rule(condition) : undefined,
        transform: transform ? this.rule(transform) : undefined,
      }),
    );
  }

  mergeRules({ merge }: Metadata): MergeRules {
    const read = (rule: unknown): { name: string; merge: MergeFunction | undefined } => {
      if (typeof rule !== "string")
        return { name: "function", merge: named(this.#functions, rule) as MergeFunction };
      const name = checkChoice(rule, MERGE_RULES, "a merge rule");
      return { name, merge: name === "rerun" ? undefined : MERGERS[name] };
    };
    return new Map(
      Object.entries(isRecord(merge) ? merge : {}).map(([key, rule]) => {
        try {
          return [key, read(rule)];
        } catch (error) {
          throw errorAt(`context key ${quote(key)}`, error, "GRAPH_INVALID");
        }
      }),
    );
  }
}
