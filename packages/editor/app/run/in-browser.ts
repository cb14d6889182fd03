import "@reflow-ts/components";
import { collectValue, driveGraph, exposedInport, Monitor } from "@reflow-ts/core/internal";
import { Graph } from "@reflow-ts/graph";
import { stringifyJson } from "@reflow-ts/graph/internal";
import { loadPack } from "@reflow-ts/loader/browser";
import { messagesOf } from "./inputs.js";
import { type RunEnd, type Running, type RunOrder, SNAPSHOT_MS } from "./messages.js";

/** Beyond it, only the last outputs are kept, as they are for showing. */
const MOST_RESULT_LENGTH = 2 ** 25;

export async function runInBrowser(
  { graph: text, inputs, packs }: RunOrder,
  { signal, show }: Running,
): Promise<RunEnd> {
  for (const bytes of packs) await loadPack(bytes);
  const graph = Graph.fromJson(text);
  const feeds = await Promise.all(
    inputs.map(async (input) => ({
      end: exposedInport(graph, input.port),
      packets: await messagesOf(input),
    })),
  );
  const results = new Map(Object.keys(graph.outports()).map((port): [string, string[]] => [port, []]));
  const monitor = new Monitor([...results.keys()]);
  const stopShowing = monitor.every(SNAPSHOT_MS, show);
  let length = 0;
  const error = await driveGraph(
    graph,
    { signal, tracer: monitor.tracer, permissions: { network: true }, onLog: (entry) => monitor.log(entry) },
    (network) => feeds.map(({ end, packets }) => network.feed(end.nodeId, end.portName, packets)),
    async (port, messages) => {
      for await (const message of messages) {
        const value = message.type === "StreamHandle" ? await collectValue(message) : collectValue(message);
        monitor.output(port, message);
        if (length > MOST_RESULT_LENGTH) continue;
        const json = stringifyJson(value);
        length += json.length + 1;
        results.get(port)?.push(json);
      }
    },
  ).then(
    () => undefined,
    (thrown: Error) => thrown.message,
  );
  stopShowing();
  show(monitor.snapshot());
  const fields = Array.from(results, ([port, values]) => `${JSON.stringify(port)}:[${values}]`);
  return {
    ...(signal.aborted
      ? { status: "stopped" }
      : { status: error === undefined ? "completed" : "failed", error }),
    results:
      length > MOST_RESULT_LENGTH ? undefined : new Blob([`{${fields}}\n`], { type: "application/json" }),
  };
}
