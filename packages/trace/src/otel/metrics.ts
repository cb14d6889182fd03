import { type Counter, type Histogram, metrics } from "@opentelemetry/api";
import type { TraceRun } from "../model.js";

export const SCOPE = "reflow-ts";

export interface Instruments {
  readonly runDuration: Histogram;
  readonly tickDuration: Histogram;
  readonly ticks: Counter;
  readonly failures: Counter;
  readonly packets: Counter;
}

export function instruments(): Instruments {
  const meter = metrics.getMeter(SCOPE);
  const seconds = (name: string, description: string, least: number): Histogram => {
    const explicitBucketBoundaries = Array.from({ length: 8 }, (_, power) => Number(`1e${least + power}`));
    return meter.createHistogram(name, { description, unit: "s", advice: { explicitBucketBoundaries } });
  };
  return {
    runDuration: seconds("reflow.run.duration", "How long runs took.", -4),
    tickDuration: seconds("reflow.tick.duration", "How long the traced ticks took.", -6),
    ticks: meter.createCounter("reflow.ticks", { description: "Ticks, traced or not.", unit: "{tick}" }),
    failures: meter.createCounter("reflow.tick.failures", {
      description: "Ticks that failed.",
      unit: "{tick}",
    }),
    packets: meter.createCounter("reflow.packets", {
      description: "Packets that crossed an edge.",
      unit: "{packet}",
    }),
  };
}

/** Turns a run's totals into increments. They go by template, since there is no bound on the ids of nodes. */
export class RunMetrics {
  readonly #instruments: Instruments;
  #last: TraceRun | undefined;

  constructor(instruments: Instruments) {
    this.#instruments = instruments;
  }

  tick(template: string, ms: number): void {
    this.#instruments.tickDuration.record(ms / 1000, { "reflow.template": template });
  }

  report(run: TraceRun): void {
    const { ticks, failures, packets, runDuration } = this.#instruments;
    const add = (counter: Counter, now: number, before = 0, template?: string): void => {
      if (now > before)
        counter.add(now - before, template === undefined ? {} : { "reflow.template": template });
    };
    // Later totals only add nodes and edges at the end.
    for (const [index, node] of run.nodes.entries()) {
      add(ticks, node.ticks, this.#last?.nodes[index]?.ticks, node.template);
      add(failures, node.failures, this.#last?.nodes[index]?.failures, node.template);
    }
    for (const [index, edge] of run.edges.entries())
      add(packets, edge.packets, this.#last?.edges[index]?.packets);
    if (run.endedAt !== null)
      runDuration.record((run.endedAt - run.startedAt) / 1000, { "reflow.run.status": run.status });
    this.#last = run;
  }
}
