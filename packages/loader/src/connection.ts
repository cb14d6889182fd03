import {
  FrameReader,
  FrameWriter,
  type LogLevel,
  parseDescriptor,
  StreamPart,
  type TemplateDescriptor,
} from "#core/abi";
import { type Call, type MaybeAsync, malformedFrame, type Packet, plainValue } from "#core/internal";
import { ReflowError } from "#graph";
import { isRecord, parseJson, quote } from "#graph/internal";
import type { PackModule } from "./backends/module.js";

export type Log = (level: LogLevel, text: string) => void;

/** Takes the results of one call. */
export interface ResultSink {
  /** How many results are still to come. */
  readonly left: number;
  readonly signal: AbortSignal | undefined;
  readonly log: Log;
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
class Answer implements ResultSink {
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

interface Progress {
  /** Why the current result has already failed, if it has. */
  failure: unknown;
}

/** Reads a frame into `sink`. Returns true if more is to come. Throws if the frame is malformed. */
function readResults(reply: FrameReader, sink: ResultSink, progress: Progress): boolean {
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

/** Speaks the ABI's calls to one module. */
export class Connection {
  readonly #module: PackModule;
  readonly #writer = new FrameWriter();

  constructor(module: PackModule) {
    this.#module = module;
  }

  /** Starts a request, in the buffer that all of this pack's actors share. */
  request(): FrameWriter {
    return this.#writer.reset();
  }

  /**
   * Sends the request, and settles every result of `sink`, at once if it can. It neither throws nor rejects.
   * `readAhead` may take results off the front of the reply first.
   */
  exchange(
    name: Call,
    actor: number,
    sink: ResultSink,
    readAhead?: (reply: FrameReader) => void,
  ): MaybeAsync {
    try {
      const reply = new FrameReader(this.#module.call(name, actor, this.#writer.finish()));
      const progress = { failure: undefined };
      readAhead?.(reply);
      if (readResults(reply, sink, progress)) return this.#readRest(reply.token, sink, progress);
    } catch (error) {
      failRest(sink, error);
    }
    return undefined;
  }

  /** Makes a call that answers with one value at most. */
  async ask(name: Call, actor: number, log: Log, signal?: AbortSignal): Promise<unknown> {
    const answer = new Answer(log, signal);
    await this.exchange(name, actor, answer);
    return answer.value;
  }

  register(): TemplateDescriptor[] {
    const answer = new Answer(() => {});
    this.request();
    void this.exchange("register", 0, answer);
    const json = typeof answer.value === "string" ? parseJson(answer.value) : undefined;
    if (!isRecord(json) || !Array.isArray(json.templates))
      throw malformedFrame("it answers register without templates");
    const descriptors = json.templates.map(parseDescriptor);
    const seen = new Set<string>();
    const repeated = descriptors.find(({ id }) => seen.size === seen.add(id).size);
    if (!repeated) return descriptors;
    throw new ReflowError("TEMPLATE_DUPLICATE", `duplicate template id ${quote(repeated.id)} in the binary`, {
      hint: "give each template its own id",
    });
  }

  async create(
    template: string,
    config: object,
    node: string,
    log: Log,
    signal?: AbortSignal,
  ): Promise<number> {
    this.request().packet(0, template).packet(1, config).packet(2, node).done();
    const actor = await this.ask("create", 0, log, signal);
    if (typeof actor === "number" && actor >>> 0 === actor) return actor;
    throw malformedFrame("it answers create without an actor's number");
  }

  closeStream(actor: number, port: number, stream: number): void {
    this.#module.closeStream?.(actor, port, stream);
  }

  async #readRest(firstToken: number, sink: ResultSink, progress: Progress): Promise<void> {
    const module = this.#module;
    let token: number | undefined = firstToken;
    const cancel = (): void => {
      if (token !== undefined) module.cancel?.(token);
      token = undefined;
    };
    sink.signal?.addEventListener("abort", cancel);
    try {
      if (!module.resume) throw malformedFrame("it has a more record, but the module cannot resume");
      while (sink.left > 0) {
        await sink.pause();
        sink.signal?.throwIfAborted();
        const frame = await module.resume(token as number);
        sink.signal?.throwIfAborted();
        const reply = new FrameReader(frame);
        token = readResults(reply, sink, progress) ? reply.token : undefined;
      }
    } catch (error) {
      failRest(sink, error);
    } finally {
      sink.signal?.removeEventListener("abort", cancel);
      cancel();
    }
  }
}

/** These ticks may have run, so running them again could repeat their effects. */
function failRest(sink: ResultSink, error: unknown): void {
  while (sink.left > 0) sink.settle(error);
}
