import { ReflowError } from "#graph";
import { checkOptionNames } from "#graph/internal";
import {
  defaultRegistry,
  type TemplateRegistry,
  type TemplateSource,
  toTemplate,
} from "./actors/registry.js";
import type { Config } from "./actors/template.js";
import type { Message } from "./messages/message.js";
import type { DeadLetter } from "./network/dead-letters.js";
import type { LogEntry } from "./network/log.js";
import { Network } from "./network/network.js";
import { collectValue } from "./network/run-graph.js";

export interface ActorTestOptions {
  /** The packets for each inport: plain values or Messages. They arrive port by port, in this order. */
  inputs?: Readonly<Record<string, readonly unknown[]>> | undefined;
  config?: Config | undefined;
  /** Where to find a template that is given by its id. */
  registry?: TemplateRegistry | undefined;
  signal?: AbortSignal | undefined;
}

export interface ActorTestResult {
  /** The plain values that each outport sent. A stream is given as all of its bytes. */
  readonly outputs: Record<string, unknown[]>;
  readonly messages: Record<string, Message[]>;
  /** The ticks that failed, unless the actor declares an `error` outport: then they are among its outputs. */
  readonly deadLetters: readonly DeadLetter[];
  readonly logs: readonly LogEntry[];
}

/** Runs one actor on the inputs, to the end of its flush. It rejects if the actor cannot start. */
export async function testActor(
  actor: TemplateSource | string,
  options: ActorTestOptions = {},
): Promise<ActorTestResult> {
  checkOptionNames(options, ["inputs", "config", "registry", "signal"], "testActor's options");
  const { inputs = {}, config, registry = defaultRegistry, signal } = options;
  const template = typeof actor === "string" ? registry.require(actor) : toTemplate("actor", actor);
  const deadLetters: DeadLetter[] = [];
  const logs: LogEntry[] = [];
  const network = new Network({
    registry,
    signal,
    onDeadLetter: (letter) => deadLetters.push(letter),
    onLog: (entry) => logs.push(entry),
  });
  network.registerActor(template.descriptor.id, template).addNode("actor", template.descriptor.id, config);

  const read = async (port: string): Promise<{ port: string; messages: Message[]; values: unknown[] }> => {
    const messages: Message[] = [];
    const values: unknown[] = [];
    for await (const message of network.outputs("actor", port)) {
      messages.push(message);
      const value = Promise.resolve(collectValue(message));
      // A stream may fail long before it is awaited below.
      value.catch(() => {});
      values.push(value);
    }
    return { port, messages, values: await Promise.all(values) };
  };
  const send = async (): Promise<void> => {
    const started = network.start();
    const sends = Object.entries(inputs).flatMap(([port, packets]) =>
      packets.map((packet) => network.send("actor", port, packet)),
    );
    await Promise.all([started, ...sends, network.end().catch(unlessRunFailed)]);
  };
  try {
    const [ports] = await Promise.all([
      Promise.all(template.descriptor.outports.map(({ name }) => read(name))),
      send(),
    ]);
    const outputs = Object.fromEntries(ports.map(({ port, values }) => [port, values]));
    return {
      outputs,
      messages: Object.fromEntries(ports.map(({ port, messages }) => [port, messages])),
      deadLetters,
      logs,
    };
  } finally {
    await network.shutdown();
  }
}

function unlessRunFailed(error: unknown): void {
  if (!(error instanceof ReflowError && error.code === "RUN_FAILED")) throw error;
}
