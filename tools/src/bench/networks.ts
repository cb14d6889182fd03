import { defineActor, Network, type NetworkOptions, type NodePolicy, type Template } from "reflow-ts";
import { distinct } from "./distinct.js";

/** Steps that add 1, 2, 3 and so on, each a function of its own. */
export function adders(count: number, prefix: "" | "async" = ""): Template[] {
  type Run = (values: { n: number }) => { out: number };
  return distinct<Run>(count, (added) => `${prefix} ({ n }) => ({ out: n + ${added} })`).map((run) =>
    defineActor({ id: "add", inports: { n: "integer" }, outports: { out: "integer" }, run }),
  );
}

export const inportOf = (template: Template | undefined): string =>
  template?.descriptor.inports[0]?.name ?? "";

/** The nodes `n0`, `n1` and so on, each connected to the next. */
export function chainOf(
  templates: readonly Template[],
  policy?: NodePolicy,
  options?: NetworkOptions,
): Network {
  const network = new Network(options);
  for (const [index, template] of templates.entries()) {
    network.registerActor(`t${index}`, template).addNode(`n${index}`, `t${index}`, {}, policy);
    if (index > 0) network.addConnection(`n${index - 1}`, "out", `n${index}`, inportOf(template));
  }
  return network;
}

/** Adds a node that sums `weigh` of what the given nodes send. Returns a function that takes the sum so far. */
export function addSink<Value>(
  network: Network,
  senders: readonly string[],
  weigh: (value: Value) => number,
): () => number {
  const total = { sum: 0 };
  const run = (values: { in?: unknown }): void => {
    total.sum += weigh(values.in as Value);
  };
  network
    .registerActor("sink", defineActor({ id: "sink", inports: { in: "any" }, run }))
    .addNode("sink", "sink");
  for (const sender of senders) network.addConnection(sender, "out", "sink", "in");
  return () => {
    const { sum } = total;
    total.sum = 0;
    return sum;
  };
}

/** Starts a chain that ends in a sink. Returns a function that passes packets through it, and gives their sum. */
export async function startChain<Value>(
  templates: readonly Template[],
  weigh: (value: Value) => number,
  policy?: NodePolicy,
  options?: NetworkOptions,
): Promise<(packets: Iterable<unknown>) => Promise<number>> {
  const network = chainOf(templates, policy, options);
  const takeSum = addSink(network, [`n${templates.length - 1}`], weigh);
  await network.start();
  return async (packets) => {
    await network.feed("n0", inportOf(templates[0]), packets);
    await network.idle();
    return takeSum();
  };
}

export const itself = (n: number): number => n;
