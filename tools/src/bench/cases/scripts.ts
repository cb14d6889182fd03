import { Network } from "reflow-ts";
import { integers, rate, sumAfterAdding } from "../measure.js";
import { addSink, itself } from "../networks.js";

async function incrementing(template: string, code: string): Promise<number> {
  const network = new Network().addNode("script", template, { code });
  const takeSum = addSink(network, ["script"], itself);
  await network.start();
  const pass = async (count: number): Promise<number> => {
    await network.feed("script", "in", integers(count));
    await network.idle();
    return takeSum();
  };
  return rate(50_000, pass, sumAfterAdding(1)).finally(() => network.end());
}

export const javascript = (): Promise<number> =>
  incrementing("tpl_javascript_script", "function process(inputs) { return { out: inputs.in + 1 }; }");

export const python = (): Promise<number> =>
  incrementing("tpl_python_script", 'def process(inputs, context):\n    return {"out": inputs["in"] + 1}');
