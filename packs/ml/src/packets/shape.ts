const MOST_ELEMENTS = 2 ** 26;

export const formatShape = (shape: readonly (number | null)[]): string => `[${shape.map(String).join(", ")}]`;

/** Throws if a tensor of this shape would be too large. */
export function countElements(shape: readonly number[]): number {
  const count = shape.reduce((product, size) => product * size, 1);
  if (count <= MOST_ELEMENTS) return count;
  throw new Error(`a tensor of shape ${formatShape(shape)} is over the limit of ${MOST_ELEMENTS} elements`);
}
