import { Queue } from "../messages/queue.js";

export interface Task {
  scheduled: boolean;
  /** The most ticks that the next turn may run. The scheduler fits it to what the task's ticks cost. */
  quantum: number;
  /** Returns how many ticks it ran. */
  turn(): number;
}

/** How long the network may keep the event loop. */
const SLICE_MS = 2;
const TURN_MS = 1;
const MOST_TICKS_PER_TURN = 1024;

const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => void };

export function afterEventLoop(callback: () => void): void {
  if (setImmediate) {
    setImmediate(callback);
    return;
  }
  // Browsers delay nested timers by 4 ms, but not messages.
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    callback();
  };
  port2.postMessage(null);
}

const SOON = Promise.resolve();

/** Gives turns to the tasks that have work, in order, and hands the event loop back every couple of milliseconds. */
export class Scheduler {
  /** How many turns it has given. */
  turns = 0;
  /** When the current turn began, by `performance.now()`. */
  turnStart = 0;
  private readonly ready = new Queue<Task>();
  private readonly afterDrain: () => void;
  /** Also true before `start`, so that nothing runs until then. */
  private draining = true;
  /** A slice goes on through promise callbacks, since those do not let the event loop run either. */
  private sliceEnd = 0;
  private putOff = false;
  private hurryComing = false;
  private breath: Promise<void> | undefined = undefined;

  constructor(afterDrain: () => void) {
    this.afterDrain = afterDrain;
  }

  get quiet(): boolean {
    return this.ready.length === 0;
  }

  start(): void {
    this.draining = false;
    this.requestDrain();
  }

  wake(task: Task): void {
    if (task.scheduled) return;
    task.scheduled = true;
    this.ready.push(task);
    this.requestDrain();
  }

  requestDrain(): void {
    if (this.draining) return;
    this.draining = true;
    void SOON.then(this.drain);
  }

  /**
   * For a task that goes on outside its turn. Returns false if the slice is used up. Otherwise the tasks that it
   * wakes wait until `hurry`, or at most until the event loop turns, so that they get its packets together.
   */
  extendTurn(now: number): boolean {
    if (now >= this.sliceEnd) return false;
    if (this.draining) return true;
    this.draining = true;
    this.putOff = true;
    if (!this.hurryComing) afterEventLoop(this.hurryAtLast);
    this.hurryComing = true;
    return true;
  }

  hurry(): void {
    if (!this.putOff) return;
    this.putOff = false;
    void SOON.then(this.drain);
  }

  private readonly hurryAtLast = (): void => {
    this.hurryComing = false;
    this.hurry();
  };

  /** If the slice is used up, a promise that resolves once the event loop has had its turn. */
  breathe(now = performance.now()): Promise<void> | undefined {
    if (now < this.sliceEnd) return undefined;
    this.breath ??= new Promise((resolve) =>
      afterEventLoop(() => {
        this.breath = undefined;
        this.sliceEnd = performance.now() + SLICE_MS;
        resolve();
      }),
    );
    return this.breath;
  }

  private readonly drain = (): void => {
    let now = performance.now();
    while (this.ready.length > 0 && now < this.sliceEnd) {
      const task = this.ready.shift();
      task.scheduled = false;
      this.turns++;
      this.turnStart = now;
      const ticks = task.turn();
      now = performance.now();
      fitQuantum(task, ticks, now - this.turnStart);
    }
    const breath = this.ready.length > 0 ? this.breathe(now) : undefined;
    if (breath) void breath.then(this.drain);
    else this.draining = false;
    this.afterDrain();
  };
}

function fitQuantum(task: Task, ticks: number, ms: number): void {
  if (ms > TURN_MS) {
    task.quantum = Math.max(1, Math.floor((ticks * TURN_MS) / ms));
  } else if (ticks === task.quantum && ms < TURN_MS / 2) {
    task.quantum = Math.min(MOST_TICKS_PER_TURN, ticks * (ms < TURN_MS / 8 ? 4 : 2));
  }
}
