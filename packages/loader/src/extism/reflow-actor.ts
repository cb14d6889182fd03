import type { CallContext } from "@extism/extism";
import { type ActorTemplate, Message, type TemplateDescriptor } from "#core";
import { parseDescriptor } from "#core/abi";
import { type ActorInstance, type ActorSetup, inputMessages, outportIndex, type Tick } from "#core/internal";
import { type PortType, parsePortType, ReflowError } from "#graph";
import { isRecord, parseJson, setOwn, stringifyJson } from "#graph/internal";
import type { SandboxedModule } from "../wasm/instantiate.js";
import { PluginInstance } from "./plugin-instance.js";

const decoder = new TextDecoder();

function readObject(bytes: Uint8Array | undefined, what: string): Record<string, unknown> {
  const json = bytes?.length ? parseJson(decoder.decode(bytes)) : undefined;
  if (isRecord(json)) return json;
  throw new ReflowError("ACTOR_FAILED", `the plugin's ${what} is not a JSON object`, {
    hint: "see docs/authoring/extism.md",
  });
}

/** That protocol calls bytes `Stream`, and its types are free text that nothing there enforces. */
function portType(name: unknown): PortType {
  try {
    const type = parsePortType(name);
    return type.type === "stream" ? { type: "bytes" } : type;
  } catch {
    return { type: "any" };
  }
}

function toProtocol(message: Message): unknown {
  if (message.type === "StreamHandle") {
    throw new ReflowError("VALUE_UNSUPPORTED", "this plugin cannot take a stream", {
      hint: "send its bytes instead",
    });
  }
  return message.type === "Bytes" || message.type === "Encoded"
    ? { type: "Stream", data: message.data }
    : message;
}

function fromProtocol(json: unknown): Message {
  return Message.fromJson(
    isRecord(json) && json.type === "Stream" ? { type: "Bytes", data: json.data } : json,
  );
}

/** A node of a plugin that speaks the Rust Reflow's WASM actor protocol. Its state is kept here, as JSON. */
class ReflowActor implements ActorInstance {
  readonly plugin: PluginInstance;
  readonly #setup: ActorSetup;
  #descriptor: TemplateDescriptor | undefined;
  #state: unknown = {};
  /** What the host functions were given during the call under way. It counts only if the call succeeds. */
  #sent: [string, unknown][] = [];
  #changes: Record<string, unknown> = {};

  constructor(code: SandboxedModule, setup: ActorSetup, descriptor?: TemplateDescriptor) {
    const text = (context: CallContext, address: bigint): string => context.read(address)?.text() ?? "";
    const functions = {
      __send_output: (context: CallContext, outputs: bigint): void => {
        this.#sent.push(...Object.entries(readObject(context.read(outputs)?.bytes(), "output")));
      },
      __get_state: (context: CallContext, key: bigint): bigint =>
        context.store(stringifyJson(this.#stateAt(text(context, key)))),
      __set_state: (context: CallContext, key: bigint, value: bigint): void => {
        setOwn(this.#changes, text(context, key), parseJson(text(context, value)));
      },
    };
    this.plugin = new PluginInstance(code, setup, { "extism:host/user": functions });
    this.#setup = setup;
    this.#descriptor = descriptor;
  }

  run(tick: Tick): Promise<void> {
    return this.plugin.inTurn(() => this.#process(tick, this.#descriptor as TemplateDescriptor));
  }

  snapshot(): unknown {
    return this.#state;
  }

  restore(state: unknown): boolean {
    this.#state = state;
    return true;
  }

  dispose(): Promise<void> {
    return this.plugin.inTurn(() => this.plugin.close());
  }

  #stateAt(key: string): unknown {
    const holder = [this.#changes, this.#state].find(
      (record) => isRecord(record) && Object.hasOwn(record, key),
    );
    return isRecord(holder) ? holder[key] : null;
  }

  async #process(tick: Tick, descriptor: TemplateDescriptor): Promise<void> {
    const { nodeId, config } = this.#setup;
    const payload = Object.entries(inputMessages(descriptor, tick)).map(([port, message]) => [
      port,
      toProtocol(message),
    ]);
    const context = {
      payload: Object.fromEntries(payload),
      config: { node_id: nodeId, component: descriptor.id, resolved_env: {}, config, namespace: null },
      state: this.#state,
    };
    this.#sent = [];
    this.#changes = {};
    const result = readObject(await this.plugin.call("process", stringifyJson(context)), "result");

    const emit = (name: string, value: unknown): void => {
      const declared = descriptor.outports.some((port) => port.name === name);
      // Plugins report failures on an `error` port that they need not declare.
      if (name === "error" && !declared)
        throw new ReflowError("ACTOR_FAILED", String(value instanceof Message ? value.data : value));
      const port = outportIndex(descriptor.outports, name);
      const isBytes = descriptor.outports[port]?.type.type === "bytes" && Array.isArray(value);
      tick.emit(port, isBytes ? Message.bytes(value) : value);
    };
    for (const [name, value] of this.#sent) emit(name, value);
    for (const [name, json] of Object.entries(isRecord(result.outputs) ? result.outputs : {}))
      emit(name, fromProtocol(json));
    const state = result.state ?? this.#state;
    this.#state =
      isRecord(state) && Object.keys(this.#changes).length > 0 ? { ...state, ...this.#changes } : state;
  }
}

/** Asks the plugin for its metadata, which is its one template. */
export async function reflowActorTemplate(code: SandboxedModule): Promise<ActorTemplate> {
  const { plugin } = new ReflowActor(code, {
    nodeId: "",
    config: {},
    signal: new AbortController().signal,
    log: () => {},
  });
  const metadata = readObject(
    await plugin.call("get_metadata", "").finally(() => plugin.close()),
    "metadata",
  );
  const ports = (list: unknown): unknown =>
    Array.isArray(list)
      ? list.map((port) => ({
          name: port?.name,
          description: port?.description,
          type: portType(port?.port_type),
        }))
      : list;
  const required = Array.isArray(metadata.inports)
    ? metadata.inports.map((port) => port?.required === true)
    : [];
  const descriptor = parseDescriptor({
    id: metadata.component,
    description: metadata.description,
    inports: ports(metadata.inports),
    outports: ports(metadata.outports),
    // A tick with one packet could never satisfy such an actor.
    awaitAllInports: required.length > 1 && !required.includes(false),
    config: metadata.config_schema,
  });
  return {
    descriptor,
    async create(setup) {
      const actor = new ReflowActor(code, setup, descriptor);
      await actor.plugin.open();
      return actor;
    },
  };
}
