import { expect } from "vitest";
import { Network, templateActor } from "../../../../dist/index.js";
import { collect, manualClock } from "../../../core/test/support.js";

export { failure, range } from "../../../core/test/support.js";

/** One node on a clock that moves only when told to. `log` has `[time, port, value]` for each packet. */
export async function startNode(id, config = {}, { policy = undefined, now = 0, ports = undefined } = {}) {
  const manual = manualClock();
  const timers = new Set();
  const clock = {
    now: () => now + manual.now(),
    after(ms, callback) {
      const cancel = manual.after(ms, () => timers.delete(cancel) && callback());
      timers.add(cancel);
      return () => timers.delete(cancel) && cancel();
    },
  };
  const [log, logged, errors] = [[], [], []];
  const net = new Network({
    clock,
    onLog: (entry) => logged.push(entry),
    onDeadLetter: ({ error }) => errors.push(error),
  });
  net.addNode("node", id, config, policy);
  const template = templateActor(id);
  const names =
    ports ?? (template.forConfig?.(config) ?? template).descriptor.outports.map(({ name }) => name);
  const reading = names.map((port) =>
    collect(net.outputs("node", port), (message) => log.push([manual.now(), port, message.data])),
  );
  await net.start();
  const on = (port) => log.filter((entry) => entry[1] === port);
  return {
    net,
    errors,
    logged,
    timers,
    advance: manual.advance,
    values: (port) => on(port).map(([, , value]) => value),
    timed: (port) => on(port).map(([time, , value]) => [time, value]),
    times: (port) => on(port).map(([time]) => time),
    names,
    async send(port, ...packets) {
      for (const packet of packets) await net.send("node", port, packet);
      await manual.advance(0);
    },
    end: () => Promise.all([net.end().catch((error) => expect(error.code).toBe("RUN_FAILED")), ...reading]),
  };
}

/** Each outport's values, with `errors` and `logged`. The inputs arrive port by port. */
export async function run(id, config, inputs) {
  const node = await startNode(id, config);
  for (const [port, packets] of Object.entries(inputs)) await node.send(port, ...packets);
  await node.end();
  const { errors, logged } = node;
  return { ...Object.fromEntries(node.names.map((port) => [port, node.values(port)])), errors, logged };
}

/** An actor with its state in reach, for what a network does not show. */
export async function bareActor(id, config) {
  const clock = manualClock();
  const { signal } = new AbortController();
  const sent = [];
  const emit = (port, value) => void sent.push([clock.now(), port, value?.data ?? value]);
  const tick = (port = -2, packet = null) => ({
    port,
    packet,
    signal,
    emit,
    send: async (...given) => emit(...given),
  });
  const actor = await templateActor(id).create({ nodeId: "node", config, signal, log() {}, host: { clock } });
  await actor.init(tick());
  return { actor, tick, sent, clock };
}
