import { type PortDescriptor, StreamPart } from "#core/abi";
import { admitOutput, type Batch, type MaybeAsync, type Packet, type Tick } from "#core/internal";
import type { Log, ResultSink } from "../results.js";
import type { OutputStreams } from "./output-streams.js";

/** What to send for an output: itself, a new stream, or nothing if it is a later part of a stream. */
function sendable(
  streams: OutputStreams,
  sink: ResultSink,
  port: number,
  packet: Packet | StreamPart,
): Packet | undefined {
  return typeof packet === "object" && packet instanceof StreamPart
    ? streams.write(sink, port, packet)
    : packet;
}

/** Settles a batch's ticks as their results come. */
export class BatchSink implements ResultSink {
  left: number;
  readonly log: Log;
  readonly turn: MaybeAsync;
  private readonly batch: Batch;
  private readonly streams: OutputStreams;

  constructor(batch: Batch, ticks: number, streams: OutputStreams, log: Log, turn: MaybeAsync) {
    this.turn = turn;
    this.batch = batch;
    this.left = ticks;
    this.streams = streams;
    this.log = log;
  }

  get signal(): AbortSignal {
    return this.batch.signal;
  }

  output(port: number, packet: Packet | StreamPart): void {
    const value = sendable(this.streams, this, port, packet);
    if (value !== undefined) this.batch.emit(port, value);
  }

  settle(failure: unknown): void {
    this.left--;
    if (failure === undefined) this.batch.complete();
    else this.batch.fail(failure);
  }

  pause(): MaybeAsync {
    return Promise.all([this.batch.release(), this.streams.room(this)]);
  }
}

/** Takes the one result of a call that is made for a tick. */
export class TickSink implements ResultSink {
  left = 1;
  readonly log: Log;
  /** The inports whose streams the actor wants no more of. */
  readonly unwanted: number[] = [];
  readonly #tick: Tick;
  readonly #outports: readonly PortDescriptor[];
  readonly #streams: OutputStreams;
  readonly #outputs: [number, Packet][] = [];
  #failure: unknown;

  constructor(tick: Tick, outports: readonly PortDescriptor[], streams: OutputStreams, log: Log) {
    this.#tick = tick;
    this.#outports = outports;
    this.#streams = streams;
    this.log = log;
  }

  get signal(): AbortSignal {
    return this.#tick.signal;
  }

  output(port: number, packet: Packet | StreamPart): void {
    const value = sendable(this.#streams, this, port, packet);
    // Checked now, because once the tick is asynchronous, what it has sent cannot be withdrawn.
    if (value !== undefined) this.#outputs.push([port, admitOutput(this.#outports, port, value)]);
  }

  settle(failure: unknown): void {
    this.left = 0;
    this.#failure = failure;
  }

  pause(): MaybeAsync {
    this.finish();
    return Promise.all([this.#tick.room(), this.#streams.room(this)]);
  }

  enough(port: number): void {
    this.unwanted.push(port);
  }

  /** Sends the outputs, or throws why the result failed. */
  finish(): MaybeAsync {
    if (this.#failure !== undefined) throw this.#failure;
    for (const [port, value] of this.#outputs.splice(0)) void this.#tick.send(port, value);
    return undefined;
  }
}
