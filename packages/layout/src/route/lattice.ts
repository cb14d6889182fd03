import type { BoxIndex } from "../box-index.js";
import { at, distance, grown, segmentsOf } from "../geometry.js";
import type { Point } from "../model.js";

export const PITCH = 10;
const TILE = 16;
const TILE_ROW = 2 ** 26;

/** How near to a node a point of the lattice is. Elsewhere it is 0. */
export const [NEAR, BLOCKED] = [1, 2];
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
  readonly #nearness: Uint8Array[] = [];
  readonly #tracks = new Map<number, { users: Owner[]; shared: Owner }>();

  constructor(readonly obstacles: BoxIndex) {}

  /** A small number that stands for a point. */
  cell(column: number, row: number): number {
    const [tileColumn, tileRow] = [Math.floor(column / TILE), Math.floor(row / TILE)];
    const key = tileRow * TILE_ROW + tileColumn;
    let tile = this.#tiles.get(key);
    if (tile === undefined) {
      tile = this.#nearness.push(this.#survey(tileColumn * TILE, tileRow * TILE)) - 1;
      this.#tiles.set(key, tile);
    }
    return (tile * TILE + row - tileRow * TILE) * TILE + column - tileColumn * TILE;
  }

  nearness(cell: number): number {
    return at(at(this.#nearness, Math.floor(cell / TILE ** 2)), cell % TILE ** 2);
  }

  /** Whether the line through a cell belongs to edges that this one must not be mistaken for. */
  isForeign(cell: number, vertical: boolean, { outport, inport }: Owner): boolean {
    const shared = this.#tracks.get(2 * cell + Number(vertical))?.shared;
    return shared !== undefined && shared.outport !== outport && shared.inport !== inport;
  }

  isUsed(cell: number, vertical: boolean): boolean {
    return this.#tracks.has(2 * cell + Number(vertical));
  }

  /** Marks a line, given by its corners, as an edge's. */
  claim(corners: readonly Point[], owner: Owner): void {
    for (const key of this.#keysAlong(corners)) {
      const track = this.#tracks.get(key) ?? { users: [], shared: owner };
      track.users.push(owner);
      track.shared = inCommon(track.shared, owner);
      this.#tracks.set(key, track);
    }
  }

  release(corners: readonly Point[], owner: Owner): void {
    for (const key of this.#keysAlong(corners)) {
      const users = this.#tracks.get(key)?.users ?? [];
      users.splice(users.indexOf(owner), 1);
      if (users.length === 0) this.#tracks.delete(key);
      else this.#tracks.set(key, { users, shared: users.reduce(inCommon) });
    }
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
