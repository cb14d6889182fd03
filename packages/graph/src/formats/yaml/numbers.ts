import { defineScalarTag, floatCoreTag, intCoreTag, type Schema } from "js-yaml";

function exactInteger(source: string, isExplicit: boolean, tagName: string): unknown {
  const value = intCoreTag.resolve(source, isExplicit, tagName);
  if (typeof value !== "number" || Number.isSafeInteger(value) || Math.abs(value) > 2 ** 63) return value;
  const size = BigInt(source.replace(/^[-+]/, ""));
  const exact = value < 0 ? -size : size;
  return BigInt.asIntN(64, exact) === exact ? exact : value;
}

const isInteger = (value: unknown): boolean => typeof value === "bigint" || Number.isSafeInteger(value);

/** A huge float is written with an exponent, or it would be read back as an exact integer. */
function floatText(value: number): string {
  return Number.isInteger(value)
    ? value.toExponential().replace(/^(-?\d)e/, "$1.0e")
    : floatCoreTag.represent(value);
}

/** The schema with numbers as graph JSON has them: `bigint` for the 64-bit integers beyond the safe range. */
export function withExactNumbers(schema: Schema): Schema {
  const tagLike = (name: string, changes: object) => {
    const original = schema.tags.find((tag) => tag.tagName === name) as typeof intCoreTag;
    return defineScalarTag(name, { ...original, ...changes });
  };
  return schema.withTags(
    tagLike(intCoreTag.tagName, { resolve: exactInteger, identify: isInteger, represent: String }),
    tagLike(floatCoreTag.tagName, {
      identify: (value: unknown) => typeof value === "number" && !isInteger(value),
      represent: floatText,
    }),
  );
}
