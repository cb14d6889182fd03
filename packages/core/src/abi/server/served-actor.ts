import { ReflowError } from "#graph";
import type { PortDescriptor, TemplateDescriptor } from "../../actors/descriptor.js";
import { after } from "../../actors/maybe-async.js";
import {
  type ActorInstance,
  ALL_PORTS,
  type MaybeAsync,
  NO_PORT,
  type Tick,
  type TickInputs,
} from "../../actors/template.js";
import { admit } from "../../messages/admit.js";
import type { Packet } from "../../messages/packet.js";
import { hasOwnSource, Stream } from "../../messages/stream.js";
import { Attempt } from "../../network/attempt.js";
import { StreamPart } from "../format.js";
import { Outbox } from "./outbox.js";
import type { LogLine, Reply } from "./reply.js";

export type RequestTick = readonly (readonly [port: number, packet: Packet | StreamPart])[];

const NO_INPUTS: TickInputs = { port: NO_PORT, packet: null };

/** The pack's side of one actor. It turns stream parts back into Streams, so that the actor needs no changes. */
export class ServedActor {
  readonly logs: LogLine[];
  readonly instance: ActorInstance;
  readonly #descriptor: TemplateDescriptor;
  readonly #outbox: Outbox;
  /** The reply to `create`. Its signal is the one that `init` gets, and lasts as long as the actor. */
  readonly #birth: Reply;
  readonly #incoming = new Map<number, Stream>();
  /** The tick that was given the incoming streams. It lasts through many calls. */
  #reading: Promise<unknown> = Promise.resolve();
  #readingEnded = false;

  constructor(descriptor: TemplateDescriptor, instance: ActorInstance, logs: LogLine[], birth: Reply) {
    this.#descriptor = descriptor;
    this.instance = instance;
    this.logs = logs;
    this.#birth = birth;
    this.#outbox = new Outbox(descriptor.outports);
  }

  init(): MaybeAsync {
    return this.#run(undefined, NO_INPUTS, (tick) => this.instance.init?.(tick));
  }

  process(reply: Reply, request: RequestTick): MaybeAsync {
    this.#outbox.open(reply);
    const [port, first] = request[0] ?? [NO_PORT, null];
    if (first instanceof StreamPart && first.part.kind !== "begin") return this.#continueStream(port, first);

    const packets = request.map(([index, packet]) => this.#admit(index, packet));
    const inputs =
      request.length > 1 ? { port: ALL_PORTS, packet: packets } : { port, packet: packets[0] as Packet };
    const run = (): MaybeAsync => this.#run(reply, inputs, (tick) => this.instance.run(tick));
    if (this.#incoming.size === 0) return after(run(), () => this.#outbox.settleStreams(hasOwnSource));
    this.#beginReading(run);
    return this.#outbox.settleStreams(() => false, true);
  }

  flush(reply: Reply): MaybeAsync {
    this.#outbox.open(reply);
    const flushed = this.#run(reply, NO_INPUTS, (tick) => this.instance.flush?.(tick));
    return after(flushed, () => this.#outbox.settleStreams(hasOwnSource));
  }

  dispose(): MaybeAsync {
    this.#birth.abortSignal();
    this.#outbox.cancelStreams();
    return this.#run(undefined, NO_INPUTS, (tick) => this.instance.dispose?.(tick));
  }

  #run(reply: Reply | undefined, inputs: TickInputs, hook: (tick: Tick) => MaybeAsync): MaybeAsync {
    return new Attempt(this.#outbox.sink(reply, reply ?? this.#birth), inputs).run(hook);
  }

  #admit(port: number, packet: Packet | StreamPart): Packet {
    if (!(packet instanceof StreamPart))
      return admit(this.#descriptor.inports[port] as PortDescriptor, packet);
    const stream = Stream.create({
      contentType: packet.part.kind === "begin" ? packet.part.contentType || undefined : undefined,
    });
    this.#incoming.set(port, stream);
    return stream.intoMessage();
  }

  /** A failure is reported with the part that comes next. */
  #beginReading(run: () => MaybeAsync): void {
    const streams = [...this.#incoming.values()];
    const ended = (failed: boolean) => (): void => {
      this.#readingEnded = true;
      for (const stream of streams) if (failed || !stream.taken) stream.cancel();
    };
    this.#readingEnded = false;
    this.#reading = new Promise((resolve) => resolve(run()));
    this.#reading.then(ended(false), ended(true));
  }

  async #continueStream(port: number, { part }: StreamPart): Promise<void> {
    const stream = this.#incoming.get(port);
    if (!stream)
      throw new ReflowError("STREAM_CLOSED", "a stream part came before its begin", {
        hint: "this is a fault in the host",
      });
    if (part.kind === "data") {
      await stream.sendBytes(part.data);
      if (this.#readingEnded) await this.#reading;
    } else {
      if (part.kind === "error") stream.error(part.error);
      else stream.end();
      this.#incoming.delete(port);
      if (this.#incoming.size === 0) await this.#reading;
    }
    await this.#outbox.settleStreams(this.#incoming.size === 0 ? hasOwnSource : () => false, true);
  }
}
