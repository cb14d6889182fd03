import { performance } from "node:perf_hooks";
import type { EncodedStrings, Packet, TracedBatch, TracedTick } from "#core/internal";
import type { TickSpan } from "../otel/spans.js";
import type { Mark } from "./marks.js";
import type { NodeTrace } from "./node-trace.js";
import type { TickRecord } from "./recorder.js";

const UNKNOWN = Number.POSITIVE_INFINITY;
const IDLE_FLUSH_MS = 10;

export class Tick implements TracedTick, TickRecord {
  readonly id: number;
  readonly parent: number;
  readonly parents: readonly number[] | undefined;
  readonly followed: boolean;
  readonly flush: boolean;
  readonly start: number;
  readonly waitMs: number;
  ms = -1;
  batch = 1;
  error: string | undefined = undefined;
  /** Its own span, or else the nearest one before it. */
  readonly span: TickSpan | undefined;
  /** The positions of its outputs among those of its node. */
  from = UNKNOWN;
  to = UNKNOWN;
  private readonly ownSpan: TickSpan | undefined;
  private readonly node: NodeTrace;
  private readonly blockedBefore: number;

  /** `others` are the further marks of a join. */
  constructor(
    node: NodeTrace,
    start: number,
    mark: Mark | undefined,
    others: Mark[] | undefined,
    flush: boolean,
  ) {
    const { recorder, site } = node;
    this.node = node;
    this.parent = mark?.id ?? 0;
    this.parents = others && [this.parent, ...others.map(({ id }) => id)].filter((id) => id > 0);
    this.id = site.hidden ? this.parent : ++recorder.lastId;
    this.followed = (mark?.followed ?? flush) || (others?.some(({ followed }) => followed) ?? false);
    this.flush = flush;
    this.start = start;
    this.waitMs = mark && !flush && start > mark.time ? start - mark.time : 0;
    this.blockedBefore = node.blockedMs;
    this.ownSpan = site.hidden
      ? undefined
      : recorder.spans?.beginTick(site.name, start, flush, mark?.span, others);
    this.span = this.ownSpan ?? mark?.span;
  }

  untimed(): this {
    this.ms = this.batch = 0;
    return this;
  }

  within<Result>(work: () => Result): Result {
    return this.ownSpan ? this.ownSpan.within(work) : work();
  }

  lead(held: number): void {
    if (this.from === UNKNOWN) this.node.lead(this, held);
  }

  stop(): void {
    if (this.ms < 0)
      this.ms = Math.max(0, performance.now() - this.start - (this.node.blockedMs - this.blockedBefore));
  }

  end(held: number): void {
    if (this.to !== UNKNOWN) return;
    this.stop();
    this.node.close(this, held);
    // Every node is flushed, and for most that is no work.
    const isIdle = this.flush && this.to === this.from && this.error === undefined && this.ms < IDLE_FLUSH_MS;
    if (!isIdle) this.record();
  }

  record(): void {
    this.node.recorder.tick(this.node.site, this);
    this.ownSpan?.end(this, this.batch > 1 ? 0 : this.node.blockedMs - this.blockedBefore);
  }
}

/** The ticks of a batch cannot be timed one by one, so those that are traced are recorded at its end. */
export class Batch implements TracedBatch {
  private readonly node: NodeTrace;
  private readonly start = performance.now();
  private readonly blockedBefore: number;
  private readonly ticks: Tick[] = [];
  private current: Tick | undefined = undefined;

  constructor(node: NodeTrace) {
    this.node = node;
    this.blockedBefore = node.blockedMs;
  }

  enter(ahead: number, held: number): void {
    if (this.current || this.node.untraced(ahead) > 0) return;
    this.current = this.node.begin(ahead, this.start);
    this.ticks.push(this.current);
    this.current.lead(held);
  }

  leave(held: number): void {
    if (this.current) this.node.close(this.current, held);
    this.current = undefined;
  }

  together(ahead: number, held: number, ticks: number, outputs: readonly Packet[] | EncodedStrings): void {
    const endOf = (tick: number): number =>
      "ends" in outputs ? (outputs.ends[tick] ?? 0) : Math.min(tick + 1, outputs.length);
    for (
      let tick = this.node.untraced(ahead);
      tick < ticks;
      tick += 1 + this.node.untraced(ahead + tick + 1)
    ) {
      this.enter(ahead + tick, held + endOf(tick - 1));
      this.leave(held + endOf(tick));
    }
  }

  end(ticks: number): void {
    this.leave(0);
    if (this.ticks.length === 0) return;
    const ms = Math.max(0, performance.now() - this.start - (this.node.blockedMs - this.blockedBefore));
    for (const tick of this.ticks) {
      tick.batch = Math.max(1, ticks);
      tick.ms = ms / tick.batch;
      tick.record();
    }
  }
}
