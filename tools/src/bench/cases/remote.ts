import { once } from "node:events";
import { fileURLToPath } from "node:url";
import type { Template } from "reflow-ts";
import { DistributedNetwork } from "reflow-ts/remote";
import { WebSocket } from "ws";
import { served } from "../load.js";
import { check, integers, rate } from "../measure.js";
import { chainOf, startChain } from "../networks.js";
import { checksumOf, INTEGERS, OBJECTS, type Payload, packetsOf } from "../payloads.js";

/** As many as a node's inbox lets be under way. */
const UNDER_WAY = 1024;
const ROUND_TRIPS = 20_000;

async function withPeer(kind: string, measure: (url: string) => Promise<number>): Promise<number> {
  const peer = await served([fileURLToPath(new URL("../remote-peer.js", import.meta.url)), kind]);
  return measure(`ws://127.0.0.1:${peer.port}`).finally(() => peer.stop());
}

function withActor(measure: (echo: Template) => Promise<number>): Promise<number> {
  return withPeer("network", async (url) => {
    const network = new DistributedNetwork({ id: "bench" });
    await network.connect(url);
    return measure(network.registry.require("echo@peer")).finally(() => network.shutdown());
  });
}

function withSocket(kind: string, measure: (socket: WebSocket) => Promise<number>): Promise<number> {
  return withPeer(kind, async (url) => {
    const socket = new WebSocket(url, { perMessageDeflate: false });
    await once(socket, "open");
    return measure(socket).finally(() => socket.terminate());
  });
}

function throughActor<Value>(payload: Payload<Value>, count: number): Promise<number> {
  return withActor(async (echo) => {
    const pass = await startChain([echo], payload.weigh);
    return rate(count, (items) => pass(packetsOf(payload, items)), checksumOf(payload));
  });
}

function throughJson<Value>(
  { make, weigh }: Payload<Value>,
  socket: WebSocket,
  count: number,
): Promise<number> {
  let [sent, received, sum] = [0, 0, 0];
  const send = (): void => socket.send(JSON.stringify({ port: "in", data: make(sent++) }));
  return new Promise((resolve) => {
    socket.removeAllListeners("message").on("message", (message: Buffer) => {
      sum += weigh(JSON.parse(message.toString()).data);
      if (sent < count) send();
      if (++received === count) resolve(sum);
    });
    while (sent < Math.min(count, UNDER_WAY)) send();
  });
}

const asJson = <Value>(payload: Payload<Value>): Promise<number> =>
  withSocket("json", (socket) =>
    rate(300_000, (count) => throughJson(payload, socket, count), checksumOf(payload)),
  );

export const ourIntegers = (): Promise<number> => throughActor(INTEGERS, 5e6);
export const ourObjects = (): Promise<number> => throughActor(OBJECTS, 1e6);
export const jsonIntegers = (): Promise<number> => asJson(INTEGERS);
export const jsonObjects = (): Promise<number> => asJson(OBJECTS);

/** The median in microseconds, after as many untimed ones. */
async function roundTrip(trip: (n: number) => Promise<unknown>): Promise<number> {
  const times: number[] = [];
  for (const n of integers(2 * ROUND_TRIPS)) {
    const started = performance.now();
    const answer = await trip(n);
    times.push(performance.now() - started);
    check(answer, n);
  }
  return 1000 * (times.slice(ROUND_TRIPS).sort((a, b) => a - b)[ROUND_TRIPS / 2] as number);
}

export function lonePacket(): Promise<number> {
  return withActor(async (echo) => {
    const network = chainOf([echo]);
    const results = network.outputs("n0", "out");
    await network.start();
    return roundTrip(async (n) => {
      void network.send("n0", "in", n);
      return (await results.next()).value.data;
    });
  });
}

export function bareRoundTrip(): Promise<number> {
  return withSocket("echo", (socket) => {
    let onAnswer = (_: number): void => {};
    socket.on("message", (message: Buffer) => onAnswer(message.readInt32LE()));
    return roundTrip((n) => {
      const message = Buffer.allocUnsafe(4);
      message.writeInt32LE(n);
      socket.send(message);
      return new Promise((resolve) => {
        onAnswer = resolve;
      });
    });
  });
}
