import type { z } from "zod";

const MOST_PROBLEMS = 3;

/** Checks a value from outside. `what` completes the sentence "this is not …". */
export function parse<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  what: string,
): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const problems = result.error.issues.slice(0, MOST_PROBLEMS).map(({ path, message }) => {
    const problem = message.replace(/^Invalid \w+: /, "");
    return path.length > 0 ? `${path.join(".")}: ${problem}` : problem;
  });
  throw new Error(`this is not ${what}: ${problems.join("; ")}`);
}
