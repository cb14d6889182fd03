import { type Host, Stream } from "#core";
import { wrongPacket } from "../values.js";

const CHUNK = 1 << 16;
/** How long a chunk that is not full waits for more rows. */
const LINGER_MS = 20;
const encoder = new TextEncoder();

export const STREAM_OUTPORT = {
  type: "stream",
  description:
    "One stream of all the rows, in UTF-8. It ends with the input, and fails if rows were lost on the way.",
} as const;

export const WRITER_KEYS = {
  lineEnding: { enum: ["lf", "crlf"], default: "lf", description: "What ends each line." },
  perPacket: {
    type: "boolean",
    default: false,
    description: "Each packet is a list of rows, and becomes a stream of its own. For jobs that repeat.",
  },
} as const;

/** How one document is written. */
export interface RowFormat {
  readonly contentType: string;
  /** The text for a row, with whatever must come before it. If it throws, it is as if the row had not come. */
  row(row: unknown): string;
  /** The text of a document without rows. */
  empty?(): string;
}

interface WriterConfig {
  readonly lineEnding: "lf" | "crlf";
  readonly perPacket: boolean;
}

interface WriterContext<Config> {
  readonly config: Config;
  readonly host: Host;
  readonly incomplete: boolean;
  readonly send: (port: "out", value: Stream) => Promise<void>;
}

/** Turns a node's rows into a stream. A document keeps the format that it began with. */
export class RowWriter<Config extends WriterConfig> {
  readonly #formatFor: (config: Config, newline: string) => RowFormat;
  #format: RowFormat | undefined;
  #stream: Stream | undefined;
  #pending = "";
  #cancelLinger: (() => void) | undefined;

  constructor(formatFor: (config: Config, newline: string) => RowFormat) {
    this.#formatFor = formatFor;
  }

  /** Gives a promise only when the reader is behind. */
  write(packet: unknown, ctx: WriterContext<Config>): Promise<void> | undefined {
    if (ctx.config.perPacket) return ctx.send("out", this.#wholeDocument(packet, ctx.config));
    const format = this.#format ?? this.#newFormat(ctx.config);
    this.#pending += format.row(packet);
    const stream = this.#stream ?? this.#begin(format, ctx);
    if (this.#pending.length >= CHUNK || stream.full) return this.#push();
    this.#cancelLinger ??= ctx.host.clock.after(LINGER_MS, () => void this.#push());
    return undefined;
  }

  end(ctx: WriterContext<Config>): void {
    if (!this.#stream && ctx.config.perPacket) return;
    if (!this.#stream) {
      const format = this.#newFormat(ctx.config);
      this.#pending = format.empty?.() ?? "";
      this.#begin(format, ctx);
    }
    this.#close(ctx.incomplete ? "rows are missing, because a node before this one failed" : undefined);
  }

  abandon(): void {
    this.#close("the run was stopped");
  }

  #newFormat(config: Config): RowFormat {
    return this.#formatFor(config, config.lineEnding === "crlf" ? "\r\n" : "\n");
  }

  #wholeDocument(rows: unknown, config: Config): Stream {
    if (!Array.isArray(rows)) throw wrongPacket("a list of rows", rows, "send a list, or turn perPacket off");
    const format = this.#newFormat(config);
    const text = rows.length > 0 ? rows.map((row) => format.row(row)).join("") : (format.empty?.() ?? "");
    return Stream.from(text, { contentType: format.contentType });
  }

  #begin(format: RowFormat, ctx: WriterContext<Config>): Stream {
    this.#format = format;
    this.#stream = Stream.create({ contentType: format.contentType });
    void ctx.send("out", this.#stream);
    return this.#stream;
  }

  async #push(): Promise<void> {
    const text = this.#pending;
    this.#pending = "";
    this.#cancelLinger?.();
    this.#cancelLinger = undefined;
    if (text !== "") await this.#stream?.sendBytes(encoder.encode(text));
  }

  #close(failure: string | undefined): void {
    void this.#push();
    if (failure === undefined) this.#stream?.end();
    else this.#stream?.error(failure);
    this.#stream = undefined;
    this.#format = undefined;
  }
}

/** The state and hooks of a component that writes the rows on `in` as a stream on `out`. */
export function writingRows<Config extends WriterConfig>(
  formatFor: (config: Config, newline: string) => RowFormat,
) {
  type Context = WriterContext<Config> & { readonly state: RowWriter<Config> };
  return {
    state: (): RowWriter<Config> => new RowWriter(formatFor),
    // A durable run commits nothing while the stream is open, and there is no state once it has ended.
    snapshot: () => undefined,
    run: (values: { in: unknown }, ctx: Context) => ctx.state.write(values.in, ctx),
    flush: (ctx: Context) => ctx.state.end(ctx),
    dispose: (ctx: Context) => ctx.state.abandon(),
  };
}
