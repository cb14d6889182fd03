import { packLabel } from "#bundle/internal";
import { defaultRegistry, ReflowError, type TemplateRegistry } from "#core";
import { checkOptionNames, errorAt } from "#graph/internal";
import { checkSameTemplates } from "./compare-templates.js";
import { Connection } from "./connection.js";
import { packsOf, registerPack } from "./loaded-pack.js";
import { type OpenedTarget, openBestTarget } from "./open-target.js";
import type { LoadedPack, PackSource, TrustPolicy } from "./pack.js";
import { openPackFile, type PackFile } from "./pack-file.js";
import { readSource } from "./source.js";
import { type Candidate, candidateTargets, missingNative } from "./targets.js";
import { applyTrust } from "./trust.js";

export interface LoadOptions {
  /** A triple, `"native"`, `"wasm"` or `"js"`. By default, the best build that loads. */
  target?: string | undefined;
  /** Where the templates go. By default, the registry that networks use. */
  registry?: TemplateRegistry | undefined;
  trust?: TrustPolicy | undefined;
}

function keyOf({ manifest, raw }: PackFile): string {
  return raw ? `raw ${Object.values(manifest.targets)[0]?.sha256}` : manifest.name;
}

/** The pack, if this same one is loaded already. Throws if another has its name. */
function alreadyLoaded(
  file: PackFile,
  candidates: readonly Candidate[],
  registry: TemplateRegistry,
): LoadedPack | undefined {
  const { pack, digest } = packsOf(registry).get(keyOf(file)) ?? {};
  if (!pack) return undefined;
  const sameBuild = candidates.some(({ triple, build }) => triple === pack.target && build.sha256 === digest);
  if (sameBuild && pack.version === file.manifest.version) return pack;
  throw new ReflowError(
    "PACK_CONFLICT",
    `cannot load ${packLabel(file.manifest)}: another version or build of it is loaded`,
    {
      hint: [
        `the loaded one is ${pack.version} for ${pack.target}`,
        "unload it first, or use a separate registry",
      ],
    },
  );
}

function registerTemplates(file: PackFile, opened: OpenedTarget, registry: TemplateRegistry): LoadedPack {
  const { manifest } = file;
  const connection = new Connection(opened.module);
  let descriptors: ReturnType<Connection["register"]>;
  try {
    descriptors = connection.register();
    const binary = { source: "the binary", ids: descriptors.map(({ id }) => id), descriptors };
    const declared = { source: "the manifest", ids: manifest.templates, descriptors: manifest.descriptors };
    if (!file.raw) checkSameTemplates(declared, binary);
  } catch (error) {
    throw errorAt(`${packLabel(manifest)}, ${opened.triple}`, error, "BINARY_NOT_A_PACK");
  }
  return registerPack(keyOf(file), manifest, opened, connection, descriptors, registry);
}

/**
 * Loads a `.rflpack`, or a raw `.node` or `.wasm`, and registers its templates.
 * Manifest, ABI, trust and digest are checked before any of its code runs. Loading the same pack again returns it.
 */
export async function loadPack(source: PackSource, options: LoadOptions = {}): Promise<LoadedPack> {
  checkOptionNames(options, ["target", "registry", "trust"], "loadPack's options");
  const { target, registry = defaultRegistry, trust = {} } = options;
  const file = openPackFile(await readSource(source));
  const candidates = applyTrust(file, candidateTargets(file.manifest, target), trust);
  const known = alreadyLoaded(file, candidates, registry);
  if (known) return known;

  const opened = await openBestTarget(file, candidates, missingNative(file.manifest, target));
  let registered: LoadedPack | undefined;
  try {
    // Another call may have loaded the same pack while this one was opening it.
    const raced = alreadyLoaded(file, candidates, registry);
    registered = raced ? undefined : registerTemplates(file, opened, registry);
    return raced ?? (registered as LoadedPack);
  } finally {
    if (!registered) await opened.module.close();
  }
}

/** The packs loaded into a registry, in the order they were loaded. */
export function listPacks(registry: TemplateRegistry = defaultRegistry): LoadedPack[] {
  return [...packsOf(registry).values()].map(({ pack }) => pack);
}
