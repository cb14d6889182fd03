import type { PortDescriptor, Stream, TemplateDescriptor } from "#core";
import { type FrameWriter, StreamPart } from "#core/abi";
import {
  type ActorInstance,
  ALL_PORTS,
  type Batch,
  type MaybeAsync,
  type Packet,
  streamFailed,
  streamIn,
  type Tick,
  type TickInputs,
} from "#core/internal";
import { describeThrown } from "#graph/internal";
import type { Connection, ResultSink } from "./connection.js";
import { OutputStreams } from "./output-streams.js";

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
export class PackActor implements ActorInstance, ResultSink {
  readonly nodeId: string;
  private readonly connection: Connection;
  private readonly descriptor: TemplateDescriptor;
  private readonly handle: number;
  private readonly onDispose: (actor: PackActor) => void;
  private destination: Pick<Batch, "emit"> | undefined = undefined;
  private streams: OutputStreams | undefined = undefined;

  constructor(
    connection: Connection,
    descriptor: TemplateDescriptor,
    handle: number,
    nodeId: string,
    onDispose: (actor: PackActor) => void,
  ) {
    this.connection = connection;
    this.descriptor = descriptor;
    this.handle = handle;
    this.nodeId = nodeId;
    this.onDispose = onDispose;
  }

  runBatch(batch: Batch): MaybeAsync {
    const request = this.connection.request();
    const { port, ports, packets, start, end } = batch.run;
    const { inports, outports } = this.descriptor;
    let next =
      !ports && takesIntegers(inports[port]) ? request.integerTicks(port, packets, start, end) : start;
    while (next < end && request.length < BATCH_BYTES && writeTick(request, batch, next)) next++;
    let left = next - start;
    if (left === 0) return undefined;
    this.destination = batch;
    try {
      const reply = this.connection.call("process", this.handle);
      if (takesIntegers(outports[0])) {
        // The last result is left for `readResult`, which checks that the frame ends there.
        const integers = reply.integerResults(0, left - 1);
        batch.completeMany(integers.length, 0, integers);
        left -= integers.length;
      }
      for (; left > 0; left--) {
        const failure = this.connection.readResult(reply, this, this.nodeId, left === 1);
        if (failure === undefined) batch.complete();
        else batch.fail(failure);
      }
    } catch (error) {
      // These ticks may have run, so running them again could repeat their effects.
      for (; left > 0; left--) batch.fail(error);
    }
    return this.streams?.room();
  }

  run(tick: Tick): MaybeAsync {
    const inputs = packetsOf(tick).map(([port, packet]) => ({ port, packet, stream: streamIn(packet) }));
    const request = this.connection.request();
    for (const { port, packet, stream } of inputs) {
      request.packet(
        port,
        stream ? new StreamPart({ kind: "begin", contentType: stream.contentType ?? "" }) : packet,
      );
    }
    request.done();
    this.exchange("process", tick);
    const pumps = inputs.flatMap(({ port, stream }) => (stream ? [this.pump(tick, port, stream)] : []));
    if (pumps.length === 0) return this.streams?.room();
    return Promise.allSettled(pumps).then(() => Promise.all(pumps));
  }

  flush(tick: Tick): MaybeAsync {
    this.connection.request();
    this.exchange("flush", tick);
    return undefined;
  }

  dispose(): MaybeAsync {
    this.streams?.failAll("the actor ended without ending its stream");
    this.onDispose(this);
    this.connection.request();
    this.connection.ask("drop", this.handle, this.nodeId);
    return undefined;
  }

  output(port: number, packet: Packet | StreamPart): void {
    if (typeof packet !== "object" || !(packet instanceof StreamPart)) {
      this.destination?.emit(port, packet);
      return;
    }
    this.streams ??= new OutputStreams();
    const begun = this.streams.write(port, packet);
    if (begun) this.destination?.emit(port, begun);
  }

  /** Makes the call that is in the request buffer, and sends its outputs if it succeeds. */
  private exchange(call: "process" | "flush", tick: Tick): void {
    const outputs: [number, unknown][] = [];
    this.destination = { emit: (port, value) => void outputs.push([port, value]) };
    const failure = this.connection.readResult(
      this.connection.call(call, this.handle),
      this,
      this.nodeId,
      true,
    );
    if (failure !== undefined) throw failure;
    for (const [port, value] of outputs) void tick.send(port, value);
  }

  /** Hands a stream to the actor chunk by chunk. An actor that saw `begin` always sees `end` or `error`. */
  private async pump(tick: Tick, port: number, stream: Stream): Promise<void> {
    const reader = stream.takeReader();
    let open = true;
    const pass = (part: StreamPart["part"]): void => {
      open = part.kind === "data";
      this.connection.request().packet(port, new StreamPart(part)).done();
      this.exchange("process", tick);
    };
    const abort = (reason: unknown): void => {
      reader.cancel();
      try {
        if (open) pass({ kind: "error", error: describeThrown(reason) });
      } catch {
        // The tick is already failing for `reason`.
      }
    };
    // The signal fires before the actor is dropped or given its next tick.
    const onAbort = (): void => abort(tick.signal.reason);
    tick.signal.addEventListener("abort", onAbort);
    try {
      while (open) {
        await this.streams?.room();
        await tick.room();
        const frame = await reader.recv();
        tick.signal.throwIfAborted();
        if (frame.kind === "data") pass(frame);
        else if (frame.kind === "end") pass({ kind: "end" });
        else throw streamFailed(frame.error);
      }
    } catch (error) {
      abort(error);
      throw error;
    } finally {
      tick.signal.removeEventListener("abort", onAbort);
    }
  }
}
