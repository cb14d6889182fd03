import {
  FrameReader,
  FrameWriter,
  type LogLevel,
  parseDescriptor,
  StreamPart,
  type TemplateDescriptor,
} from "#core/abi";
import { malformedFrame, type Packet, plainValue } from "#core/internal";
import { ReflowError } from "#graph";
import { isRecord, parseJson, quote } from "#graph/internal";
import type { Call, PackModule } from "./backends/module.js";

export type Log = (level: LogLevel, text: string, node: string | undefined) => void;

export interface ResultSink {
  output(port: number, packet: Packet | StreamPart): void;
}

export function packFailure(reason: string): ReflowError {
  return new ReflowError("ACTOR_FAILED", reason);
}

/** Speaks the ABI's calls to one module. */
export class Connection {
  readonly #module: PackModule;
  readonly #log: Log;
  readonly #writer = new FrameWriter();

  constructor(module: PackModule, log: Log) {
    this.#module = module;
    this.#log = log;
  }

  /** Starts a request, in the buffer that all of this pack's actors share. */
  request(): FrameWriter {
    return this.#writer.reset();
  }

  /** Sends the request. Read the reply before any other call. */
  call(name: Call, actor: number): FrameReader {
    return new FrameReader(this.#module.call(name, actor, this.#writer.finish()));
  }

  /**
   * Reads one result into `sink`, and returns why its tick failed, if it did.
   * Throws if the frame is malformed, because then no later result can be found either.
   */
  readResult(reply: FrameReader, sink: ResultSink, node: string | undefined, last: boolean): unknown {
    let failure: unknown;
    for (;;) {
      const record = reply.next();
      if (record === "packet") {
        try {
          if (failure === undefined) sink.output(reply.port, reply.packet);
        } catch (error) {
          failure = error;
        }
      } else if (record === "log") {
        this.#log(reply.level, reply.text, node);
      } else if (record === "end") {
        throw malformedFrame("it has fewer results than there were ticks");
      } else {
        if (record === "fail") failure = packFailure(reply.text);
        if (last && reply.next() !== "end") throw malformedFrame("it has more results than there were ticks");
        return failure;
      }
    }
  }

  /** Makes a call that answers with one value at most. */
  ask(name: Call, actor: number, node: string | undefined): unknown {
    let answer: unknown;
    const output = (_port: number, packet: Packet | StreamPart): void => {
      if (packet instanceof StreamPart) throw malformedFrame(`it answers ${name} with a stream`);
      answer = plainValue(packet);
    };
    const failure = this.readResult(this.call(name, actor), { output }, node, true);
    if (failure !== undefined) throw failure;
    return answer;
  }

  register(): TemplateDescriptor[] {
    this.request();
    const text = this.ask("register", 0, undefined);
    const json = typeof text === "string" ? parseJson(text) : undefined;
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

  create(template: string, config: object, node: string): number {
    this.request().packet(0, template).packet(1, config).done();
    const actor = this.ask("create", 0, node);
    if (typeof actor === "number" && actor >>> 0 === actor) return actor;
    throw malformedFrame("it answers create without an actor's number");
  }
}
