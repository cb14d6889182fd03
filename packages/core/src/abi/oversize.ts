const MOST_KEPT_BYTES = 1 << 24;
const SMALL_IN_A_ROW = 16;

/**
 * Says when to give back a buffer that a large frame has grown. Large and small frames often take turns, as pictures
 * and their thumbnails do, and fresh memory costs more than decoding into it.
 */
export class Oversize {
  #small = 0;

  isDue(capacity: number, lastLength: number): boolean {
    if (capacity <= MOST_KEPT_BYTES) return false;
    this.#small = lastLength < capacity / 8 ? this.#small + 1 : 0;
    return this.#small >= SMALL_IN_A_ROW;
  }
}
