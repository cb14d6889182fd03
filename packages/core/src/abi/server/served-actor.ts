import { ReflowError } from "#graph";
import type { PortDescriptor, TemplateDescriptor } from "../../actors/descriptor.js";
import { after } from "../../actors/maybe-async.js";
import {
  type ActorInstance,
  ALL_PORTS,
  type MaybeAsync,
  NO_PORT,
  type TickInputs,
} from "../../actors/template.js";
import { admit } from "../../messages/admit.js";
import type { Packet } from "../../messages/packet.js";
import { hasOwnSource, Stream } from "../../messages/stream.js";
import { Attempt } from "../../network/attempt.js";
import type { TickSink } from "../../network/tick.js";
import { StreamPart } from "../format.js";
import { Outbox, type Pump } from "./outbox.js";
import type { LogLine, Reply } from "./reply.js";

export interface RequestTick {
  readonly packets: readonly (readonly [port: number, packet: Packet | StreamPart])[];
  readonly key: string | undefined;
}

/** The tick that was given the incoming streams. It lasts through many calls. */
interface Reading {
  readonly origin: Reply;
  readonly result: Promise<unknown>;
  ended: boolean;
}

const NO_INPUTS: TickInputs = { port: NO_PORT, packet: null };

const sourcedBy = (origin: Reply) => (pump: Pump) => pump.origin === origin && hasOwnSource(pump.stream);

/** The pack's side of one actor. It turns stream parts back into Streams, so that the actor needs no changes. */
export class ServedActor {
  readonly logs: LogLine[];
  readonly instance: ActorInstance;
  readonly #descriptor: TemplateDescriptor;
  readonly #outbox: Outbox;
  /** The reply to `create`. Its signal is the one that `init` gets, and lasts as long as the actor. */
  readonly #birth: Reply;
  readonly #incoming = new Map<number, Stream>();
  #reading: Reading | undefined;
  #shared: { reply: Reply; sink: TickSink } | undefined;

  constructor(descriptor: TemplateDescriptor, instance: ActorInstance, logs: LogLine[], birth: Reply) {
    this.#descriptor = descriptor;
    this.instance = instance;
    this.logs = logs;
    this.#birth = birth;
    this.#outbox = new Outbox(descriptor.outports);
  }

  init(): MaybeAsync {
    return new Attempt(this.#outbox.sink(this.#birth, false, false), NO_INPUTS).run((tick) =>
      this.instance.init?.(tick),
    );
  }

  process(reply: Reply, { packets: request, key }: RequestTick): MaybeAsync {
    this.#open(reply, reply);
    const [port, first] = request[0] ?? [NO_PORT, null];
    if (first instanceof StreamPart && first.part.kind !== "begin")
      return this.#continueStream(reply, port, first);

    const packets = request.map(([index, packet]) => this.#admit(index, packet));
    const inputs =
      request.length > 1 ? { port: ALL_PORTS, packet: packets } : { port, packet: packets[0] as Packet };
    const reads = request.some(([, packet]) => packet instanceof StreamPart);
    const sink =
      reads || key !== undefined ? this.#outbox.sink(reply, true, reads, key) : this.#sinkFor(reply);
    const run = (): MaybeAsync => new Attempt(sink, inputs).run((tick) => this.instance.run(tick));
    if (!reads) return after(run(), () => this.#outbox.settleStreams(reply, sourcedBy(reply)));
    this.#beginReading(reply, run);
    return this.#outbox.settleStreams(reply, () => false, true);
  }

  /** Nothing can leave after this call, so it lasts until every stream has ended. */
  flush(reply: Reply): MaybeAsync {
    this.#open(reply, reply);
    const flushed = new Attempt(this.#outbox.sink(reply, true, false), NO_INPUTS).run((tick) =>
      this.instance.flush?.(tick),
    );
    return after(flushed, () => this.#outbox.settleStreams(reply, () => true));
  }

  /** Drops what `init` sent, since the actor that this one replaces has sent it already. */
  withdrawOutputs(): void {
    this.#outbox.withdraw();
  }

  /** Nobody reads this output stream any more. */
  closeStream(port: number, id: number): void {
    this.#outbox.cancelStreams((pump) => pump.port === port && pump.id === id);
  }

  dispose(): MaybeAsync {
    this.#birth.abortSignal();
    this.#outbox.cancelStreams(() => true);
    return new Attempt(this.#outbox.sink(this.#birth, false, false), NO_INPUTS).run((tick) =>
      this.instance.dispose?.(tick),
    );
  }

  /** The ticks of one call share it. */
  #sinkFor(reply: Reply): TickSink {
    if (this.#shared?.reply !== reply) this.#shared = { reply, sink: this.#outbox.sink(reply, true, false) };
    return this.#shared.sink;
  }

  /** If the host gives up on `reply`, the tick that began in `origin` is cut off. */
  #open(reply: Reply, origin: Reply): void {
    this.#outbox.open(reply);
    reply.onCancel = () => {
      origin.cancel();
      this.#outbox.cancelStreams((pump) => pump.origin === origin);
    };
  }

  #admit(port: number, packet: Packet | StreamPart): Packet {
    if (!(packet instanceof StreamPart))
      return admit(this.#descriptor.inports[port] as PortDescriptor, packet);
    const stream = Stream.create({
      contentType: (packet.part.kind === "begin" && packet.part.contentType) || undefined,
    });
    this.#incoming.set(port, stream);
    return stream.intoMessage();
  }

  /** A failure is reported with the part that comes next. */
  #beginReading(origin: Reply, run: () => MaybeAsync): void {
    const streams = [...this.#incoming.values()];
    const reading: Reading = { origin, result: new Promise((resolve) => resolve(run())), ended: false };
    const end = (failed: boolean) => (): void => {
      reading.ended = true;
      for (const stream of streams) if (failed || !stream.taken) stream.cancel();
    };
    reading.result.then(end(false), end(true));
    this.#reading = reading;
  }

  async #continueStream(reply: Reply, port: number, { part }: StreamPart): Promise<void> {
    const [stream, reading] = [this.#incoming.get(port), this.#reading];
    if (!stream || !reading) {
      throw new ReflowError("STREAM_CLOSED", "a stream part came before its begin", {
        hint: "this is a fault in the host",
      });
    }
    this.#open(reply, reading.origin);
    if (part.kind === "data") {
      if (!(await stream.sendBytes(part.data))) reply.enough(port);
    } else {
      if (part.kind === "error") stream.error(part.error);
      else stream.end();
      this.#incoming.delete(port);
    }
    const last = this.#incoming.size === 0;
    if (last || reading.ended) await reading.result;
    await this.#outbox.settleStreams(reply, last ? sourcedBy(reading.origin) : () => false, true);
  }
}
