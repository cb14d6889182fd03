import type { LogEntry, Message, Network, NetworkOptions } from "#core";
import { driveGraph, Monitor } from "#core/internal";
import type { GraphEnd } from "#graph";
import { parseJson } from "#graph/internal";
import { type ExecuteTask, type Outcome, type Report, type Tally, toFailure } from "../protocol.js";
import type { Bench, Control } from "./bench.js";
import { packetsFor } from "./graphs.js";
import { Observation } from "./observation.js";
import { zealPackets } from "./zeal.js";

const SNAPSHOT_MS = 200;

interface Body {
  readonly data: Body;
  readonly graph_json: unknown;
  readonly workflow: unknown;
  readonly input: unknown;
  readonly metadata?: { readonly monitor?: boolean };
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
  const observation = new Observation(task, graph.name, Object.keys(outports), bench, report);
  const { reporter } = observation;
  const { feed, outputs } = reporter;
  const monitor = body.metadata?.monitor
    ? new Monitor(Object.keys(outports), observation.options.tracer)
    : undefined;
  let stopMonitor: (() => void) | undefined;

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
    observation.started = network;
    if (control.drain) network.stopSources();
    reporter.start(task.announce);
    stopMonitor = monitor?.every(SNAPSHOT_MS, (snapshot) =>
      report({ kind: "progress", snapshot: JSON.stringify(snapshot) }),
    );
    return inputs.map(({ end, packets }) => network.feed(end.nodeId, end.portName, packets));
  };
  const read = async (port: string, messages: AsyncIterable<Message>): Promise<void> => {
    const { nodeId, portName } = outports[port] as GraphEnd;
    for await (const message of messages) {
      const value = outputs.valueOf(message);
      outputs.add(port, value instanceof Promise ? await value : value);
      feed.output(port, nodeId, portName, message);
      monitor?.output(port, message);
      reporter.changed();
    }
  };
  const options = monitor ? monitored(observation.options, monitor) : observation.options;
  const failure = await driveGraph(graph, options, send, read, prepare).then(() => undefined, toFailure);
  stopMonitor?.();
  const outcome = observation.end(failure);
  return monitor ? { ...outcome, snapshot: JSON.stringify(monitor.snapshot()) } : outcome;
}

function monitored(options: NetworkOptions, monitor: Monitor): NetworkOptions {
  const onLog = (entry: LogEntry): void => {
    options.onLog?.(entry);
    monitor.log(entry);
  };
  return { ...options, tracer: monitor.tracer, onLog };
}
