import { mapInTurn } from "../building/eventually.js";
import { compileExpression, type Expression } from "../expressions/expression.js";

export const KEY = { type: ["string", "array"], items: { type: "string" }, minItems: 1 } as const;

/** For a key that the config gives as `KEY`. With several expressions, its value is an array of theirs. */
export async function compileKey(name: string, sources: unknown): Promise<Expression> {
  const readers = await mapInTurn([sources as string | string[]].flat(), (source) =>
    compileExpression(name, source),
  );
  if (readers.length === 1) return readers[0] as Expression;
  const readAll: Expression = (value, scope) => mapInTurn(readers, (read) => read(value, scope));
  return Object.assign(readAll, { fields: readers.flatMap(({ fields }) => fields ?? []) });
}
