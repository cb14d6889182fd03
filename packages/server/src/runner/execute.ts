import { randomUUID } from "node:crypto";
import type { DeadLetter, LogEntry, Message, Network } from "#core";
import { driveGraph } from "#core/internal";
import type { GraphEnd } from "#graph";
import { parseJson } from "#graph/internal";
import {
  clipped,
  type ExecuteTask,
  type Outcome,
  type Progress,
  type Report,
  type Tally,
  toFailure,
} from "../protocol.js";
import type { Bench, Control } from "./bench.js";
import { EventFeed } from "./event-feed.js";
import { packetsFor } from "./graphs.js";
import { Outputs } from "./outputs.js";
import { zealPackets } from "./zeal.js";

const REPORT_MS = 20;
const REPORT_LENGTH = 1 << 16;
const MOST_ERRORS = 100;

interface Body {
  readonly data: Body;
  readonly graph_json: unknown;
  readonly workflow: unknown;
  readonly input: unknown;
}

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
  start(announce: boolean): void {
    this.#isLive = true;
    if (announce) this.#send();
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

/** Runs a submitted graph in a network of its own. */
export async function execute(
  task: ExecuteTask,
  bench: Bench,
  control: Control,
  report: (message: Report) => void,
): Promise<Outcome<Tally>> {
  const parsed = parseJson(task.text) as Body;
  const body = task.form === "socket" ? parsed.data : parsed;
  const isZeal = task.form === "zeal";
  const { graph, warnings } = await (isZeal
    ? bench.graphs.read(body.workflow, "zeal")
    : bench.graphs.read(body.graph_json));
  const inputs = (isZeal ? zealPackets : packetsFor)(graph, body.input);
  const outports = graph.outports();
  const reporter = new Reporter(new Outputs(Object.keys(outports), bench.setup.limits.outputBytes), report);
  const { feed, outputs } = reporter;
  const failures = new Failures();
  const traceId = bench.tracer ? randomUUID() : null;
  const tracer = bench.tracer?.labelled({
    ...{ id: traceId as string, name: task.workflowId ?? graph.name, context: task.context },
    attributes: { "reflow.execution.id": task.id },
  });
  let started: Network | undefined;

  const prepare = (network: Network): void => {
    feed.attach(network);
    for (const text of warnings) feed.log({ node: "", level: "warn", text });
    control.onChange = () => {
      feed.watch(control.watch === true);
      if (control.stop) void network.shutdown(control.stop);
      else if (control.drain) network.stopSources();
    };
    control.onChange();
  };
  const send = (network: Network): Promise<void>[] => {
    started = network;
    if (control.drain) network.stopSources();
    reporter.start(task.announce);
    return inputs.map(({ end, packets }) => network.feed(end.nodeId, end.portName, packets));
  };
  const read = async (port: string, messages: AsyncIterable<Message>): Promise<void> => {
    const { nodeId, portName } = outports[port] as GraphEnd;
    for await (const message of messages) {
      const value = outputs.valueOf(message);
      outputs.add(port, value instanceof Promise ? await value : value);
      feed.output(port, nodeId, portName, message);
      reporter.changed();
    }
  };
  const onDeadLetter = (letter: DeadLetter): void => void (failures.add(letter) && feed.deadLetter(letter));
  const { permissions, secrets, inboxSize } = bench.network;
  const options = {
    permissions,
    secrets,
    inboxSize,
    tracer,
    onDeadLetter,
    onLog: (entry: LogEntry) => feed.log(entry),
  };
  const failure = await driveGraph(graph, options, send, read, prepare).then(() => undefined, toFailure);
  const last = reporter.end();
  return {
    events: last.events,
    outputs: last.outputs,
    failure,
    value: started && failures.tally(started, traceId),
  };
}
