import type { Batch, Handover, MaybeAsync, Tick } from "#core/internal";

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
