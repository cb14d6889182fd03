import { packLabel } from "#bundle/internal";
import { type ActorTemplate, ReflowError, type TemplateRegistry } from "#core";
import { parseDescriptor } from "#core/abi";
import { quote } from "#graph/internal";
import type { TemplateAccount } from "./compare-templates.js";
import type { PackSource } from "./pack.js";
import { readPackFile } from "./pack-file.js";
import { codeTemplates, graphTemplates } from "./pack-graphs.js";
import { checkAbi, checkNotForeign } from "./targets.js";

/** Templates that can be checked against but not run. */
export function describedTemplates(
  { ids, descriptors }: Omit<TemplateAccount, "source">,
  label: string,
): ActorTemplate[] {
  const described = new Map(descriptors.map((descriptor) => [descriptor.id, descriptor]));
  return ids.map((id) => ({
    descriptor: described.get(id) ?? parseDescriptor({ id }),
    undescribed: !described.has(id),
    isolates: true,
    create() {
      throw new ReflowError("PACK_UNLOADED", `template ${quote(id)} has only been described`, {
        hint: `load ${label} with loadPack, into another registry`,
      });
    },
  }));
}

/**
 * Registers a pack's templates from its manifest alone, for `validateGraph`. It runs none of the pack's code,
 * and needs no build for this host. A network cannot run these templates, so use a registry of their own.
 */
export async function describePack(
  source: PackSource,
  registry: TemplateRegistry,
): Promise<{ name: string; version: string }> {
  const { manifest, raw, close } = await readPackFile(source);
  close?.();
  const label = packLabel(manifest);
  if (raw) {
    throw new ReflowError(
      "MANIFEST_MISSING",
      `${manifest.name} is a raw binary, whose templates only its code knows`,
      {
        hint: "make a bundle of it with `reflow-pack build`",
      },
    );
  }
  checkNotForeign(manifest);
  checkAbi(label, manifest.reflow_pack_abi_version);
  const { templates, descriptors } = codeTemplates(manifest);
  registry.registerAll(
    [...describedTemplates({ ids: templates, descriptors }, label), ...graphTemplates(manifest)],
    label,
  );
  return { name: manifest.name, version: manifest.version };
}
