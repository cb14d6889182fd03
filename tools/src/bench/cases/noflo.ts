import { distinct } from "../distinct.js";
import { rate, sumAfterAdding } from "../measure.js";
import { PEERS } from "../paths.js";
import { importPeer, Tally } from "../peers.js";

type Process = (
  input: { hasData(...ports: string[]): boolean; getData(port: string): number },
  output: { done(): void; sendDone(outputs: object): void },
) => unknown;

interface Socket {
  send(value: number): void;
}

interface NoFlo {
  Component: new (options: object) => object;
  ComponentLoader: new (
    folder: string,
  ) => {
    listComponents(): Promise<unknown>;
    registerComponent(library: string, name: string, create: () => object): void;
  };
  Graph: new () => {
    addNode(id: string, component: string): void;
    addEdge(a: string, out: string, b: string, inport: string): void;
  };
  createNetwork(
    graph: object,
    options: object,
  ): Promise<{
    setDebug(active: boolean): void;
    getNode(id: string): { component: { inPorts: Record<string, { attach(socket: Socket): void }> } };
  }>;
  internalSocket: { createSocket(): Socket };
}

const noflo = await importPeer<NoFlo>("noflo");
const tally = new Tally();

const sink: Process = (input, output) => {
  tally.add(input.getData("in"));
  output.done();
};

const adders = (count: number): Process[] =>
  distinct(
    count,
    (added) => `(input, output) => { output.sendDone({ out: input.getData("in") + ${added} }); }`,
  );

/** Starts nodes `n0`, `n1` and so on, with a sink as the last. Returns a socket into each inport of the first. */
async function start(
  processes: readonly Process[],
  edges: readonly [number, number][],
  entries = ["in"],
): Promise<Socket[]> {
  const componentLoader = new noflo.ComponentLoader(PEERS);
  const graph = new noflo.Graph();
  await componentLoader.listComponents();
  for (const [index, process] of [...processes, sink].entries()) {
    const inPorts = Object.fromEntries(
      (index === 0 ? entries : ["in"]).map((name) => [name, { datatype: "int" }]),
    );
    const create = (): object =>
      new noflo.Component({ inPorts, outPorts: { out: { datatype: "int" } }, process });
    componentLoader.registerComponent("bench", `c${index}`, create);
    graph.addNode(`n${index}`, `bench/c${index}`);
  }
  for (const [from, to] of edges) graph.addEdge(`n${from}`, "out", `n${to}`, "in");
  const network = await noflo.createNetwork(graph, { componentLoader, subscribeGraph: false });
  network.setDebug(false);
  return entries.map((name) => {
    const socket = noflo.internalSocket.createSocket();
    network.getNode("n0").component.inPorts[name]?.attach(socket);
    return socket;
  });
}

function measure(
  sockets: readonly Socket[],
  count: number,
  resultsEach: number,
  expected: (count: number) => number,
): Promise<number> {
  const send = (n: number): void => {
    for (const socket of sockets) socket.send(n);
  };
  return rate(count, (items) => tally.feed(items, resultsEach, send), expected);
}

async function through(steps: readonly Process[]): Promise<number> {
  return measure(
    await start(
      steps,
      steps.map((_, index) => [index, index + 1]),
    ),
    30_000,
    1,
    sumAfterAdding(55),
  );
}

export const chain = (): Promise<number> => through(adders(10));

export const asyncChain = (): Promise<number> =>
  through(distinct(10, (added) => `async (input) => ({ out: input.getData("in") + ${added} })`));

export async function fanOut(): Promise<number> {
  const source: Process = (input, output) => output.sendDone({ out: input.getData("in") });
  const steps = adders(8);
  const edges = steps.flatMap((_, index): [number, number][] => [
    [0, index + 1],
    [index + 1, 9],
  ]);
  return measure(
    await start([source, ...steps], edges),
    20_000,
    8,
    (count) => 8 * sumAfterAdding(4.5)(count),
  );
}

export async function join(): Promise<number> {
  const add: Process = (input, output) => {
    if (input.hasData("a", "b")) output.sendDone({ out: input.getData("a") + input.getData("b") });
  };
  return measure(
    await start([add], [[0, 1]], ["a", "b"]),
    150_000,
    1,
    (count) => 2 * sumAfterAdding(0)(count),
  );
}
