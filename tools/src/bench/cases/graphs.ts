import { defineActor, Network, type Template, templateActor } from "reflow-ts";
import { integers, rate, sumAfterAdding } from "../measure.js";
import { adders, addSink, itself, startChain } from "../networks.js";

async function through(steps: readonly Template[], count: number, added: number): Promise<number> {
  const pass = await startChain(steps, itself);
  return rate(count, (items) => pass(integers(items)), sumAfterAdding(added));
}

export const chain = (): Promise<number> => through(adders(10), 2e6, 55);
export const asyncChain = (): Promise<number> => through(adders(10, "async"), 3e5, 55);
export const passthroughs = (): Promise<number> =>
  through(Array(10).fill(templateActor("tpl_passthrough")), 2e6, 0);

export async function fanOut(): Promise<number> {
  const network = new Network().addNode("source", "tpl_passthrough");
  const ids = adders(8).map((step, index) => {
    const id = `n${index}`;
    network.registerActor(id, step).addNode(id, id).addConnection("source", "out", id, "n");
    return id;
  });
  const takeSum = addSink(network, ids, itself);
  await network.start();
  const work = async (count: number): Promise<number> => {
    await network.feed("source", "in", integers(count));
    await network.idle();
    return takeSum();
  };
  return rate(1e6, work, (count) => 8 * sumAfterAdding(4.5)(count));
}

export async function join(): Promise<number> {
  const add = defineActor({
    id: "add",
    inports: { a: "integer", b: "integer" },
    outports: { out: "integer" },
    awaitAllInports: true,
    run: ({ a, b }) => ({ out: a + b }),
  });
  const network = new Network().registerActor("add", add).addNode("add", "add");
  const takeSum = addSink(network, ["add"], itself);
  await network.start();
  const work = async (count: number): Promise<number> => {
    await Promise.all(["a", "b"].map((port) => network.feed("add", port, integers(count))));
    await network.idle();
    return takeSum();
  };
  return rate(3e6, work, (count) => 2 * sumAfterAdding(0)(count));
}
