import type { Socket } from "node:net";
import { deflateRawSync } from "node:zlib";
import type { WebSocket } from "ws";
import type { LinkSettings } from "./settings.js";
import { SLACK_BYTES } from "./wire.js";

const MOST_SILENT_BEATS = 3;
/** How long the other end has to take a close. */
const FAREWELL_MS = 1000;
const SAMPLE_BYTES = 2048;
const WORTHWHILE_SHARE = 0.8;

export interface ConnectionListener {
  onMessage(data: Buffer, isBinary: boolean): void;
  /** Called once, unless this end has closed it. */
  onClose(code: number, error: (Error & { code?: string }) | undefined): void;
}

/** The options of `ws` for either end. */
export function socketOptions({ maxFrameBytes }: LinkSettings): {
  maxPayload: number;
  perMessageDeflate: object;
} {
  return {
    maxPayload: maxFrameBytes + SLACK_BYTES,
    perMessageDeflate: {
      serverNoContextTakeover: true,
      clientNoContextTakeover: true,
      threshold: 0,
      zlibDeflateOptions: { level: 1 },
    },
  };
}

/** Deflating what is compressed already would take longer than sending it. */
function shrinks(message: Buffer): boolean {
  const start = Math.max(0, (message.length - SAMPLE_BYTES) >> 1);
  const sample = message.subarray(start, start + SAMPLE_BYTES);
  return deflateRawSync(sample, { level: 1 }).length < sample.length * WORTHWHILE_SHARE;
}

/** One WebSocket. It says nothing more once it has closed, whatever is still on its way. */
export class Connection {
  listener: ConnectionListener | undefined;
  readonly #socket: WebSocket;
  readonly #raw: Socket;
  readonly #compressFrom: number;
  #heart: NodeJS.Timeout | undefined;

  constructor(socket: WebSocket, raw: Socket, { compressFromBytes }: LinkSettings) {
    this.#socket = socket;
    this.#raw = raw;
    this.#compressFrom = compressFromBytes;
    socket.on("message", (data: Buffer, isBinary) => this.listener?.onMessage(data, isBinary));
    socket.on("close", (code) => this.#end(code, undefined));
    socket.on("error", (error) => this.#end(0, error));
  }

  get traffic(): { sent: number; received: number } {
    return { sent: this.#raw.bytesWritten ?? 0, received: this.#raw.bytesRead };
  }

  /** Deflating a batch of small packets would halve their rate on a quick line, so it goes by the `largest` packet. */
  send(message: Buffer | string, largest = 0): void {
    const compress = typeof message !== "string" && largest >= this.#compressFrom && shrinks(message);
    this.#socket.send(message, { compress });
  }

  /** Any byte is a sign of life, so that a large message on a slow line is no silence. */
  beat(heartbeatMs: number): void {
    let [bytes, silent] = [this.#raw.bytesRead, 0];
    this.#heart = setInterval(() => {
      silent = this.#raw.bytesRead === bytes ? silent + 1 : 0;
      bytes = this.#raw.bytesRead;
      if (silent >= MOST_SILENT_BEATS) this.#end(0, new Error("its heartbeats have stopped"));
      else this.#socket.ping();
    }, heartbeatMs);
  }

  /** Without a code, it is cut. Resolves when the socket is gone. */
  close(code?: number): Promise<void> {
    const socket = this.#socket;
    this.listener = undefined;
    clearInterval(this.#heart);
    if (socket.readyState === socket.CLOSED) return Promise.resolve();
    const timer = setTimeout(() => socket.terminate(), FAREWELL_MS);
    if (code === undefined) socket.terminate();
    else socket.close(code);
    return new Promise((resolve) => socket.once("close", () => resolve(clearTimeout(timer))));
  }

  #end(code: number, error: (Error & { code?: string }) | undefined): void {
    const { listener } = this;
    if (!listener) return;
    // For a fault in what it has read, `ws` is sending a close code of its own.
    void this.close(error?.code?.startsWith("WS_ERR") ? 1002 : undefined);
    listener.onClose(code, error);
  }
}
