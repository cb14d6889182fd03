import { callSafely, excerptOf, kindOf, type Packet, plainValue, type Redactor } from "#core/internal";
import { BatchWriter, type Extra, type NodeName } from "../batch.js";
import type { Attributes, Edge, TraceObserver, TraceRun, TraceStatus } from "../model.js";
import type { Settings } from "../options.js";
import type { RunSpans } from "../otel/spans.js";
import { sizeOf } from "../values.js";
import { EdgeSite, NodeSite } from "./sites.js";

const MOST_ATTRIBUTE_BYTES = 4096;
const MOST_ERROR_LENGTH = 4096;
const REPORT_MS = 2000;
const ORIGIN = performance.timeOrigin;

export interface RecorderSetup {
  readonly id: string;
  readonly name: string;
  readonly attributes: Attributes;
  readonly settings: Settings;
  readonly secrets: Redactor;
  readonly observers: readonly TraceObserver[];
  readonly spans: RunSpans | undefined;
  readonly onFinish: () => void;
}

/** A tick as it is recorded. Its times are those of `performance.now()`. */
export interface TickRecord {
  readonly id: number;
  readonly parent: number;
  /** Of a join. */
  readonly parents: readonly number[] | undefined;
  readonly start: number;
  readonly ms: number;
  readonly waitMs: number;
  readonly batch: number;
  readonly flush: boolean;
  readonly error: string | undefined;
}

/** Gathers one run's events and totals, and passes them to the observers. */
export class Recorder {
  readonly settings: Settings;
  readonly spans: RunSpans | undefined;
  lastId = 0;
  /** Brings the counts of the sites up to date. */
  count: () => void = () => {};
  private readonly setup: RecorderSetup;
  private readonly writer: BatchWriter;
  private readonly describes: boolean;
  private readonly nodes = new Map<string, NodeSite>();
  private readonly edges = new Map<string, EdgeSite>();
  private readonly startedAt = ORIGIN + performance.now();
  private reportedAt = performance.now();

  constructor(setup: RecorderSetup) {
    const { settings } = setup;
    this.setup = setup;
    this.settings = settings;
    this.spans = setup.spans;
    this.describes = settings.contentBytes > 0 || settings.annotate !== undefined;
    this.writer = new BatchWriter(setup.id, () => this.passOnEvents());
    this.report("running", null);
  }

  nodeSite(name: NodeName): NodeSite {
    const key = JSON.stringify([name.node, name.template]);
    return (
      this.nodes.get(key) ?? (this.nodes.set(key, new NodeSite(name, this.settings)).get(key) as NodeSite)
    );
  }

  edgeSite(name: Edge): EdgeSite {
    const key = JSON.stringify([name.from, name.fromPort, name.to, name.toPort]);
    return (
      this.edges.get(key) ?? (this.edges.set(key, new EdgeSite(name, this.settings)).get(key) as EdgeSite)
    );
  }

  /** Returns the id that the packet's tick should name as its parent. */
  flow(site: EdgeSite, parent: number, time: number, packet: Packet, queueDepth: number): number {
    if (site.hidden) return parent;
    const [id, size] = [++this.lastId, sizeOf(packet)];
    site.traced++;
    site.tracedBytes += size;
    if (queueDepth > site.maxQueueDepth) site.maxQueueDepth = queueDepth;
    // First, because `annotate` may send packets of its own.
    const extra = this.describes ? this.describe(packet, site.name) : undefined;
    this.writer.flow(site, id, parent, ORIGIN + time, kindOf(packet), size, queueDepth);
    if (extra) this.writer.extend(extra, sizeOf(extra));
    return id;
  }

  tick(site: NodeSite, { id, parent, parents, start, ms, waitMs, batch, flush, error }: TickRecord): void {
    if (site.hidden) return;
    if (flush) {
      site.flushMs += ms;
    } else if (batch > 0) {
      site.traced++;
      site.tracedMs += ms;
      site.tracedWaitMs += waitMs;
      if (ms > site.maxMs) site.maxMs = ms;
      this.spans?.measureTick(site.name, ms);
    }
    this.writer.tick(site, id, parent, ORIGIN + start, ms, waitMs, batch, flush);
    if (parents === undefined && error === undefined) return;
    const extra: Extra = parents ? { parents } : {};
    if (error !== undefined) extra.error = excerptOf(error, MOST_ERROR_LENGTH) as string;
    this.writer.extend(extra, sizeOf(extra));
  }

  /** With `now`, the totals too, even if they have been reported lately. */
  flush(now: boolean): void {
    this.passOnEvents();
    if (now || performance.now() - this.reportedAt >= REPORT_MS) this.report("running", null);
  }

  finish(status: TraceStatus, error: string | null): void {
    this.passOnEvents();
    this.setup.onFinish();
    this.report(status, error === null ? null : this.setup.secrets.text(error));
  }

  private describe(packet: Packet, edge: Edge): Extra | undefined {
    const { contentBytes, annotate } = this.settings;
    const extra: Extra = contentBytes > 0 ? { content: excerptOf(packet, contentBytes) } : {};
    if (annotate) {
      callSafely((value) => {
        const attributes = annotate(value, edge);
        if (attributes) extra.attributes = excerptOf(attributes, MOST_ATTRIBUTE_BYTES) as Attributes;
      }, plainValue(packet));
    }
    return contentBytes > 0 || extra.attributes ? this.setup.secrets.value(extra) : undefined;
  }

  private passOnEvents(): void {
    if (this.writer.count === 0) return;
    const batch = this.writer.take();
    for (const observer of this.setup.observers) callSafely((events) => observer.onEvents?.(events), batch);
  }

  private report(status: TraceStatus, error: string | null): void {
    const { id, name, attributes, observers } = this.setup;
    this.count();
    this.reportedAt = performance.now();
    const run: TraceRun = {
      id,
      name,
      status,
      startedAt: this.startedAt,
      endedAt: status === "running" ? null : ORIGIN + this.reportedAt,
      error,
      sample: this.settings.sample,
      attributes,
      nodes: Array.from(this.nodes.values(), (site) => site.totals()),
      edges: Array.from(this.edges.values(), (site) => site.totals()),
    };
    this.spans?.report(run);
    for (const observer of observers) callSafely((each) => observer.onRun?.(each), run);
  }
}
