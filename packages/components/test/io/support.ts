import "@reflow-ts/components";
import { Network, Stream, templateActor } from "@reflow-ts/core";

export { serve } from "../../../../test/support/server.js";
export { failure, scratch } from "../../../../test/support/tools.js";
export { collect, manualClock, range, sleep } from "../../../core/test/support.js";

export const utf8 = (text) => new TextEncoder().encode(text);

/** A stream of the bytes, cut into chunks of these sizes in turn. */
export function inChunks(bytes, sizes) {
  const chunks = [];
  for (let at = 0; at < bytes.length; at += chunks.at(-1).length) {
    chunks.push(bytes.subarray(at, at + sizes[chunks.length % sizes.length]));
  }
  return Stream.from(chunks);
}

async function textOrError(stream) {
  const parts = [];
  try {
    for await (const chunk of stream) parts.push(chunk);
    return Buffer.concat(parts).toString();
  } catch (error) {
    return error;
  }
}

/** Starts one node, "n". Each outport's values gather in `result`, a stream as its text or its error. */
export async function startNode(id, config, { policy, ...options } = {}) {
  const result = { errors: [], logs: [] };
  const net = new Network({
    ...options,
    onDeadLetter: ({ error }) => result.errors.push(error),
    onLog: ({ text }) => result.logs.push(text),
  }).addNode("n", id, config, policy);
  const readers = templateActor(id).descriptor.outports.map(async ({ name }) => {
    result[name] = [];
    for await (const { data } of net.outputs("n", name)) {
      result[name].push(data instanceof Stream ? await textOrError(data) : data);
    }
  });
  await net.start();
  const end = async () => {
    await Promise.all([net.end().catch(() => {}), ...readers]);
    return result;
  };
  return { net, result, end };
}

/** Runs one node on the packets for each inport, to its end. */
export async function runNode(id, config, inputs = {}, options = {}) {
  const { net, end } = await startNode(id, config, options);
  for (const [port, packets] of Object.entries(inputs)) await net.feed("n", port, packets);
  return end();
}
