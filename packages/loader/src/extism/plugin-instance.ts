import type { ExtismPluginOptions, Plugin } from "@extism/extism";
import type { ActorSetup } from "#core/internal";
import { ReflowError } from "#graph";
import { describeThrown, stringifyJson } from "#graph/internal";
import { instantiate } from "../backends/extism.js";

const REPORTED_BY_PLUGIN = "Plugin-originated error: ";

/** One node's own instance of an Extism plugin, with the node's config as the plugin's. */
export class PluginInstance {
  readonly #module: WebAssembly.Module;
  readonly #options: ExtismPluginOptions;
  #plugin: Plugin | undefined;
  #lastCall: Promise<unknown> = Promise.resolve();

  constructor(
    module: WebAssembly.Module,
    { config, log }: ActorSetup,
    functions: ExtismPluginOptions["functions"] = {},
  ) {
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
    this.#module = module;
    this.#options = {
      functions,
      config: Object.fromEntries(Object.entries(config).map(asText)),
      logger: logger as unknown as Console,
      logLevel: "debug",
    };
  }

  async open(): Promise<Plugin> {
    this.#plugin ??= await instantiate(this.#module, this.#options);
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
    try {
      return (await plugin.call(name, input))?.bytes();
    } catch (cause) {
      const text = typeof cause === "symbol" ? "the plugin exited" : describeThrown(cause);
      if (text.startsWith(REPORTED_BY_PLUGIN))
        throw new ReflowError("ACTOR_FAILED", text.slice(REPORTED_BY_PLUGIN.length));
      await this.close();
      throw new ReflowError("ACTOR_FAILED", `WASM trap: ${text}`, { cause });
    }
  }

  async close(): Promise<void> {
    const plugin = this.#plugin;
    this.#plugin = undefined;
    await plugin?.close();
  }
}
