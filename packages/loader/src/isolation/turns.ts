/** A tick's right to use one replica. */
export interface Turn<Replica> {
  readonly replica: Replica;
  readonly alone: boolean;
  /** Set if its guest was lost while other ticks were running there too, so that any of them may be the cause. */
  inCompany: boolean;
}

interface Request<Replica> {
  readonly order: number;
  readonly alone: boolean;
  grant(turn: Turn<Replica>): void;
}

/** Shares out replicas among ticks, in the ticks' order. */
export class Turns<Replica extends { readonly live: boolean }> {
  readonly #holders = new Map<Replica, Set<Turn<Replica>>>();
  readonly #waiting: Request<Replica>[] = [];
  readonly #isUsable: (replica: Replica) => boolean;

  constructor(replicas: readonly Replica[], isUsable: (replica: Replica) => boolean) {
    this.#isUsable = isUsable;
    for (const replica of replicas) this.#holders.set(replica, new Set());
  }

  /** A tick that asks again keeps its `order`, and so goes ahead of later ones. */
  take(order: number, alone: boolean): Promise<Turn<Replica>> {
    return new Promise((grant) => {
      this.#waiting.splice(this.#waiting.findLastIndex((other) => other.order < order) + 1, 0, {
        order,
        alone,
        grant,
      });
      this.#grantNext();
    });
  }

  release(turn: Turn<Replica>): void {
    this.#holders.get(turn.replica)?.delete(turn);
    this.#grantNext();
  }

  holdersOf(replica: Replica): number {
    return this.#holders.get(replica)?.size ?? 0;
  }

  /** Ticks that shared a lost guest may be slow to learn of it, and must not hold up those that run again. */
  noteLoss(replica: Replica): void {
    const holders = this.#holders.get(replica) as Set<Turn<Replica>>;
    if (holders.size < 2) return;
    for (const turn of holders) turn.inCompany = true;
    holders.clear();
  }

  #grantNext(): void {
    for (let request = this.#waiting[0]; request; request = this.#waiting[0]) {
      const replica = this.#freeFor(request);
      if (!replica) return;
      const turn = { replica, alone: request.alone, inCompany: false };
      this.#holders.get(replica)?.add(turn);
      this.#waiting.shift();
      request.grant(turn);
    }
  }

  /** The least busy; and a lost one before a live one, since it is a tick that brings it back. */
  #freeFor({ alone }: Request<Replica>): Replica | undefined {
    let best: [Replica, number] | undefined;
    for (const [replica, holders] of this.#holders) {
      if (!this.#isUsable(replica)) continue;
      if (holders.size > 0 && (alone || !replica.live || holders.values().next().value?.alone)) continue;
      const load = replica.live ? holders.size : -1;
      if (!best || load < best[1]) best = [replica, load];
    }
    return best?.[0];
  }
}
