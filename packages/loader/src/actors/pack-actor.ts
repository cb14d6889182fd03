import type { Stream, TemplateDescriptor } from "#core";
import { type FrameReader, StreamPart } from "#core/abi";
import type { Handover } from "#core/internal";
import {
  type ActorSetup,
  after,
  type Batch,
  type MaybeAsync,
  streamFailed,
  streamIn,
  type Tick,
} from "#core/internal";
import { describeThrown, errorAt } from "#graph/internal";
import type { Connection } from "../connection.js";
import { isLoss } from "../isolation/loss.js";
import { packetsOf, readCommonResults, writeTicks } from "./batch-frames.js";
import { OutputStreams } from "./output-streams.js";
import { BatchSink, TickSink } from "./result-sinks.js";
import type { Runner } from "./runner.js";
import { restoreRequest } from "./snapshot.js";

/** The host's side of one actor inside a pack. */
export class PackActor implements Runner {
  readonly oneByOne = false;
  readonly streams: OutputStreams;
  private readonly setup: ActorSetup;
  private readonly connection: Connection;
  private readonly descriptor: TemplateDescriptor;
  private handle = 0;
  private initSent = false;
  /** Resolves when the streams that are being passed in have ended. No other tick may come between their parts. */
  private streaming: Promise<unknown> | undefined = undefined;

  /** After a crash, `streams` are those that the actor's checkpoint has left open. */
  constructor(
    connection: Connection,
    descriptor: TemplateDescriptor,
    setup: ActorSetup,
    streams?: OutputStreams,
  ) {
    this.connection = connection;
    this.descriptor = descriptor;
    this.setup = setup;
    this.streams = streams ?? new OutputStreams((port, id) => connection.closeStream(this.handle, port, id));
  }

  get sendsStreams(): boolean {
    return this.streams.count > 0;
  }

  async create(config: object, handover?: Handover): Promise<this> {
    this.initSent = handover?.initSent ?? false;
    this.handle = await this.connection.create(this.descriptor.id, config, this.setup, this.initSent);
    try {
      if (handover?.state) await this.connection.restore(this.handle, handover.state, this.setup.log);
    } catch (error) {
      await this.drop().catch(() => {});
      throw isLoss(error) ? error : errorAt("its state cannot be restored", error, "ACTOR_FAILED");
    }
    return this;
  }

  runBatch(batch: Batch): MaybeAsync {
    const ticks = this.writeBatch(batch);
    return ticks === 0 ? undefined : this.sendBatch(batch, ticks);
  }

  /** Puts the first ticks of a batch in the request, and returns how many. `sendBatch` must follow at once. */
  writeBatch(batch: Batch): number {
    return writeTicks(this.connection.request(), batch, this.descriptor.inports);
  }

  /** A reply that comes later is not read before `turn` has resolved. */
  sendBatch(batch: Batch, ticks: number, turn?: PromiseLike<unknown>): MaybeAsync {
    this.initSent = true;
    const sink = new BatchSink(batch, ticks, this.streams, this.setup.log, turn);
    const readAhead = (reply: FrameReader): void =>
      readCommonResults(reply, batch, sink, this.descriptor.outports[0]);
    const pending = this.connection.exchange("process", this.handle, sink, readAhead);
    if (!pending) return this.streams.room(sink);
    return pending.then(() => this.streams.room(sink) && sink.pause());
  }

  run(tick: Tick): MaybeAsync {
    if (this.streaming) return this.streaming.then(() => (tick.signal.aborted ? undefined : this.run(tick)));
    const inputs = packetsOf(tick).map(([port, packet]) => ({ port, packet, stream: streamIn(packet) }));
    const request = this.connection.request();
    if (tick.idempotencyKey !== undefined) request.key(tick.idempotencyKey);
    for (const { port, packet, stream } of inputs) {
      request.packet(
        port,
        stream ? new StreamPart({ kind: "begin", contentType: stream.contentType ?? "" }) : packet,
      );
    }
    request.done();
    const begun = this.exchange("process", tick);
    if (!inputs.some(({ stream }) => stream)) return begun;

    const pumps = inputs.flatMap(({ port, stream }) =>
      stream ? [this.pump(tick, port, stream, begun)] : [],
    );
    this.streaming = Promise.allSettled(pumps).then(() => {
      this.streaming = undefined;
    });
    return this.streaming.then(() => Promise.all(pumps));
  }

  flush(tick: Tick): MaybeAsync {
    this.connection.request();
    return this.exchange("flush", tick);
  }

  /** The reply to `snapshot`, unread. */
  snapshot(): Promise<Uint8Array> {
    return this.connection.snapshot(this.handle);
  }

  async handOver(): Promise<Handover> {
    return { state: restoreRequest(await this.snapshot()), initSent: this.initSent };
  }

  dispose(): Promise<void> {
    this.streams.failAll("the actor ended without ending its stream");
    return this.drop();
  }

  private async drop(): Promise<void> {
    this.connection.request();
    await this.connection.ask("drop", this.handle, this.setup.log);
  }

  private sinkFor(tick: Tick): TickSink {
    return new TickSink(tick, this.descriptor.outports, this.streams, this.setup.log);
  }

  /** Makes the call that is in the request buffer, and sends its outputs if it succeeds. */
  private exchange(call: "process" | "flush", tick: Tick, sink = this.sinkFor(tick)): MaybeAsync {
    this.initSent = true;
    return after(
      this.connection.exchange(call, this.handle, sink),
      () => sink.finish() ?? this.streams.room(sink),
    );
  }

  /** Hands a stream to the actor chunk by chunk. An actor that saw `begin` always sees `end` or `error`. */
  private async pump(tick: Tick, port: number, stream: Stream, begun: MaybeAsync): Promise<void> {
    let open = true;
    const pass = async (part: StreamPart["part"]): Promise<void> => {
      open = part.kind === "data";
      this.connection.request().packet(port, new StreamPart(part)).done();
      const sink = this.sinkFor(tick);
      await this.exchange("process", tick, sink);
      if (!open || !sink.unwanted.includes(port)) return;
      stream.cancel();
      await pass({ kind: "end" });
    };
    // The tick is already failing for `reason`, so how the actor takes the news does not matter.
    const abort = async (reason: unknown): Promise<void> => {
      stream.cancel();
      if (open) await pass({ kind: "error", error: describeThrown(reason) }).catch(() => {});
    };
    // The signal fires before the actor is dropped or given its next tick.
    const onAbort = (): void => void abort(tick.signal.reason);
    tick.signal.addEventListener("abort", onAbort);
    try {
      await begun;
      const reader = stream.takeReader();
      while (open) {
        await tick.room();
        const frame = await reader.recv();
        tick.signal.throwIfAborted();
        if (frame.kind === "data") await pass(frame);
        else if (frame.kind === "end") await pass({ kind: "end" });
        else throw streamFailed(frame.error);
      }
    } catch (error) {
      await abort(error);
      throw error;
    } finally {
      tick.signal.removeEventListener("abort", onAbort);
    }
  }
}
