import { FrameReader, FrameWriter, type TemplateDescriptor } from "#core/abi";
import {
  type ActorSetup,
  type Call,
  DEFAULT_HOST,
  type MaybeAsync,
  malformedFrame,
  parseDescriptors,
} from "#core/internal";
import { ReflowError } from "#graph";
import { isRecord, parseJson, quote } from "#graph/internal";
import { type AnyModule, copyFrame } from "./backends/module.js";
import { Answer, failRest, type Log, type Progress, type ResultSink, readResults } from "./results.js";

type ReadAhead = (reply: FrameReader) => void;

/** Speaks the ABI's calls to one module. */
export class Connection {
  readonly #module: AnyModule;
  readonly #writer = new FrameWriter();

  constructor(module: AnyModule) {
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
  exchange(name: Call, actor: number, sink: ResultSink, readAhead?: ReadAhead): MaybeAsync {
    return this.#exchange(name, actor, this.#writer.finish(), sink, readAhead);
  }

  /** Makes a call that answers with one value at most. */
  async ask(name: Call, actor: number, log: Log, signal?: AbortSignal): Promise<unknown> {
    const answer = new Answer(log, signal);
    await this.exchange(name, actor, answer);
    return answer.value;
  }

  async register(): Promise<TemplateDescriptor[]> {
    this.request();
    const answer = await this.ask("register", 0, () => {});
    const json = typeof answer === "string" ? parseJson(answer) : undefined;
    if (!isRecord(json) || !Array.isArray(json.templates))
      throw malformedFrame("it answers register without templates");
    const descriptors = parseDescriptors(json.templates);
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
    { nodeId, log, signal, host = DEFAULT_HOST }: ActorSetup,
    initSent: boolean,
  ): Promise<number> {
    const request = this.request().packet(0, template).packet(1, config).packet(2, nodeId);
    // Only JavaScript is told of the host. A sandboxed module has no business with its paths.
    const isJs = this.#module.resumable ?? this.#module.resume !== undefined;
    const { permissions, folder, cwd } = host;
    if (initSent || isJs) request.packet(3, initSent);
    if (isJs) request.packet(4, JSON.stringify({ permissions, folder, cwd }));
    request.done();
    const actor = await this.ask("create", 0, log, signal);
    if (typeof actor === "number" && actor >>> 0 === actor) return actor;
    throw malformedFrame("it answers create without an actor's number");
  }

  async snapshot(actor: number): Promise<Uint8Array> {
    const reply = this.#module.call("snapshot", actor, this.request().finish());
    return reply instanceof Promise ? reply : copyFrame(reply);
  }

  async restore(actor: number, request: Uint8Array, log: Log): Promise<unknown> {
    const answer = new Answer(log);
    await this.#exchange("restore", actor, request, answer);
    return answer.value;
  }

  closeStream(actor: number, port: number, stream: number): void {
    this.#module.closeStream?.(actor, port, stream);
  }

  #exchange(
    name: Call,
    actor: number,
    request: Uint8Array,
    sink: ResultSink,
    readAhead?: ReadAhead,
  ): MaybeAsync {
    try {
      const reply = this.#module.call(name, actor, request);
      return reply instanceof Promise
        ? this.#readLater(reply, sink, readAhead)
        : this.#read(reply, sink, readAhead);
    } catch (error) {
      failRest(sink, error);
      return undefined;
    }
  }

  #read(frame: Uint8Array, sink: ResultSink, readAhead: ReadAhead | undefined): MaybeAsync {
    const reply = new FrameReader(frame);
    const progress = { failure: undefined };
    readAhead?.(reply);
    return readResults(reply, sink, progress) ? this.#readRest(reply.token, sink, progress) : undefined;
  }

  async #readLater(
    reply: Promise<Uint8Array>,
    sink: ResultSink,
    readAhead: ReadAhead | undefined,
  ): Promise<void> {
    try {
      await this.#read(await (sink.turn ? reply.finally(() => sink.turn) : reply), sink, readAhead);
    } catch (error) {
      failRest(sink, error);
    }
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
