import { ReflowError } from "#graph";
import { isRecord, quote, stringifyQuickly } from "#graph/internal";
import { compactDescriptors } from "../../actors/descriptor.js";
import { DEFAULT_HOST } from "../../actors/host.js";
import { after, attempt } from "../../actors/maybe-async.js";
import {
  type ActorInstance,
  type ActorTemplate,
  isThenable,
  type MaybeAsync,
} from "../../actors/template.js";
import { type Packet, plainValue } from "../../messages/packet.js";
import type { Call } from "../format.js";
import { FrameReader, malformedFrame } from "../frame-reader.js";
import { FrameWriter } from "../frame-writer.js";
import { type LogLine, Reply, type Step } from "./reply.js";
import { type RequestTick, ServedActor } from "./served-actor.js";
import { decodeState, encodeState } from "./state-codec.js";

function refuse(reason: string): ReflowError {
  return new ReflowError("ACTOR_FAILED", reason);
}

/** Reads the whole request now, because the host reuses its buffer as soon as the call returns. */
function readTicks(request: Uint8Array): RequestTick[] {
  const reader = new FrameReader(request);
  const ticks: RequestTick[] = [];
  let packets: RequestTick["packets"][number][] = [];
  let key: string | undefined;
  const isOpen = (): boolean => packets.length > 0 || key !== undefined;
  for (let record = reader.next(); record !== "end" || isOpen(); record = reader.next()) {
    if (record === "packet") {
      packets.push([reader.port, reader.packet]);
    } else if (record === "key") {
      key = reader.text;
    } else if (record === "done") {
      ticks.push({ packets, key });
      packets = [];
      key = undefined;
    } else {
      throw malformedFrame("a tick does not end with done");
    }
  }
  return ticks;
}

const argument = (ticks: readonly RequestTick[], position: number): unknown =>
  plainValue((ticks[0]?.packets[position]?.[1] ?? null) as Packet);

/** Answers the ABI's calls with templates that are written in JavaScript. */
export class PackServer {
  readonly #templates: readonly ActorTemplate[];
  readonly #actors = new Map<number, ServedActor>();
  readonly #unfinished = new Map<number, Reply>();
  #spareWriter: FrameWriter | undefined;
  #lastNumber = 0;

  constructor(templates: readonly ActorTemplate[]) {
    this.#templates = templates;
  }

  call(name: Call, number: number, request: Uint8Array): Uint8Array {
    const actor = name === "register" || name === "create" ? undefined : this.#actors.get(number);
    const logs = actor?.logs ?? [];
    const token = this.#newNumber();
    const reply = new Reply(
      token,
      this.#spareWriter ?? new FrameWriter(),
      this.#plan(name, number, request, logs),
      logs,
    );
    this.#spareWriter = undefined;
    reply.advance();
    if (reply.finished) this.#spareWriter = reply.writer;
    else this.#unfinished.set(token, reply);
    return reply.fetch();
  }

  async resume(token: number): Promise<Uint8Array> {
    const reply = this.#unfinished.get(token);
    if (!reply) throw refuse("no such call");
    await reply.progress();
    if (reply.finished && this.#unfinished.delete(token)) this.#spareWriter = reply.writer;
    return reply.fetch();
  }

  cancel(token: number): void {
    this.#unfinished.get(token)?.cancel();
    this.#unfinished.delete(token);
  }

  close(actor: number, port: number, stream: number): void {
    this.#actors.get(actor)?.closeStream(port, stream);
  }

  #newNumber(): number {
    do this.#lastNumber = (this.#lastNumber + 1) >>> 0;
    while (this.#actors.has(this.#lastNumber) || this.#unfinished.has(this.#lastNumber));
    return this.#lastNumber;
  }

  #plan(name: Call, number: number, request: Uint8Array, logs: LogLine[]): Step[] {
    try {
      const ticks = readTicks(request);
      if (name === "register") return [(reply) => this.#register(reply)];
      if (name === "create") return [(reply) => this.#create(reply, ticks, logs)];
      const actor = this.#actors.get(number);
      if (!actor) throw refuse("no such actor");
      if (name === "process") return ticks.map((tick) => (reply) => actor.process(reply, tick));
      if (name === "flush") return [(reply) => actor.flush(reply)];
      if (name === "snapshot") return [(reply) => snapshot(actor.instance, reply)];
      if (name === "restore") return [() => restore(actor.instance, argument(ticks, 0))];
      this.#actors.delete(number);
      return [() => actor.dispose()];
    } catch (error) {
      const fail: Step = () => {
        throw error;
      };
      return [fail];
    }
  }

  #register(reply: Reply): MaybeAsync {
    const templates = compactDescriptors(this.#templates.map(({ descriptor }) => descriptor));
    reply.packet(0, stringifyQuickly({ templates }));
    return undefined;
  }

  #create(reply: Reply, ticks: readonly RequestTick[], logs: LogLine[]): MaybeAsync {
    const [id, config, nodeId, succeeds, host] = [0, 1, 2, 3, 4].map((position) => argument(ticks, position));
    const template = this.#templates.find(({ descriptor }) => descriptor.id === id);
    if (!template || !isRecord(config)) throw refuse(`unknown template ${quote(id)}`);
    const start = (instance: ActorInstance): MaybeAsync => {
      const actor = new ServedActor(template.descriptor, instance, logs, reply);
      const adopt = (): MaybeAsync => {
        if (reply.cancelled) return actor.dispose();
        if (succeeds === true) actor.withdrawOutputs();
        const number = this.#newNumber();
        this.#actors.set(number, actor);
        reply.packet(0, number);
        return undefined;
      };
      const giveUp = (error: unknown): MaybeAsync =>
        after(actor.dispose(), () => {
          throw error;
        });
      return attempt(() => after(actor.init(), adopt), giveUp);
    };
    const created = template.create({
      nodeId: String(nodeId ?? id),
      config,
      // A host that does not say what the graph may reach has permitted nothing.
      host: { ...DEFAULT_HOST, permissions: {}, ...(typeof host === "string" && JSON.parse(host)) },
      get signal() {
        return reply.signal;
      },
      log: (level, text) => void logs.push([level, text]),
    });
    return isThenable(created) ? created.then(start) : start(created);
  }
}

function snapshot(instance: ActorInstance, reply: Reply): MaybeAsync {
  const state = instance.snapshot?.();
  if (state !== undefined) reply.packet(0, encodeState(state) as Packet);
  return undefined;
}

function restore(instance: ActorInstance, state: unknown): MaybeAsync {
  if (!instance.restore?.(decodeState(state))) throw refuse("this actor cannot restore a snapshot");
  return undefined;
}
