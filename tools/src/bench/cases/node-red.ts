import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { distinct } from "../distinct.js";
import { rate, sumAfterAdding } from "../measure.js";
import { PEERS } from "../paths.js";
import { importPeer, Tally } from "../peers.js";

type Handler = (message: { payload: number }, send: (message: object) => void, done: () => void) => void;

interface RedNode {
  receive(message: object): void;
}

interface Red {
  init(settings: object): void;
  start(): Promise<void>;
  stop(): Promise<void>;
  events: { once(event: string, listener: () => void): void };
  nodes: { getNode(id: string): RedNode };
}

/** Ten custom node types and a sink, in a runtime without its editor or any server. */
export async function chain(): Promise<number> {
  const RED = await importPeer<Red>("node-red");
  const tally = new Tally();
  const sink: Handler = (message, _send, done) => {
    tally.add(message.payload);
    done();
  };
  const steps = distinct<Handler>(
    10,
    (added) => `(msg, send, done) => { msg.payload += ${added}; send(msg); done(); }`,
  );
  const handlers = [...steps, sink];
  Object.assign(globalThis, { handlers });

  const userDir = join(PEERS, "red");
  mkdirSync(join(userDir, "nodes"), { recursive: true });
  const nodes = handlers.map((_, index) => ({
    id: `n${index}`,
    z: "flow",
    type: `step${index}`,
    wires: index < 10 ? [[`n${index + 1}`]] : [],
  }));
  writeFileSync(join(userDir, "flows.json"), JSON.stringify([{ id: "flow", type: "tab" }, ...nodes]));
  writeFileSync(join(userDir, "package.json"), "{}");
  writeFileSync(
    join(userDir, "nodes", "steps.html"),
    nodes.map(({ type }) => `<script data-template-name="${type}"></script>`).join(""),
  );
  writeFileSync(
    join(userDir, "nodes", "steps.js"),
    `module.exports = (RED) => handlers.forEach((handler, index) =>
      RED.nodes.registerType("step" + index, function (config) { RED.nodes.createNode(this, config); this.on("input", handler); }));`,
  );
  const quiet = {
    httpAdminRoot: false,
    httpNodeRoot: false,
    telemetry: { enabled: false },
    logging: { console: { level: "error" } },
  };
  RED.init({ userDir, flowFile: "flows.json", credentialSecret: false, ...quiet });
  await Promise.all([new Promise<void>((resolve) => RED.events.once("flows:started", resolve)), RED.start()]);

  const first = RED.nodes.getNode("n0");
  const work = (count: number): Promise<number> =>
    tally.feed(count, 1, (payload) => first.receive({ payload }));
  return rate(30_000, work, sumAfterAdding(55)).finally(() => RED.stop());
}
