import type { ExtismPluginOptions, Plugin } from "@extism/extism";
import type { ActorSetup } from "#core/internal";
import { ReflowError } from "#graph";
import { describeThrown, stringifyJson } from "#graph/internal";
import { ENVIRONMENT_MODULE } from "../wasm/environment.js";
import {
  closePlugin,
  EXTISM_MODULE,
  exhaustion,
  instantiate,
  type SandboxedModule,
} from "../wasm/instantiate.js";

const REPORTED_BY_PLUGIN = "Plugin-originated error: ";

type HostFunctions = NonNullable<ExtismPluginOptions["functions"]>;

const PROVIDED_BY_EXTISM = [EXTISM_MODULE, ENVIRONMENT_MODULE, "wasi_snapshot_preview1"];

/** A plugin may import functions of the host that it was written for. Only a call that needs one fails. */
function withStandIns(code: SandboxedModule, provided: HostFunctions): HostFunctions {
  const spaces = new Map<string, [string, () => never][]>();
  for (const { module: space, name } of WebAssembly.Module.imports(code.module)) {
    if (PROVIDED_BY_EXTISM.includes(space)) continue;
    const standIn = (): never => {
      throw new Error(`the plugin called ${name} of ${space}, which this host does not provide`);
    };
    spaces.set(space, [...(spaces.get(space) ?? []), [name, standIn]]);
  }
  return Object.fromEntries(
    [...spaces].map(([space, standIns]) => [space, { ...Object.fromEntries(standIns), ...provided[space] }]),
  );
}

/** One node's own instance of an Extism plugin, with the node's config as the plugin's. */
export class PluginInstance {
  readonly #code: SandboxedModule;
  readonly #options: ExtismPluginOptions;
  #plugin: Plugin | undefined;
  #lastCall: Promise<unknown> = Promise.resolve();

  constructor(code: SandboxedModule, { config, log }: ActorSetup, functions: HostFunctions = {}) {
    const asText = ([key, value]: [string, unknown]) => [
      key,
      typeof value === "string" ? value : stringifyJson(value),
    ];
    const logger = Object.fromEntries(
      (["debug", "info", "warn", "error"] as const).map((level) => [
        level,
        (text: string) => log(level, text),
      ]),
    );
    this.#code = code;
    this.#options = {
      functions: withStandIns(code, functions),
      config: Object.fromEntries(Object.entries(config).map(asText)),
      logger: logger as unknown as Console,
      logLevel: "debug",
    };
  }

  async open(): Promise<Plugin> {
    this.#plugin ??= await instantiate(this.#code, this.#options);
    return this.#plugin;
  }

  /** Runs `work` after all earlier work, because an instance takes one call at a time. */
  inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#lastCall.then(work, work);
    this.#lastCall = result;
    return result;
  }

  /** Returns the plugin's output, if it set one. After a trap the instance is replaced, since nothing was unwound. */
  async call(name: string, input: Uint8Array | string): Promise<Uint8Array | undefined> {
    const plugin = this.#plugin ?? (await this.open());
    const { memory } = (await plugin.getInstance()).exports as { memory?: WebAssembly.Memory };
    const before = memory?.buffer.byteLength ?? 0;
    try {
      return (await plugin.call(name, input))?.bytes();
    } catch (cause) {
      const text = typeof cause === "symbol" ? "the plugin exited" : describeThrown(cause);
      if (text.startsWith(REPORTED_BY_PLUGIN))
        throw new ReflowError("ACTOR_FAILED", text.slice(REPORTED_BY_PLUGIN.length));
      await this.close();
      const full = memory && exhaustion(memory, before, this.#code.sandbox.memoryLimit);
      throw new ReflowError("ACTOR_FAILED", `WASM trap: ${text}${full ? `; ${full}` : ""}`, { cause });
    }
  }

  async close(): Promise<void> {
    const plugin = this.#plugin;
    this.#plugin = undefined;
    if (plugin) await closePlugin(plugin);
  }
}
