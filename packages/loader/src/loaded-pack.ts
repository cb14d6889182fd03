import {
  type ActorTemplate,
  type Config,
  ReflowError,
  type Template,
  type TemplateDescriptor,
  type TemplateRegistry,
} from "#core";
import type { ActorSetup } from "#core/internal";
import { checkOptionNames, quote, shared } from "#graph/internal";
import { type NodeOwner, PackNode } from "./actors/pack-node.js";
import type { Build } from "./build.js";
import { openBestTarget, withPack } from "./open-target.js";
import type { LoadedPack, PackSettings, PackSource } from "./pack.js";
import type { PackFile } from "./pack-file.js";
import { secretDefaultsOf } from "./secret-defaults.js";
import { readSettings, SETTINGS } from "./settings.js";

const MOST_NAMED = 10;
const slots = shared("loadedPacks", () => new WeakMap<TemplateRegistry, Map<string, PackSlot>>());

/** What tells a repeated load. */
export function keyOf({ manifest, raw }: Pick<PackFile, "manifest" | "raw">): string {
  return raw ? `raw ${Object.values(manifest.targets)[0]?.sha256}` : manifest.name;
}

export function packsOf(registry: TemplateRegistry): Map<string, PackSlot> {
  const packs = slots.get(registry) ?? new Map<string, PackSlot>();
  slots.set(registry, packs);
  return packs;
}

function inUse(label: string, nodes: ReadonlySet<PackNode>): ReflowError {
  const names = [...nodes].slice(0, MOST_NAMED).map((node) => quote(node.setup.nodeId));
  const more = nodes.size > MOST_NAMED ? ` and ${nodes.size - MOST_NAMED} more` : "";
  return new ReflowError("PACK_IN_USE", `${label} is in use by nodes ${names.join(", ")}${more}`, {
    hint: "remove them, or end or shut down their networks first",
  });
}

/** A pack's place in a registry. It outlasts the builds that upgrades put in it. */
export class PackSlot implements NodeOwner {
  /** What the application holds. */
  readonly pack: LoadedPack;
  build: Build;
  readonly #registry: TemplateRegistry;
  readonly #nodes = new Set<PackNode>();
  #templates: readonly Template[] = [];
  #loaded = true;
  /** Upgrades, changes of config and the unload take turns. */
  #lastChange: Promise<unknown> = Promise.resolve();
  /** While nodes are being handed over, no new one starts. */
  #swapping: Promise<unknown> | undefined;

  /** Registers all of the pack's templates, or none. */
  constructor(build: Build, registry: TemplateRegistry) {
    this.#registry = registry;
    this.build = build;
    this.pack = {
      upgrade: (source: PackSource, settings: PackSettings = {}) =>
        this.#inTurn(() => this.#upgrade(source, settings)),
      unload: () => this.#inTurn(() => this.#unload()),
    } as LoadedPack;
    this.#install(build);
  }

  forget(node: PackNode): void {
    this.#nodes.delete(node);
  }

  reconfigure(node: PackNode, config: Config): Promise<void> {
    return this.#inTurn(async () => (await import("./hot-swap.js")).swapConfig(node, this.build, config));
  }

  #inTurn<Result>(change: () => Promise<Result>): Promise<Result> {
    const result = this.#lastChange.then(change);
    this.#lastChange = result.catch(() => {});
    return result;
  }

  /** Makes `build` the one that runs. If one of its ids is taken, it throws and nothing changes. */
  #install(build: Build): void {
    const { manifest, code, placement, descriptors, skipped } = build;
    const schemas = new Set(descriptors.map(({ config }) => config));
    const secretDefaults = new Map([...schemas].map((schema) => [schema, secretDefaultsOf(schema, build)]));
    const actors = descriptors.map(
      (descriptor): ActorTemplate => ({
        descriptor,
        isolates: true,
        secretDefaults: secretDefaults.get(descriptor.config),
        create: (setup) => this.#createNode(descriptor, setup),
      }),
    );
    const templates = [...actors, ...build.graphs];
    const removed = this.#unregister();
    try {
      this.#registry.registerAll(templates, build.label);
    } catch (error) {
      this.#registry.registerAll(removed, this.build.label);
      throw error;
    }
    const packs = packsOf(this.#registry);
    if (keyOf(this.build) !== keyOf(build)) packs.delete(keyOf(this.build));
    packs.set(keyOf(build), this);
    this.build = build;
    this.#templates = templates;
    Object.assign(this.pack, {
      name: manifest.name,
      version: manifest.version,
      target: code.candidate.triple,
      isolation: placement.isolation,
      templates: templates.map(({ descriptor }) => descriptor.id),
      skipped,
    });
  }

  #unregister(): Template[] {
    const own = this.#templates.filter((template) => this.#registry.get(template.descriptor.id) === template);
    for (const { descriptor } of own) this.#registry.unregister(descriptor.id);
    return own;
  }

  async #createNode(descriptor: TemplateDescriptor, setup: ActorSetup): Promise<PackNode> {
    // A listener can start a network while a reply is being read. Waiting once keeps this call from overwriting it.
    do await this.#swapping;
    while (this.#swapping);
    this.#checkLoaded();
    const node = new PackNode(descriptor, setup, this);
    this.#nodes.add(node);
    await node.begin(this.build);
    return node;
  }

  async #upgrade(source: PackSource, changes: PackSettings): Promise<LoadedPack> {
    checkOptionNames(changes, SETTINGS, "upgrade's settings");
    this.#checkLoaded();
    const old = this.build;
    const settings = { ...old.settings, ...readSettings(changes) };
    const { swapBuilds } = await import("./hot-swap.js");
    const next = await withPack(source, settings, (file, candidates) => {
      const isAnother = !old.raw && !file.raw && file.manifest.name !== old.manifest.name;
      if (isAnother || (packsOf(this.#registry).get(keyOf(file)) ?? this) !== this) {
        throw new ReflowError(
          "UPGRADE_FAILED",
          `cannot upgrade ${old.label} to ${file.manifest.name}, which is another pack`,
          {
            hint: "use loadPack for that",
          },
        );
      }
      return openBestTarget(file, candidates, settings);
    });
    const swapping = swapBuilds([...this.#nodes], old, next, () => this.#install(next));
    this.#swapping = swapping.catch(() => {}).then(() => (this.#swapping = undefined));
    try {
      await swapping;
    } finally {
      await (this.build === next ? old : next).close();
    }
    return this.pack;
  }

  async #unload(): Promise<void> {
    if (!this.#loaded) return;
    if (this.#nodes.size > 0) throw inUse(this.build.label, this.#nodes);
    this.#loaded = false;
    this.#unregister();
    packsOf(this.#registry).delete(keyOf(this.build));
    await this.build.close();
  }

  #checkLoaded(): void {
    if (!this.#loaded)
      throw new ReflowError("PACK_UNLOADED", `${this.build.label} has been unloaded`, {
        hint: "load it again",
      });
  }
}
