import { type FrameReader, type LogLevel, StreamPart } from "#core/abi";
import { type MaybeAsync, malformedFrame, type Packet, plainValue } from "#core/internal";
import { ReflowError } from "#graph";

export type Log = (level: LogLevel, text: string) => void;

/** Takes the results of one call. */
export interface ResultSink {
  /** How many results are still to come. */
  readonly left: number;
  readonly signal: AbortSignal | undefined;
  readonly log: Log;
  /** If given, a reply that comes later is not read before this has resolved. */
  readonly turn?: MaybeAsync;
  /** May throw, which fails the current result. */
  output(port: number, packet: Packet | StreamPart): void;
  /** The actor wants no more of the stream on this inport. */
  enough?(port: number): void;
  /** Ends the current result. `failure` is undefined if it succeeded. */
  settle(failure: unknown): void;
  /** The rest comes later: lets the outputs so far go, and resolves once there is room for more. */
  pause(): MaybeAsync;
}

/** The result of a call that answers with one value at most. */
export class Answer implements ResultSink {
  left = 1;
  readonly log: Log;
  readonly signal: AbortSignal | undefined;
  #value: unknown;
  #failure: unknown;

  constructor(log: Log, signal?: AbortSignal) {
    this.signal = signal;
    this.log = log;
  }

  get value(): unknown {
    if (this.#failure !== undefined) throw this.#failure;
    return this.#value;
  }

  output(_port: number, packet: Packet | StreamPart): void {
    if (packet instanceof StreamPart) throw malformedFrame("it answers with a stream");
    this.#value = plainValue(packet);
  }

  settle(failure: unknown): void {
    this.left = 0;
    this.#failure = failure;
  }

  pause(): MaybeAsync {
    return undefined;
  }
}

export interface Progress {
  /** Why the current result has already failed, if it has. */
  failure: unknown;
}

/** Reads a frame into `sink`. Returns true if more is to come. Throws if the frame is malformed. */
export function readResults(reply: FrameReader, sink: ResultSink, progress: Progress): boolean {
  for (;;) {
    const record = reply.next();
    if (record === "packet") {
      try {
        if (progress.failure === undefined) sink.output(reply.port, reply.packet);
      } catch (error) {
        progress.failure = error;
      }
    } else if (record === "done" || record === "fail") {
      const failure = record === "fail" ? new ReflowError("ACTOR_FAILED", reply.text) : progress.failure;
      const last = sink.left === 1;
      const rest = last ? reply.next() : "end";
      if (rest !== "end" && rest !== "more")
        throw malformedFrame("it has more results than there were ticks");
      progress.failure = undefined;
      sink.settle(failure);
      if (last) return rest === "more";
    } else if (record === "log") {
      sink.log(reply.level, reply.text);
    } else if (record === "enough") {
      sink.enough?.(reply.port);
    } else if (record === "more") {
      return true;
    } else {
      throw malformedFrame("it has fewer results than there were ticks");
    }
  }
}

/** These ticks may have run, so running them again could repeat their effects. */
export function failRest(sink: ResultSink, error: unknown): void {
  while (sink.left > 0) sink.settle(error);
}
