import type { BoxIndex } from "../box-index.js";
import { at, distance, grown, segmentsOf } from "../geometry.js";
import type { Point } from "../model.js";

export const PITCH = 10;
const TILE = 16;
const TILE_ROW = 2 ** 26;

/** How near to a node a point of the lattice is. Elsewhere it is 0. */
export const [NEAR, BLOCKED] = [1, 2];
const USED = 4;
const REACH = [
  [NEAR, 19],
  [BLOCKED, 9],
] as const;

/** The ports of the edges on a stretch of line. Edges may share one if all have the same outport, or inport. */
export interface Owner {
  readonly outport: string | undefined;
  readonly inport: string | undefined;
}

function inCommon(a: Owner, b: Owner): Owner {
  return {
    outport: a.outport === b.outport ? a.outport : undefined,
    inport: a.inport === b.inport ? a.inport : undefined,
  };
}

/** The points at which edges may bend. Its tiles are made when a route first reaches them. */
export class Lattice {
  readonly #tiles = new Map<number, number>();
  /** Searches stay in one tile for many steps. */
  #lastTile = { column: Number.NaN, row: Number.NaN, firstCell: 0 };
  /** For each cell: its nearness in two bits, then whether its level line and its upright line are used. */
  #flags = new Uint8Array(TILE ** 2);
  readonly #tracks = new Map<number, { users: Owner[]; shared: Owner }>();

  constructor(readonly obstacles: BoxIndex) {}

  /** A small number that stands for a point. */
  cell(column: number, row: number): number {
    const left = Math.floor(column / TILE) * TILE;
    const top = Math.floor(row / TILE) * TILE;
    if (left !== this.#lastTile.column || top !== this.#lastTile.row) {
      const key = top * TILE_ROW + left;
      const firstCell = this.#tiles.get(key) ?? this.#addTile(key, left, top);
      this.#lastTile = { column: left, row: top, firstCell };
    }
    return this.#lastTile.firstCell + (row - top) * TILE + column - left;
  }

  nearness(cell: number): number {
    return (this.#flags[cell] as number) & (NEAR | BLOCKED);
  }

  /** Whether the line through a cell belongs to edges that this one must not be mistaken for. */
  isForeign(cell: number, vertical: boolean, { outport, inport }: Owner): boolean {
    if (!this.isUsed(cell, vertical)) return false;
    const shared = this.#tracks.get(2 * cell + Number(vertical))?.shared;
    return shared !== undefined && shared.outport !== outport && shared.inport !== inport;
  }

  isUsed(cell: number, vertical: boolean): boolean {
    return ((this.#flags[cell] as number) & (vertical ? 2 * USED : USED)) !== 0;
  }

  /** Marks a line, given by its corners, as an edge's. */
  claim(corners: readonly Point[], owner: Owner): void {
    for (const key of this.#keysAlong(corners)) {
      const track = this.#tracks.get(key) ?? { users: [], shared: owner };
      if (track.users.push(owner) === 1) this.#toggleUse(key);
      track.shared = inCommon(track.shared, owner);
      this.#tracks.set(key, track);
    }
  }

  release(corners: readonly Point[], owner: Owner): void {
    for (const key of this.#keysAlong(corners)) {
      const users = this.#tracks.get(key)?.users ?? [];
      users.splice(users.indexOf(owner), 1);
      if (users.length > 0) {
        this.#tracks.set(key, { users, shared: users.reduce(inCommon) });
      } else {
        this.#tracks.delete(key);
        this.#toggleUse(key);
      }
    }
  }

  #toggleUse(key: number): void {
    this.#flags[key >> 1] = at(this.#flags, key >> 1) ^ (USED << (key & 1));
  }

  #addTile(key: number, left: number, top: number): number {
    const firstCell = this.#tiles.size * TILE ** 2;
    if (firstCell === this.#flags.length) {
      const larger = new Uint8Array(2 * firstCell);
      larger.set(this.#flags);
      this.#flags = larger;
    }
    this.#flags.set(this.#survey(left, top), firstCell);
    this.#tiles.set(key, firstCell);
    return firstCell;
  }

  *#keysAlong(corners: readonly Point[]): Generator<number> {
    for (const [a, b] of segmentsOf(corners)) {
      const [dx, dy] = [Math.sign(b.x - a.x), Math.sign(b.y - a.y)];
      for (let step = distance(a, b); step >= 0; step--) {
        yield 2 * this.cell(a.x + dx * step, a.y + dy * step) + Number(dx === 0);
      }
    }
  }

  #survey(left: number, top: number): Uint8Array {
    const tile = new Uint8Array(TILE ** 2);
    const area = { x: left * PITCH, y: top * PITCH, width: TILE * PITCH, height: TILE * PITCH };
    const obstacles = this.obstacles.within(grown(area, 2 * PITCH));
    for (const [nearness, reach] of REACH) {
      for (const { x, y, width, height } of obstacles.map((box) => grown(box, reach))) {
        const first = Math.max(0, Math.ceil(x / PITCH) - left);
        const end = Math.min(TILE, Math.floor((x + width) / PITCH) - left + 1);
        const lastRow = Math.min(TILE - 1, Math.floor((y + height) / PITCH) - top);
        for (let row = Math.max(0, Math.ceil(y / PITCH) - top); row <= lastRow && first < end; row++) {
          tile.fill(nearness, row * TILE + first, row * TILE + end);
        }
      }
    }
    return tile;
  }
}
