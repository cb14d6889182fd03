import { Network, templateActor } from "@reflow-ts/core";
import "../../dist/index.js";
import { onTestFinished } from "vitest";

export const JS = "tpl_javascript_script";
export const PYTHON = "tpl_python_script";

/** A started network of one script node. `tick` gives what a packet leads to: the values on `out`, or the error. */
export async function startScript(template, config, { policy, ...options } = {}) {
  const logs = [];
  const errors = [];
  const messages = [];
  const net = new Network({
    onLog: ({ level, text }) => logs.push(`${level}: ${text}`),
    onDeadLetter: ({ error }) => errors.push(error),
    ...options,
  });
  onTestFinished(() => net.shutdown());
  net.addNode("s", template, config, policy);
  const reading = (async () => {
    for await (const message of net.outputs("s", "out")) messages.push(message);
  })();
  reading.catch(() => {});
  await net.start();
  const values = () => messages.map(({ data }) => data);
  const tick = async (value) => {
    const [sent, failed] = [messages.length, errors.length];
    await net.send("s", "in", value);
    await net.idle();
    await new Promise(setImmediate);
    return errors[failed] ?? values().slice(sent);
  };
  const end = async () => {
    await net.end().catch(() => {});
    await reading;
  };
  return { net, logs, errors, messages, values, tick, end };
}

/** Feeds all the inputs at once, so that they go in batches, and ends the run. */
export async function runScript(template, config, inputs, options) {
  const script = await startScript(template, config, options);
  await script.net.feed("s", "in", inputs);
  await script.end();
  return { ...script, out: script.values() };
}

/** A node's actor without a network, for the hooks that a network does not call yet. */
export async function createActor(template, config) {
  const { signal } = new AbortController();
  const host = { permissions: { python: true }, folder: "." };
  const actor = await templateActor(template)
    .forConfig(config)
    .create({ nodeId: "s", config, signal, host, log() {} });
  onTestFinished(() => actor.dispose());
  await actor.init({ signal, send() {} });
  const tick = async (packet) => {
    const outputs = [];
    await actor.run({ port: 0, packet, signal, emit: (_, value) => outputs.push(value) });
    return outputs;
  };
  return { actor, tick };
}

/** A script whose ticks are the function bodies that it is sent. */
export const OBEY = `
  const Async = (async () => {}).constructor;
  const process = async (inputs, context) => ({ out: await Async("context", inputs.in)(context) });`;
