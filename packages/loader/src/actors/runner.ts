import type { Batch, MaybeAsync, Tick } from "#core/internal";

/** What an actor takes over from the one that it replaces, after a crash or in an upgrade. */
export interface Handover {
  /** A request for `restore`, unless there is no state. */
  readonly state: Uint8Array | undefined;
  /** Whether what `init` sends has been sent already. */
  readonly initSent: boolean;
}

/** An actor of one build of a pack, wherever it runs. */
export interface Runner {
  readonly oneByOne: boolean;
  /** Whether a stream that it has begun to send is unfinished. A successor could not finish that. */
  readonly sendsStreams: boolean;
  run(tick: Tick): MaybeAsync;
  runBatch(batch: Batch): MaybeAsync;
  flush(tick: Tick): MaybeAsync;
  /** No tick may be under way. */
  handOver(): Promise<Handover>;
  dispose(): Promise<void>;
}
