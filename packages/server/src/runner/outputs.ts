import { formatBytes } from "#bundle/internal";
import { type Message, ReflowError, Stream } from "#core";
import { plainValue } from "#core/internal";
import { stringifyJson } from "#graph/internal";
import { sizeOf } from "#trace/internal";
import { limitHint } from "../limits.js";
import type { Progress } from "../protocol.js";

export function outputTooLarge(most: number): ReflowError {
  return new ReflowError("OUTPUT_TOO_LARGE", `the outputs are over ${formatBytes(most)}`, {
    hint: ["sum them up in the graph, or save them to a file", limitHint("outputBytes")],
  });
}

/** What an execution's outports have sent, as JSON that has yet to be passed on. */
export class Outputs {
  length = 0;
  readonly #most: number;
  #total = 0;
  #waiting: Map<string, string[]>;

  constructor(ports: readonly string[], mostBytes: number) {
    this.#most = mostBytes;
    this.#waiting = new Map(ports.map((port) => [port, []]));
  }

  /** A message's plain value. That of a stream is its bytes. */
  valueOf(message: Message): unknown {
    return message.data instanceof Stream ? this.#wholeStream(message.data) : plainValue(message);
  }

  add(port: string, value: unknown): void {
    // Bytes take several times their size as JSON, so what cannot fit is not written out first.
    this.#check(sizeOf(value) / 8);
    const text = stringifyJson(value);
    this.#total += Buffer.byteLength(text) + 1;
    this.#check(0);
    this.length += text.length;
    if (!this.#waiting.get(port)?.push(text)) this.#waiting.set(port, [text]);
  }

  take(): Progress["outputs"] {
    const waiting: [string, string][] = [];
    for (const [port, texts] of this.#waiting) waiting.push([port, texts.join()]);
    this.#waiting.clear();
    this.length = 0;
    return waiting;
  }

  #check(more: number): void {
    if (this.#total + more > this.#most) throw outputTooLarge(this.#most);
  }

  async #wholeStream(stream: Stream): Promise<Uint8Array> {
    const chunks: Uint8Array[] = [];
    let bytes = 0;
    for await (const chunk of stream) {
      bytes += chunk.length;
      this.#check(2 * bytes);
      chunks.push(chunk);
    }
    return new Uint8Array(Buffer.concat(chunks));
  }
}
