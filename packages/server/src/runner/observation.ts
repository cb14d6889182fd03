import { randomUUID } from "node:crypto";
import type { DeadLetter, LogEntry, Network, NetworkOptions } from "#core";
import { clipped, type Failure } from "#graph/internal";
import type { ExecuteTask, Outcome, Progress, Report, Tally } from "../protocol.js";
import type { Bench } from "./bench.js";
import { EventFeed } from "./event-feed.js";
import { Outputs } from "./outputs.js";

const REPORT_MS = 20;
const REPORT_LENGTH = 1 << 16;
const MOST_ERRORS = 100;

/** Passes an execution's events and outputs to the server, a few at a time. */
class Reporter {
  readonly feed = new EventFeed(() => this.changed());
  readonly outputs: Outputs;
  readonly #report: (message: Report) => void;
  #timer: NodeJS.Timeout | undefined;
  #isLive = false;

  constructor(outputs: Outputs, report: (message: Report) => void) {
    this.outputs = outputs;
    this.#report = report;
  }

  /** The server takes the first report to mean that the graph has been accepted. */
  start(announce: boolean, seat?: Progress["seat"]): void {
    this.#isLive = true;
    if (announce) this.#report({ kind: "progress", seat, ...this.#take() });
    else this.changed();
  }

  changed(): void {
    if (!this.#isLive) return;
    if (this.feed.length + this.outputs.length >= REPORT_LENGTH) this.#send();
    else this.#timer ??= setTimeout(() => this.#send(), REPORT_MS);
  }

  #send(): void {
    this.#report({ kind: "progress", ...this.#take() });
  }

  /** A tick that outlasts its run may still log, which must not pass for the next run's. */
  end(): Progress {
    this.feed.close();
    this.#isLive = false;
    return this.#take();
  }

  #take(): Progress {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    return { events: this.feed.take(), outputs: this.outputs.take() };
  }
}

class Failures {
  readonly errors: string[] = [];
  readonly #nodes = new Set<string>();
  #count = 0;

  /** Returns false for the packets that a stop has left over. */
  add({ node, error }: DeadLetter): boolean {
    if (error.code === "CANCELLED") return false;
    this.#nodes.add(node);
    if (this.#count++ < MOST_ERRORS) this.errors.push(clipped(error.summary));
    return true;
  }

  tally(network: Network, traceId: string | null): Tally {
    const { nodes } = network.traffic();
    return {
      traceId,
      nodes: nodes.length,
      nodesRun: nodes.filter(({ id, ticks }) => ticks > 0 || this.#nodes.has(id)).length,
      nodesFailed: this.#nodes.size,
      ticks: nodes.reduce((sum, { ticks }) => sum + ticks, 0),
      ticksFailed: this.#count,
      errors: this.errors,
    };
  }
}

/** All that the server hears of one execution's network. */
export class Observation {
  readonly reporter: Reporter;
  /** For the network. */
  readonly options: NetworkOptions;
  /** Once its actors exist. */
  started: Network | undefined;
  readonly #failures = new Failures();
  readonly #traceId: string | null;

  constructor(
    task: ExecuteTask,
    name: string,
    outports: string[],
    bench: Bench,
    report: (message: Report) => void,
  ) {
    const reporter = new Reporter(new Outputs(outports, bench.setup.limits.outputBytes), report);
    const { permissions, secrets, inboxSize } = bench.network;
    const traceId = bench.tracer ? randomUUID() : null;
    const tracer = bench.tracer?.labelled({
      id: traceId as string,
      name: task.workflowId ?? name,
      context: task.context,
      attributes: { "reflow.execution.id": task.id },
    });
    this.reporter = reporter;
    this.#traceId = traceId;
    this.options = {
      permissions,
      secrets,
      inboxSize,
      tracer,
      folder: bench.setup.folder,
      onDeadLetter: (letter) => void (this.#failures.add(letter) && reporter.feed.deadLetter(letter)),
      onLog: (entry: LogEntry) => reporter.feed.log(entry),
    };
  }

  end(failure: Failure | undefined): Outcome<Tally> {
    const { events, outputs } = this.reporter.end();
    return {
      events,
      outputs,
      failure,
      value: this.started && this.#failures.tally(this.started, this.#traceId),
    };
  }
}
