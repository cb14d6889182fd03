import { type Config, ReflowError, type TemplateDescriptor } from "#core";
import {
  type ActorInstance,
  type ActorSetup,
  DEFAULT_HOST,
  inputMessages,
  NO_INPUTS,
  outportIndex,
  pause,
  plainValue,
  route,
  streamsIn,
  systemClock,
  type Tick,
} from "#core/internal";
import { clipped, isRecord, quote } from "#graph/internal";
import { permitUrl } from "../../permit.js";
import { RpcClient, type RpcListener, reasonIn } from "./rpc-client.js";
import type { WebSocketSettings } from "./template.js";

const OUTPUT_METHODS = ["output", "script_output"];
const UPDATES_PORT = "state_updates";
const RESULT_KEYS = ["outputs", "error", UPDATES_PORT];
const RESULT_FORM = 'it must answer { "outputs": { "port": value } }';

/** A node whose ticks are `process` calls to a script elsewhere. */
export class WebSocketActor implements ActorInstance, RpcListener {
  readonly #descriptor: TemplateDescriptor;
  readonly #setup: ActorSetup;
  readonly #parse: (config: Config) => WebSocketSettings;
  #settings: WebSocketSettings;
  #client: RpcClient | undefined;
  /** The tick of `init`, through which outputs can leave at any time. */
  #between: Tick | undefined;
  #heardAt = 0;
  #hasWarned = false;

  constructor(
    descriptor: TemplateDescriptor,
    setup: ActorSetup,
    parse: (config: Config) => WebSocketSettings,
  ) {
    this.#descriptor = descriptor;
    this.#setup = setup;
    this.#parse = parse;
    this.#settings = this.#permitted(setup.config);
  }

  async init(tick: Tick): Promise<void> {
    this.#between = tick;
    await this.#connect();
  }

  async run(tick: Tick): Promise<void> {
    if (streamsIn(tick).length > 0) {
      throw new ReflowError("VALUE_UNSUPPORTED", "a stream cannot be sent as JSON", {
        hint: "put tpl_stream_to_bytes before the script",
      });
    }
    const { settings: config, namespace, redisUrl: redis_url, timeoutMs } = this.#settings;
    const inputs = Object.entries(inputMessages(this.#descriptor, tick));
    const payload = Object.fromEntries(inputs.map(([port, message]) => [port, plainValue(message)]));
    const actor_id = this.#actorId;
    const params = {
      payload,
      config,
      state: { namespace, actor_id, redis_url },
      actor_id,
      timestamp: Date.now(),
    };
    const result = await (await this.#connect()).call("process", params, timeoutMs, tick.signal);
    const { outputs, error, state_updates: updates } = isRecord(result) ? result : { outputs: result ?? {} };
    this.#heardAt = performance.now();
    if ((error ?? null) !== null) throw new ReflowError("ACTOR_FAILED", reasonIn(error));
    if (!isRecord(outputs ?? {})) {
      throw new ReflowError("OUTPUTS_INVALID", "the script's outputs are not an object", {
        hint: RESULT_FORM,
      });
    }
    if (outputs === undefined && isRecord(result)) this.#warnOfStrays(result);
    const { outports } = this.#descriptor;
    for (const [port, value] of Object.entries(outputs ?? {})) tick.emit(outportIndex(outports, port), value);
    const updatesPort = outports.findIndex(({ name }) => name === UPDATES_PORT);
    if (updatesPort >= 0 && Array.isArray(updates))
      for (const update of updates) tick.emit(updatesPort, update);
  }

  /** The protocol cannot say that a script has sent its last output. */
  async flush({ signal }: Tick): Promise<void> {
    const { lingerMs } = this.#settings;
    const left = (): number =>
      this.#client?.isPaused ? lingerMs : this.#heardAt + lingerMs - performance.now();
    while (!this.#client?.failure && left() > 0) await pause(systemClock, left(), signal);
    await this.#client?.caughtUp;
  }

  reconfigure(config: Config): undefined {
    const [old, settings] = [this.#settings, this.#permitted(config)];
    this.#settings = settings;
    if (old.url !== settings.url || JSON.stringify(old.headers) !== JSON.stringify(settings.headers))
      this.dispose();
    return undefined;
  }

  dispose(): undefined {
    this.#client?.close(new ReflowError("CANCELLED", "the node has closed its connection"));
    return undefined;
  }

  onNotification(method: string, params: unknown): Promise<void> | undefined {
    if (method === "log") this.#setup.log("info", reasonIn(params));
    const isOwn = isRecord(params) && (params.actor_id ?? this.#actorId) === this.#actorId;
    if (!OUTPUT_METHODS.includes(method) || !isOwn) return undefined;
    this.#heardAt = performance.now();
    try {
      const room = this.#between?.send(
        outportIndex(this.#descriptor.outports, String(params.port)),
        params.data ?? null,
      );
      return room?.then(() => {
        this.#heardAt = performance.now();
      });
    } catch (error) {
      const { node } = this.#setup;
      if (node) route(node, NO_INPUTS, error);
      else this.onTrouble((error as Error).message);
      return undefined;
    }
  }

  onTrouble(text: string): void {
    this.#setup.log("warn", clipped(text));
  }

  get #actorId(): string {
    return this.#settings.actorId ?? this.#setup.nodeId;
  }

  #warnOfStrays(result: Record<string, unknown>): void {
    const stray = Object.keys(result).find((key) => !RESULT_KEYS.includes(key));
    if (stray === undefined || this.#hasWarned) return;
    this.#hasWarned = true;
    this.onTrouble(
      `the script's result has ${quote(stray)} and no "outputs", so nothing is sent; ${RESULT_FORM}`,
    );
  }

  #permitted(config: Config): WebSocketSettings {
    const settings = this.#parse(config);
    permitUrl((this.#setup.host ?? DEFAULT_HOST).permissions, new URL(settings.url.replace(/^ws/i, "http")));
    return settings;
  }

  async #connect(): Promise<RpcClient> {
    const { url, headers, timeoutMs } = this.#settings;
    const client =
      this.#client && !this.#client.failure
        ? this.#client
        : new RpcClient(new URL(url), headers, timeoutMs, this);
    this.#client = client;
    await client.opened;
    this.#heardAt = performance.now();
    return client;
  }
}
