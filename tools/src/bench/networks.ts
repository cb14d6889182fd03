import { defineActor, Network, type Template } from "reflow-ts";

/** Feeds packets through a chain of templates into an actor that sums `weigh` of each, and returns the sum. */
export async function sumThroughChain<Value>(
  templates: readonly Template[],
  packets: Iterable<unknown>,
  weigh: (value: Value) => number,
): Promise<number> {
  let sum = 0;
  const sink = defineActor({
    id: "sink",
    inports: { in: "any" },
    run: (values) => {
      sum += weigh(values.in as Value);
    },
  });
  const network = new Network();
  const chain = [...templates, sink];
  const inportOf = (index: number): string => chain[index]?.descriptor.inports[0]?.name ?? "";
  for (const [index, template] of chain.entries()) {
    network.registerActor(`t${index}`, template).addNode(`n${index}`, `t${index}`);
    if (index > 0) network.addConnection(`n${index - 1}`, "out", `n${index}`, inportOf(index));
  }
  await network.start();
  await network.feed("n0", inportOf(0), packets);
  await network.end();
  return sum;
}
