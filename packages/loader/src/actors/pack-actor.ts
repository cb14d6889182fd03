import type { PortDescriptor, Stream, TemplateDescriptor } from "#core";
import { type FrameReader, type FrameWriter, StreamPart } from "#core/abi";
import {
  type ActorInstance,
  type ActorSetup,
  ALL_PORTS,
  after,
  type Batch,
  type MaybeAsync,
  type Packet,
  streamFailed,
  streamIn,
  type Tick,
  type TickInputs,
} from "#core/internal";
import { describeThrown } from "#graph/internal";
import type { Connection } from "./connection.js";
import { OutputStreams } from "./output-streams.js";
import { BatchSink, TickSink } from "./result-sinks.js";

/** A batch takes no more ticks once its frame is this large, so that it stays in the processor's cache. */
const BATCH_BYTES = 1 << 18;

function packetsOf({ port, packet }: Readonly<TickInputs>): [number, Packet][] {
  return port === ALL_PORTS ? [...(packet as Packet[]).entries()] : [[port, packet]];
}

function takesIntegers(port: PortDescriptor | undefined): boolean {
  return port?.type.type === "integer" || port?.type.type === "any";
}

/** Writes a tick, unless it must go alone: a stream takes many calls, and a bad value must fail only its own tick. */
function writeTick(request: FrameWriter, batch: Batch, index: number): boolean {
  const start = request.length;
  try {
    const tick = batch.inputs(index);
    if (tick.port !== ALL_PORTS) request.packet(tick.port, tick.packet);
    else for (const [port, packet] of packetsOf(tick)) request.packet(port, packet);
    request.done();
    return true;
  } catch {
    request.length = start;
    return false;
  }
}

/** The host's side of one actor inside a pack. */
export class PackActor implements ActorInstance {
  readonly setup: ActorSetup;
  private readonly connection: Connection;
  private readonly descriptor: TemplateDescriptor;
  private readonly onDispose: (actor: PackActor) => void;
  private readonly streams = new OutputStreams((port, id) =>
    this.connection.closeStream(this.handle, port, id),
  );
  private handle = 0;
  /** Resolves when the streams that are being passed in have ended. No other tick may come between their parts. */
  private streaming: Promise<unknown> | undefined = undefined;

  constructor(
    connection: Connection,
    descriptor: TemplateDescriptor,
    setup: ActorSetup,
    onDispose: (actor: PackActor) => void,
  ) {
    this.connection = connection;
    this.descriptor = descriptor;
    this.setup = setup;
    this.onDispose = onDispose;
  }

  async create(config: object): Promise<void> {
    const { nodeId, log, signal } = this.setup;
    this.handle = await this.connection.create(this.descriptor.id, config, nodeId, log, signal);
  }

  runBatch(batch: Batch): MaybeAsync {
    const request = this.connection.request();
    const { port, ports, packets, start, end } = batch.run;
    const { inports, outports } = this.descriptor;
    let next =
      !ports && takesIntegers(inports[port]) ? request.integerTicks(port, packets, start, end) : start;
    while (next < end && request.length < BATCH_BYTES && writeTick(request, batch, next)) next++;
    if (next === start) return undefined;

    const sink = new BatchSink(batch, next - start, this.streams, this.setup.log);
    const readIntegers = (reply: FrameReader): void => {
      // The last result is left for the general path, which checks that the frame ends there.
      const integers = reply.integerResults(0, sink.left - 1);
      batch.completeMany(integers.length, 0, integers);
      sink.left -= integers.length;
    };
    const pending = this.connection.exchange(
      "process",
      this.handle,
      sink,
      takesIntegers(outports[0]) ? readIntegers : undefined,
    );
    return pending ? pending.then(() => sink.pause()) : this.streams.room(sink);
  }

  run(tick: Tick): MaybeAsync {
    if (this.streaming) return this.streaming.then(() => (tick.signal.aborted ? undefined : this.run(tick)));
    const inputs = packetsOf(tick).map(([port, packet]) => ({ port, packet, stream: streamIn(packet) }));
    const request = this.connection.request();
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

  async dispose(): Promise<void> {
    this.streams.failAll("the actor ended without ending its stream");
    this.connection.request();
    try {
      await this.connection.ask("drop", this.handle, this.setup.log);
    } finally {
      this.onDispose(this);
    }
  }

  /** Makes the call that is in the request buffer, and sends its outputs if it succeeds. */
  private exchange(
    call: "process" | "flush",
    tick: Tick,
    sink = new TickSink(tick, this.streams, this.setup.log),
  ): MaybeAsync {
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
      const sink = new TickSink(tick, this.streams, this.setup.log);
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
