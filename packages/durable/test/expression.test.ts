import fc from "fast-check";
import { expect, it } from "vitest";
import { compileExpression } from "../dist/flows/expression.js";

const NAMES = { n: 3, text: "Ab ", list: [1, "2", null], order: { total: 2.5, tags: ["x"] }, none: null };
const evaluate = (text) => compileExpression(text, () => false)((name) => NAMES[name]);

const ATOMS = "n text list none order.total order['tags'][0] list.length 0 1.5 '2' true null undefined".split(
  " ",
);
const BINARY = "== != === !== < <= > >= + - * / % && ||".split(" ");
const CALLS = ["text.trim()", "list.includes(n - 2)", "text.slice(1).toUpperCase()", "order.tags.at(-1)"];

const { expression } = fc.letrec((tie) => {
  const inner = tie("expression");
  const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(" "));
  const word = (...words) => fc.constantFrom(...words);
  return {
    expression: fc.oneof(
      { depthSize: "small" },
      word(...ATOMS, ...CALLS),
      joined(inner, word(...BINARY), inner),
      joined(word("!", "-", "+"), inner),
      joined(word("("), inner, word(")")),
      joined(word("(("), inner, word(") ?? ("), inner, word("))")),
      joined(inner, word("?"), inner, word(":"), inner),
      joined(word("["), inner, word(","), inner, word("]")),
      joined(word("({ key:"), inner, word("})")),
    ),
  };
});

it("gives what JavaScript gives", () => {
  fc.assert(
    fc.property(expression, (text) => {
      const expected = new Function(...Object.keys(NAMES), `return ${text}`)(...Object.values(NAMES));
      expect(evaluate(text)).toEqual(expected);
    }),
    { numRuns: 2000 },
  );
});

it.each(["text.constructor", "order.__proto__", "list['map']", "globalThis", "none.a.b"])(
  "finds nothing at %s",
  (text) => expect(evaluate(text)).toBeUndefined(),
);

it.each(["n = 1", "text.repeat(9)", "n()", "n; n", "this", "", "(".repeat(3000), "n +".repeat(2000)])(
  "refuses expression %#",
  (text) => expect(() => evaluate(text)).toThrow(expect.objectContaining({ code: "EXPRESSION_INVALID" })),
);
