import { randomUUID } from "node:crypto";
import type { AboutRun, RunProbe, StepProbe, TraceContext, TraceSource } from "#core/internal";
import { excerptOf } from "#core/internal";
import { checkOptionNames } from "#graph/internal";
import type { Attributes, TraceObserver } from "./model.js";
import { type RunLabels, readOptions, type Settings, type TracerOptions } from "./options.js";
import { type RunSpans, Telemetry } from "./otel/spans.js";
import { runProbe, stepProbe } from "./recording/probes.js";
import { Recorder } from "./recording/recorder.js";

/** Give it to networks and orchestrators as their option `tracer`. Any number of runs can share one. */
export interface Tracer extends TraceSource {
  /** The same tracer, for a run that needs its own id, name, attributes or parent span. */
  labelled(labels: RunLabels): Tracer;
  /** Passes on at once all that it has recorded. Otherwise that takes up to 200 ms, or until the run ends. */
  flush(): void;
}

const FLUSH_MS = 200;
const MOST_ATTRIBUTE_BYTES = 1 << 16;

/** The runs that a tracer is recording. */
class Recordings {
  readonly telemetry: Telemetry | undefined;
  readonly #settings: Settings;
  readonly #observers: readonly TraceObserver[];
  readonly #active = new Set<Recorder>();
  #timer: NodeJS.Timeout | undefined;

  constructor(options: TracerOptions) {
    this.#settings = readOptions(options);
    this.#observers = [...(options.observers ?? [])];
    this.telemetry = options.openTelemetry ? new Telemetry() : undefined;
  }

  begin(about: AboutRun & { id: string; attributes: Attributes }, spans: RunSpans | undefined): Recorder {
    const onFinish = (): void => void this.#active.delete(recorder);
    const recorder = new Recorder({
      ...about,
      settings: this.#settings,
      observers: this.#observers,
      spans,
      onFinish,
    });
    this.#active.add(recorder);
    this.#timer ??= setInterval(() => this.flush(false), FLUSH_MS).unref();
    return recorder;
  }

  flush(withTotals: boolean): void {
    for (const recorder of this.#active) recorder.flush(withTotals);
    if (this.#active.size > 0) return;
    clearInterval(this.#timer);
    this.#timer = undefined;
  }
}

function tracerOn(recordings: Recordings, labels: RunLabels): Tracer {
  const { telemetry } = recordings;
  const attributes = excerptOf(labels.attributes ?? {}, MOST_ATTRIBUTE_BYTES) as Attributes;
  const labelsOf = (name: string) => ({
    id: labels.id ?? randomUUID(),
    name: labels.name ?? name,
    attributes,
    context: labels.context,
  });
  return {
    labelled(more: RunLabels): Tracer {
      checkOptionNames(more, ["id", "name", "attributes", "context"], "a run's labels");
      return tracerOn(recordings, { ...labels, ...more, attributes: { ...attributes, ...more.attributes } });
    },
    flush: () => recordings.flush(true),
    probeRun({ name, secrets, caller }): RunProbe {
      const called = caller && {
        context: caller.context,
        attributes: { ...attributes, "reflow.caller.id": caller.run },
      };
      const about = { ...labelsOf(name), ...called, secrets };
      return runProbe(about.id, recordings.begin(about, telemetry?.forNetwork(about)));
    },
    contextFor: ({ id, name }): TraceContext | undefined => telemetry?.markStart({ ...labelsOf(name), id }),
    probeSteps({ id, name, secrets, context }): StepProbe {
      const own = { id: randomUUID(), attributes: { ...attributes, "reflow.durable.id": id } };
      const about = { ...labelsOf(name), ...own, context, secrets };
      return stepProbe(recordings.begin(about, telemetry?.forSteps(about)));
    },
  };
}

export function createTracer(options: TracerOptions = {}): Tracer {
  return tracerOn(new Recordings(options), { attributes: options.attributes });
}
