import { dirname, isAbsolute, join } from "node:path";
import { isStringList } from "#bundle/internal";
import { type NetworkConfig, ReflowError } from "#core";
import { checkNetworkConfig } from "#core/internal";
import { describePath, errorAt, isRecord, mergeDeep, quote, suggestName } from "#graph/internal";
import { readDataFile } from "./data-file.js";

const FORMAT_VERSION = 1;
const MOST_EXTENDED = 256;

type Fields = Record<string, unknown>;

/** A file, or a profile. */
interface Layer {
  readonly bases: readonly string[];
  readonly config: NetworkConfig;
}

export const mergeConfigs = (configs: readonly NetworkConfig[]): NetworkConfig =>
  configs.reduce<Fields>((merged, config) => mergeDeep(merged, { ...config }), {});

function invalid(summary: string): ReflowError {
  return new ReflowError("CONFIG_INVALID", summary, { hint: "docs/config.md describes config files" });
}

/** In YAML a heading with nothing under it is null. */
const withoutEmpty = (fields: Fields): Fields =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== null));

function readLayer(fields: Fields): Layer {
  const {
    extends: extended = [],
    defaults = {},
    templates = {},
    nodes = {},
    policies = {},
    ...byNode
  } = withoutEmpty(fields);
  const bases = [extended].flat();
  if (!isStringList(bases)) throw invalid("extends must be a name, or a list of names");
  const stray = Object.keys(byNode).find((key) => !isRecord(byNode[key]));
  if (stray !== undefined)
    throw invalid(`${quote(stray)} belongs to no node; put it under a node's id, or under defaults`);
  const own = checkNetworkConfig({ defaults, templates, nodes, policies } as NetworkConfig);
  return { bases, config: mergeConfigs([{ nodes: byNode as NetworkConfig["nodes"] }, own]) };
}

/** A layer's bases and then itself. */
async function lineage(
  name: string,
  find: (name: string) => Promise<Layer>,
  found: NetworkConfig[] = [],
  heirs: readonly string[] = [],
): Promise<NetworkConfig[]> {
  if (heirs.includes(name)) throw invalid(`config extends itself: ${describePath([...heirs, name], quote)}`);
  if (found.length + heirs.length > MOST_EXTENDED)
    throw invalid(`config extends more than ${MOST_EXTENDED} others`);
  const { bases, config } = await find(name);
  for (const base of bases) await lineage(base, find, found, [...heirs, name]);
  found.push(config);
  return found;
}

/** The files in order, each after those that it extends, and then the profile. */
export async function readConfigFiles(
  paths: readonly string[],
  profile: string | undefined,
): Promise<NetworkConfig> {
  /** Each file's profiles, by name. */
  const profiles = new Map<NetworkConfig, Map<string, Layer>>();
  const readFile = async (path: string): Promise<Layer> => {
    const {
      profiles: own = {},
      formatVersion = FORMAT_VERSION,
      ...fields
    } = withoutEmpty(await readDataFile(path));
    try {
      if (formatVersion !== FORMAT_VERSION)
        throw invalid(`it has format version ${quote(formatVersion)}; upgrade reflow-ts`);
      if (!isRecord(own) || !Object.values(own).every((each) => isRecord(each ?? {})))
        throw invalid("profiles must hold a table for each profile");
      const { bases, config } = readLayer(fields);
      profiles.set(
        config,
        new Map(Object.entries(own).map(([name, each]) => [name, readLayer((each ?? {}) as Fields)])),
      );
      const beside = (base: string): string =>
        isAbsolute(base) ? base : join(dirname(path), base.replaceAll("\\", "/"));
      return { bases: bases.map(beside), config };
    } catch (error) {
      throw errorAt(path, error, "CONFIG_INVALID");
    }
  };
  const files: NetworkConfig[] = [];
  for (const path of paths) files.push(...(await lineage(join(path), readFile)));

  const findProfile = async (name: string): Promise<Layer> => {
    const parts = files.flatMap((file) => profiles.get(file)?.get(name) ?? []);
    if (parts.length > 0)
      return {
        bases: parts.flatMap(({ bases }) => bases),
        config: mergeConfigs(parts.map(({ config }) => config)),
      };
    const known = new Set([...profiles.values()].flatMap((byName) => [...byName.keys()]));
    throw new ReflowError("CONFIG_INVALID", `no config file has a profile ${quote(name)}`, {
      hint: suggestName(name, known, "profiles"),
    });
  };
  return mergeConfigs([...files, ...(profile === undefined ? [] : await lineage(profile, findProfile))]);
}
