import { isDeepStrictEqual } from "node:util";
import { packLabel } from "#bundle/internal";
import { defaultRegistry, ReflowError, type TemplateRegistry } from "#core";
import { checkOptionNames } from "#graph/internal";
import { keyOf, PackSlot, packsOf } from "./loaded-pack.js";
import { openBestTarget, withPack } from "./open-target.js";
import type { LoadedPack, PackSettings, PackSource } from "./pack.js";
import type { PackFile } from "./pack-file.js";
import { readSettings, SETTINGS } from "./settings.js";
import type { Candidate } from "./targets.js";

export interface LoadOptions extends PackSettings {
  /** Where the templates go. By default, the registry that networks use. */
  registry?: TemplateRegistry | undefined;
}

/** The pack, if this same one is loaded already. Throws if another has its name, or it runs in another way. */
function alreadyLoaded(
  file: PackFile,
  candidates: readonly Candidate[],
  settings: PackSettings,
  registry: TemplateRegistry,
): LoadedPack | undefined {
  const slot = packsOf(registry).get(keyOf(file));
  if (!slot) return undefined;
  const { pack, build: loaded } = slot;
  const conflict = (problem: string, detail: string): ReflowError =>
    new ReflowError("PACK_CONFLICT", `cannot load ${packLabel(file.manifest)}: ${problem}`, {
      hint: [detail, "upgrade or unload it, or use a separate registry"],
    });
  const digest = loaded.code.candidate.build.sha256;
  const sameBuild = candidates.some(({ triple, build }) => triple === pack.target && build.sha256 === digest);
  const sameGraphs = isDeepStrictEqual(loaded.manifest.graphs, file.manifest.graphs);
  if (!sameBuild || !sameGraphs || pack.version !== file.manifest.version)
    throw conflict(
      "another version or build of it is loaded",
      `the loaded one is ${pack.version} for ${pack.target}`,
    );
  const current = { ...loaded.settings, isolation: loaded.settings.isolation ?? "inline" };
  const different = (["isolation", "timeoutMs", "memoryLimit", "grant"] as const).filter(
    (name) => name in settings && !isDeepStrictEqual(settings[name], current[name]),
  );
  if (different.length === 0) return pack;
  throw conflict("it is loaded with other settings", `they differ in ${different.join(" and ")}`);
}

/**
 * Loads a `.rflpack`, or a raw `.node` or `.wasm`, and registers its templates.
 * Manifest, ABI, trust and digest are checked before any of its code runs. Loading the same pack again returns it.
 */
export async function loadPack(source: PackSource, options: LoadOptions = {}): Promise<LoadedPack> {
  checkOptionNames(options, ["registry", ...SETTINGS], "loadPack's options");
  const { registry = defaultRegistry } = options;
  const settings = readSettings(options);
  return withPack(source, settings, async (file, candidates) => {
    const known = alreadyLoaded(file, candidates, settings, registry);
    if (known) return known;

    const build = await openBestTarget(file, candidates, settings);
    let registered: LoadedPack | undefined;
    try {
      // Another call may have loaded the same pack while this one was opening it.
      const raced = alreadyLoaded(file, candidates, settings, registry);
      registered = raced ? undefined : new PackSlot(build, registry).pack;
      return raced ?? (registered as LoadedPack);
    } finally {
      if (!registered) await build.close();
    }
  });
}

/** The packs loaded into a registry, in the order they were loaded. */
export function listPacks(registry: TemplateRegistry = defaultRegistry): LoadedPack[] {
  return [...packsOf(registry).values()].map(({ pack }) => pack);
}
