import { describeThrown } from "#graph/internal";
import type { MaybeAsync } from "../../actors/template.js";
import type { Packet } from "../../messages/packet.js";
import { afterEventLoop } from "../../network/scheduler.js";
import { READY } from "../../network/tick.js";
import type { LogLevel, StreamPart } from "../format.js";
import type { FrameWriter } from "../frame-writer.js";

/** The work behind one result. It fails by throwing or rejecting. */
export type Step = (reply: Reply) => MaybeAsync;

export type LogLine = readonly [LogLevel, string];

/** Outputs beyond this wait until the host has fetched them. */
const MOST_UNFETCHED_BYTES = 1 << 16;

/** The reply to one call. While its steps are still running, the host fetches it a part at a time. */
export class Reply {
  finished: boolean;
  readonly writer: FrameWriter;
  readonly token: number;
  /** Whether the host has given up on it. */
  cancelled = false;
  onCancel: (() => void) | undefined;
  readonly #steps: readonly Step[];
  #results = 0;
  readonly #logs: LogLine[];
  #controller: AbortController | undefined;
  /** Whether the unfinished result has packets that the host has not fetched. */
  #hasPackets = false;
  #delivered = false;
  #onFetched: (() => void)[] = [];
  #onProgress: (() => void) | undefined;

  /** It takes what is put in `logs`, whenever a result ends or the host fetches. */
  constructor(token: number, writer: FrameWriter, steps: readonly Step[], logs: LogLine[]) {
    this.token = token;
    this.writer = writer.reset();
    this.#steps = steps;
    this.#logs = logs;
    this.finished = steps.length === 0;
  }

  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    return this.#controller.signal;
  }

  packet(port: number, packet: Packet | StreamPart): void {
    const start = this.writer.length;
    try {
      this.writer.packet(port, packet);
    } catch (error) {
      this.writer.length = start;
      throw error;
    }
    // A tick that returns its outputs ends a moment later. They wait for that, so that a crash cannot come between.
    if (!this.#hasPackets && this.#onProgress) afterEventLoop(() => this.#hasPackets && this.#onProgress?.());
    this.#hasPackets = true;
  }

  enough(port: number): void {
    if (!this.finished) this.writer.enough(port);
  }

  /** For a finished reply: resolves once the host has fetched the last of it. */
  delivered(): Promise<void> {
    return this.#delivered ? READY : this.#fetched();
  }

  room(): Promise<void> {
    return this.writer.length < MOST_UNFETCHED_BYTES || this.finished ? READY : this.#fetched();
  }

  /** Runs steps until one is asynchronous, and goes on by itself when that is done. */
  advance(): void {
    while (!this.finished) {
      const pending = this.#run(this.#steps[this.#results] as Step);
      if (!pending) continue;
      void pending.then(() => this.room()).then(() => this.advance());
      return;
    }
  }

  /** What there is so far, as a frame. */
  fetch(): Uint8Array {
    this.#writeLogs();
    if (!this.finished) this.writer.more(this.token);
    const frame = this.writer.finish().slice();
    this.writer.reset();
    this.#delivered = this.finished;
    this.#hasPackets = false;
    for (const resolve of this.#onFetched.splice(0)) resolve();
    return frame;
  }

  /** Resolves when there is something to fetch. */
  async progress(): Promise<void> {
    if (this.finished || !this.writer.empty) return;
    await new Promise<void>((resolve) => {
      this.#onProgress = resolve;
    });
  }

  abortSignal(): void {
    this.#controller ??= new AbortController();
    this.#controller.abort();
  }

  /** The host wants no more of this reply. */
  cancel(): void {
    if (this.cancelled) return;
    this.cancelled = true;
    this.finished = true;
    this.#delivered = true;
    this.onCancel?.();
    this.abortSignal();
    this.#onProgress?.();
    for (const resolve of this.#onFetched.splice(0)) resolve();
  }

  #run(step: Step): MaybeAsync {
    try {
      const pending = step(this);
      if (!pending) return this.#end(undefined);
      return pending.then(
        () => this.#end(undefined),
        (error: unknown) => this.#end(describeThrown(error)),
      );
    } catch (error) {
      return this.#end(describeThrown(error));
    }
  }

  #end(failure: string | undefined): MaybeAsync {
    if (this.finished) return undefined;
    // These packets were sent, and the host would discard them if they came in one frame with the failure.
    if (failure !== undefined && this.#hasPackets) return this.#fetched().then(() => this.#end(failure));
    this.#writeLogs();
    if (failure === undefined) this.writer.done();
    else this.writer.fail(failure);
    this.finished = ++this.#results === this.#steps.length;
    this.#hasPackets = false;
    this.#onProgress?.();
    return undefined;
  }

  #fetched(): Promise<void> {
    this.#onProgress?.();
    return new Promise((resolve) => this.#onFetched.push(resolve));
  }

  #writeLogs(): void {
    if (this.#logs.length > 0) for (const [level, text] of this.#logs.splice(0)) this.writer.log(level, text);
  }
}
