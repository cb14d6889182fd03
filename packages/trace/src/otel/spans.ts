import {
  type Context,
  context,
  propagation,
  type Span,
  type Attributes as SpanAttributes,
  SpanStatusCode,
  trace,
} from "@opentelemetry/api";
import type { TraceContext } from "#core/internal";
import { stringifyJson } from "#graph/internal";
import type { NodeName } from "../batch.js";
import type { Attributes, TraceRun } from "../model.js";
import { Rate } from "../rate.js";
import { type Instruments, instruments, RunMetrics, SCOPE } from "./metrics.js";

/** The SDK's queue holds 2,048 spans and drops the rest, among which a run's own span could be. */
const MOST_SPANS_PER_SECOND = 1000;

const clockTime = (time: number): number => performance.timeOrigin + time;

function spanAttributes(attributes: Attributes): SpanAttributes {
  const isPlain = (value: unknown): value is string => ["string", "number", "boolean"].includes(typeof value);
  return Object.fromEntries(
    Object.entries(attributes).map(([key, value]) => [key, isPlain(value) ? value : stringifyJson(value)]),
  );
}

export class TickSpan {
  readonly context: Context;
  readonly span: Span;

  constructor(parent: Context, span: Span) {
    this.context = trace.setSpan(parent, span);
    this.span = span;
  }

  within<Result>(work: () => Result): Result {
    return context.with(this.context, work);
  }

  end(
    tick: { start: number; ms: number; batch: number; error: string | undefined },
    blockedMs: number,
  ): void {
    if (tick.batch > 1) this.span.setAttribute("reflow.batch", tick.batch);
    if (tick.error !== undefined) this.span.setStatus({ code: SpanStatusCode.ERROR, message: tick.error });
    this.span.end(clockTime(tick.start + tick.ms + blockedMs));
  }
}

/** The spans and metrics of one run. */
export class RunSpans {
  readonly #rate: Rate;
  readonly #context: Context;
  readonly #span: Span | undefined;
  readonly #attributes: SpanAttributes;
  readonly #metrics: RunMetrics;
  #skipped = 0;

  /** Without a span of its own, each tick's has the `attributes`. */
  constructor(shared: Telemetry, parent: Context, span: Span | undefined, attributes: SpanAttributes) {
    this.#rate = shared.rate;
    this.#context = span ? trace.setSpan(parent, span) : parent;
    this.#span = span;
    this.#attributes = attributes;
    this.#metrics = new RunMetrics(shared.instruments);
  }

  /** What makes a span in another process a child of the run's. */
  headers(): TraceContext {
    const headers = {};
    propagation.inject(this.#context, headers);
    return headers;
  }

  /** Its parent is the tick that sent its packet. The further ones of a join are links. */
  beginTick(
    { node, template }: NodeName,
    start: number,
    flush: boolean,
    cause?: TickSpan,
    others: readonly { span: TickSpan | undefined }[] = [],
  ): TickSpan | undefined {
    if (this.#span?.isRecording() === false) return undefined;
    if (!this.#rate.take()) {
      this.#skipped++;
      return undefined;
    }
    const parent = cause?.context ?? this.#context;
    const options = {
      startTime: clockTime(start),
      attributes: { ...this.#attributes, "reflow.node": node, "reflow.template": template },
      links: others.flatMap(({ span }) => (span ? [{ context: span.span.spanContext() }] : [])),
    };
    return new TickSpan(
      parent,
      trace.getTracer(SCOPE).startSpan(`${flush ? "flush" : "tick"} ${node}`, options, parent),
    );
  }

  measureTick({ template }: NodeName, ms: number): void {
    this.#metrics.tick(template, ms);
  }

  report(run: TraceRun): void {
    this.#metrics.report(run);
    if (run.endedAt === null || !this.#span) return;
    this.#span.setAttributes({ "reflow.run.status": run.status, "reflow.spans.skipped": this.#skipped });
    if (run.status === "failed")
      this.#span.setStatus({ code: SpanStatusCode.ERROR, message: run.error ?? "" });
    this.#span.end(run.endedAt);
  }
}

interface About {
  readonly id: string;
  readonly name: string;
  readonly attributes: Attributes;
  readonly context: TraceContext | undefined;
}

/** What the runs of one tracer share. */
export class Telemetry {
  readonly rate = new Rate(MOST_SPANS_PER_SECOND, MOST_SPANS_PER_SECOND);
  #instruments: Instruments | undefined;

  /** They are made late, because the API's own do nothing until an SDK has been registered. */
  get instruments(): Instruments {
    this.#instruments ??= instruments();
    return this.#instruments;
  }

  forNetwork(about: About): RunSpans {
    const parent = parentOf(about);
    return new RunSpans(this, parent, startRunSpan(about, parent), {});
  }

  /** A durable run outlives any process, so its span only marks its start. */
  markStart(about: About): TraceContext {
    const [parent, headers] = [parentOf(about), {}];
    const span = startRunSpan(about, parent);
    propagation.inject(trace.setSpan(parent, span), headers);
    span.end();
    return headers;
  }

  forSteps(about: About): RunSpans {
    return new RunSpans(this, parentOf(about), undefined, spanAttributes(about.attributes));
  }
}

function parentOf({ context: headers }: About): Context {
  return headers ? propagation.extract(context.active(), headers) : context.active();
}

function startRunSpan({ id, name, attributes }: About, parent: Context): Span {
  const options = {
    startTime: clockTime(performance.now()),
    attributes: { ...spanAttributes(attributes), "reflow.run.id": id },
  };
  return trace.getTracer(SCOPE).startSpan(`run ${name}`.trim(), options, parent);
}
