/** How many traced packets a node may fall behind the rate at first, and the most that it can get ahead. */
const [FIRST_CREDIT, MOST_CREDIT] = [16, 256];

/**
 * Picks from a sequence of packets, by their positions. Most traced packets descend from one that was picked before,
 * so a node picks its own only when too few of those come: as a source does, or the reader of a file.
 */
export class Sampler {
  /** The position of the next packet to pick. */
  next: number;
  private readonly meanGap: number;
  private readonly scale: number;

  constructor(rate: number, inherits: boolean) {
    this.meanGap = 1 / rate;
    this.scale = 1 / Math.log1p(-rate);
    this.next = this.gap() - 1 + (inherits ? Math.ceil(FIRST_CREDIT * (this.meanGap - 1)) : 0);
  }

  /** Whether to pick the packet at this position. Positions before `next` need not be asked about. */
  picks(position: number): boolean {
    if (position < this.next) return false;
    this.next = position + this.gap();
    return true;
  }

  /** The packet at this position is traced because its parent is. */
  inherit(position: number): void {
    this.next = Math.min(this.next + this.meanGap, position + MOST_CREDIT * this.meanGap);
  }

  /** Random, so that no rhythm in the data can hide from it. */
  private gap(): number {
    if (this.meanGap === Number.POSITIVE_INFINITY) return this.meanGap;
    return this.meanGap === 1 ? 1 : 1 + Math.floor(Math.log(1 - Math.random()) * this.scale);
  }
}
