import type { DecodeConfig } from "./decode-config.js";

const MOST_ANCHORS = 1_000_000;

/** As fractions of the model's input. */
export type Anchor = readonly [centerX: number, centerY: number, width: number, height: number];

/** In the order of the model's rows: by layer, then by row and column of the grid. */
export function anchorsOf({ layers, anchors, width, height }: DecodeConfig): readonly Anchor[] {
  if (anchors && !layers) return anchors as unknown as Anchor[];
  if (anchors || !layers) throw new Error("set either layers or anchors");
  const made: Anchor[] = [];
  for (const { stride, anchors: perCell } of layers) {
    const columns = Math.ceil(width / stride);
    const rows = Math.ceil(height / stride);
    if (made.length + columns * rows * perCell > MOST_ANCHORS)
      throw new Error(`the layers have more than the limit of ${MOST_ANCHORS} anchors`);
    for (let cell = 0; cell < columns * rows; cell++) {
      const anchor: Anchor = [
        ((cell % columns) + 0.5) / columns,
        (Math.floor(cell / columns) + 0.5) / rows,
        1,
        1,
      ];
      for (let copy = 0; copy < perCell; copy++) made.push(anchor);
    }
  }
  return made;
}
