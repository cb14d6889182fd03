import { ReflowError } from "#graph";
import { errorAt, quote, suggestName } from "#graph/internal";
import { DEFAULT_HOST } from "../actors/host.js";
import type { ActorSetup } from "../actors/template.js";
import type { Packet } from "../messages/packet.js";
import type { Run } from "../network/run.js";
import { afterEventLoop } from "../network/scheduler.js";
import type { PendingNode } from "../network/wiring.js";
import type { Cell } from "./cell.js";
import { Circuit } from "./circuit.js";
import { readSchedule, type Schedule } from "./schedule.js";
import { SimulatedTime } from "./simulated-time.js";

/** Sums of fractions such as 0.1 fall just short of the period that they add up to. */
const ROUNDING = 1 - 1e-9;

/** Runs a circuit's waves on the ordinary scheduler, so that policies, packs and failures work as in any network. */
export class Stepper {
  readonly circuit = new Circuit();
  readonly time: SimulatedTime;
  readonly #run: Run;
  readonly #scheduled = new Set<Cell>();
  #waves: string[][] = [];
  #onQuiet: (() => void) | undefined;

  constructor(run: Run, startTime: number) {
    this.#run = run;
    this.time = new SimulatedTime(startTime, () => afterEventLoop(this.#checkQuiet));
    run.onDrain = this.#checkQuiet;
    void run.finished.then(this.#checkQuiet);
  }

  /** The nodes, with the simulated clock for those that go by it. */
  adopt(pending: readonly PendingNode[]): PendingNode[] {
    return pending.map((each) => {
      const { node, template, metadata } = each;
      const stepped = metadata?.stepped;
      const cell = this.circuit.cellOf(node);
      try {
        cell.schedule = readSchedule(stepped, node);
      } catch (error) {
        throw errorAt(`node ${quote(node.id)}`, error, "OPTION_INVALID");
      }
      if (stepped) this.#scheduled.add(cell);
      if (!(cell.schedule.clock ?? template.followsClock) || template.isolates) return each;
      const simulated = ({
        nodeId,
        config,
        signal,
        log,
        policy = {},
        host = DEFAULT_HOST,
      }: ActorSetup): ActorSetup => ({
        nodeId,
        config,
        signal,
        log,
        policy,
        host: { ...host, clock: this.time.clockOf(node) },
      });
      return { ...each, template: { ...template, create: (setup) => template.create(simulated(setup)) } };
    });
  }

  forget(cell: Cell): void {
    this.#scheduled.delete(cell);
    this.circuit.remove(cell.node);
  }

  /** One step. `drive` adds what sets it apart from just running what is pending. Returns the nodes of each wave. */
  async step(drive: () => void | Promise<void>): Promise<string[][]> {
    this.#waves = [];
    this.circuit.beginStep();
    await drive();
    await this.#runWaves();
    return this.#waves;
  }

  async passTime(ms: number): Promise<void> {
    const until = this.time.now + ms;
    // What is pending may start a timer, and each timer's outputs must arrive before the next replace them.
    if (this.time.isUsed) await this.#runWaves();
    while (this.time.advance(until)) {
      await new Promise<void>(afterEventLoop);
      await this.#quiet();
      await this.#runWaves();
    }
    for (const cell of this.#scheduled) {
      const { delta, everyMs } = cell.schedule as Schedule;
      cell.untoldMs += ms;
      if (delta === undefined || cell.untoldMs < everyMs * ROUNDING) continue;
      this.circuit.write(cell, delta, cell.untoldMs, true);
      cell.untoldMs = 0;
    }
  }

  /** Throws if no node takes the event. The function that it returns delivers it. */
  event(name: string, packet: Packet): () => void {
    const takers = [...this.#scheduled].filter((cell) => cell.schedule?.events.has(name));
    if (takers.length === 0) {
      const known = new Set(
        [...this.#scheduled].flatMap((cell) => [...(cell.schedule?.events.keys() ?? [])]),
      );
      throw new ReflowError("EVENT_UNKNOWN", `no node takes the event ${quote(name)}`, {
        hint: suggestName(name, known, "events"),
      });
    }
    return () => {
      for (const cell of takers)
        this.circuit.write(cell, cell.schedule?.events.get(name) as number, packet, true);
    };
  }

  async #runWaves(): Promise<void> {
    for (let wave = this.circuit.nextWave(); wave; wave = this.circuit.nextWave()) {
      const running = wave.filter((cell) => cell.fire());
      if (running.length === 0) continue;
      this.#waves.push(running.map(({ node }) => node.id));
      await this.#quiet();
    }
  }

  async #quiet(): Promise<void> {
    await new Promise<void>((resolve) => {
      this.#onQuiet = resolve;
      this.#checkQuiet();
    });
    if (this.#run.failure) throw this.#run.failure;
  }

  readonly #checkQuiet = (): void => {
    const { scheduler, inFlight, failure } = this.#run;
    if (failure || (scheduler.quiet && (inFlight === 0 || inFlight <= this.time.waitingTicks)))
      this.#onQuiet?.();
  };
}
