import { type Inbox, type Lane, type NodePort, Queue, type Run } from "#core/internal";

export interface IntakeListener {
  /** The oldest packet that had not been taken no longer waits in an inbox. */
  onTaken(): void;
  /** The oldest that had not been confirmed now is. */
  onConfirmed(): void;
}

/** Packets that were put into one lane together. */
interface Waiting {
  readonly inbox: Inbox;
  readonly lane: Lane;
  /** The lane's `taken` once the last of them has left it. */
  readonly until: number;
  /** How many packets the graph had been given with that one. */
  readonly received: number;
}

/**
 * Decides when the packets of an exposed graph are confirmed. Nothing says what a graph has made of one packet, so
 * each is done once its node has taken it. The newest waits until the graph is idle, so that its caller is not.
 */
export class Intake {
  readonly #run: Run;
  readonly #listener: IntakeListener;
  readonly #waiting = new Queue<Waiting>();
  #received = 0;
  #taken = 0;
  #confirmed = 0;
  /** So many need not wait for the graph to be idle. */
  #hurried = 0;
  #awaitsIdle = false;

  constructor(run: Run, listener: IntakeListener) {
    this.#run = run;
    this.#listener = listener;
    run.onDrain = () => this.#advance();
  }

  /** Call it once the packets are in the inbox. */
  add({ node: { inbox }, port }: NodePort, count: number): void {
    const lane = inbox.laneOf(port);
    this.#received += count;
    this.#waiting.push({ inbox, lane, until: lane.taken + lane.length, received: this.#received });
    this.#run.scheduler.requestDrain();
    if (!this.#awaitsIdle) this.#confirmWhenIdle().catch(() => {});
  }

  /** The caller has more packets, which it cannot send before these are confirmed. */
  hurry(): void {
    this.#hurried = this.#received;
    this.#advance();
  }

  async #confirmWhenIdle(): Promise<void> {
    this.#awaitsIdle = true;
    while (this.#confirmed < this.#received) {
      const received = this.#received;
      await this.#run.idle();
      this.#takeUpTo(received);
      this.#confirmUpTo(received);
    }
    this.#awaitsIdle = false;
  }

  #advance(): void {
    while (this.#waiting.length > 0) {
      const { inbox, lane, until, received } = this.#waiting.at(0);
      // Those that wait in a join must not hold up their partners, which come behind them.
      const left = inbox.ticks === 0 ? 0 : Math.max(0, until - lane.taken);
      this.#takeUpTo(received - left);
      if (left > 0) break;
      this.#waiting.shift();
    }
    this.#confirmUpTo(Math.min(this.#taken, Math.max(this.#hurried, this.#received - 1)));
  }

  #takeUpTo(count: number): void {
    for (; this.#taken < count; this.#taken++) this.#listener.onTaken();
  }

  #confirmUpTo(count: number): void {
    for (; this.#confirmed < count; this.#confirmed++) this.#listener.onConfirmed();
  }
}
