import type jsonata from "jsonata";
import type { Clock } from "#core";
import { ReflowError } from "#graph";
import { MAX_DEPTH, quote, setOwn, suggestName, tooDeep } from "#graph/internal";
import { Budget, isFunction } from "./budget.js";
import type { Variables } from "./closures.js";
import { FUNCTIONS, type LibraryFunction, loadFunctions } from "./functions.js";
import { OPERATORS, variableOf } from "./operators.js";
import { compilePattern, type Pattern } from "./regex.js";
import { adaptNode, checkNode, freeVariables, nodesOf, type TreeNode } from "./tree.js";

// JSONata itself, with our operators and within our limits.

/** JSONata counts the steps that are under way side by side as depth too. */
const MOST_STEPS_UNDER_WAY = 200_000;
const LONGEST_SEQUENCE = 2_000_000;
const BUDGET = "the budget";

export interface Interpreted {
  readonly tree: TreeNode;
  readonly functions: ReadonlyMap<string, LibraryFunction>;
  evaluate(input: unknown, clock: Clock, variables?: Variables): Promise<unknown>;
}

let loadedFunctions: Promise<Map<string, LibraryFunction>> | undefined;

/** What JSONata uses of a RegExp. The node's value has been replaced with a Pattern. */
class LinearRegExp {
  lastIndex = 0;
  readonly #find: ReturnType<Pattern["searcher"]>;

  constructor(pattern: Pattern) {
    this.#find = pattern.searcher();
  }

  exec(text: string): object | null {
    const match = this.#find(text, this.lastIndex);
    if (!match) return null;
    this.lastIndex = match.index + (match.texts[0] as string).length;
    return Object.assign(match.texts, { index: match.index });
  }
}

/** JSONata's objects have no prototype, and its arrays carry marks that would change a later evaluation. */
function plainResult(value: unknown, depth: number): unknown {
  if (isFunction(value)) {
    throw new ReflowError("VALUE_UNSUPPORTED", "it gave a function", {
      hint: "call the function, as in $f(…)",
    });
  }
  if (typeof value !== "object" || value === null) return value;
  if (depth >= MAX_DEPTH) throw tooDeep();
  if (Array.isArray(value)) return Array.from(value, (item) => plainResult(item, depth + 1) ?? null);
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype !== null && prototype !== Object.prototype) return value;
  const copy: Record<string, unknown> = {};
  for (const [key, item] of Object.entries(value)) setOwn(copy, key, plainResult(item, depth + 1));
  return copy;
}

function checkNames(nodes: readonly TreeNode[], variables: readonly string[]): void {
  const known = [...variables, ...FUNCTIONS];
  const unknown = freeVariables(nodes).find((name) => !known.includes(name));
  if (unknown === undefined) return;
  const names = known.map((name) => `$${name}`);
  throw new ReflowError("CONFIG_INVALID", `there is no function or variable ${quote(`$${unknown}`)}`, {
    hint: [suggestName(`$${unknown}`, names, "functions"), "a field is written without $"],
  });
}

function afterStep(_node: unknown, _input: unknown, frame: jsonata.Environment, result: unknown): unknown {
  return (frame.lookup(BUDGET) as Budget).charge(result);
}

/** Throws a ReflowError, or one of JSONata's. */
export async function interpret(source: string, variables: readonly string[]): Promise<Interpreted> {
  const { default: parse } = await import("jsonata");
  const expression = parse(source, {
    stack: MOST_STEPS_UNDER_WAY,
    sequence: LONGEST_SEQUENCE,
    RegexEngine: LinearRegExp as never,
  });
  const tree = expression.ast() as TreeNode;
  const nodes = nodesOf(tree);
  checkNames(nodes, variables);
  for (const node of nodes) checkNode(node, source);
  for (const node of nodes) {
    adaptNode(node, source);
    if (node.value instanceof RegExp) node.value = await compilePattern(node.value.source, node.value.flags);
  }

  loadedFunctions ??= loadFunctions(parse);
  const functions = await loadedFunctions;
  for (const [name, definition] of functions) expression.assign(name, definition);
  for (const [name, operator] of Object.entries(OPERATORS)) expression.assign(variableOf(name), operator);
  // A variable that is bound in one place passes the check of names everywhere.
  expression.assign("eval", undefined);
  expression.assign(Symbol.for("jsonata.__evaluate_exit") as never, afterStep);

  return {
    tree,
    functions,
    async evaluate(input, clock, given) {
      const budget = new Budget(input);
      const now = clock.now();
      try {
        return plainResult(
          await expression.evaluate(input, { ...given, [BUDGET]: budget, millis: () => now }),
          0,
        );
      } finally {
        budget.close();
      }
    },
  };
}
