import { distinct } from "../distinct.js";
import { rate, sumAfterAdding } from "../measure.js";
import { importPeer } from "../peers.js";

interface Flow {
  node(id: string, run: unknown): Flow;
  edge(from: string, to: string): Flow;
  toBlueprint(): object;
  getFunctionRegistry(): object;
}

interface Flowcraft {
  createFlow(id: string): Flow;
  FlowRuntime: new () => {
    run(blueprint: object, context: object, options: object): Promise<{ context: Record<string, number> }>;
  };
}

/** Flowcraft has no streams of packets, so each is one run of the workflow. */
export async function chain(): Promise<number> {
  const { createFlow, FlowRuntime } = await importPeer<Flowcraft>("flowcraft");
  const flow = createFlow("chain");
  const source = (added: number): string =>
    added === 1
      ? 'async ({ context }) => ({ output: (await context.get("n")) + 1 })'
      : `async ({ input }) => ({ output: input + ${added} })`;
  for (const [index, step] of distinct(10, source).entries()) {
    flow.node(`n${index}`, step);
    if (index > 0) flow.edge(`n${index - 1}`, `n${index}`);
  }
  const [runtime, blueprint, functionRegistry] = [
    new FlowRuntime(),
    flow.toBlueprint(),
    flow.getFunctionRegistry(),
  ];
  const work = async (count: number): Promise<number> => {
    let sum = 0;
    for (let n = 0; n < count; n++)
      sum += (await runtime.run(blueprint, { n }, { functionRegistry })).context["_outputs.n9"] ?? Number.NaN;
    return sum;
  };
  return rate(3000, work, sumAfterAdding(55));
}
