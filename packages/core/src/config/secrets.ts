import { ReflowError } from "#graph";
import { errorAt, isPlainObject, MAX_DEPTH, quote, setOwn } from "#graph/internal";
import type { GraphPermissions } from "../actors/host.js";
import type { ActorTemplate, Config } from "../actors/template.js";
import { Redactor } from "./redaction.js";

/** Gives a secret by its name; or `undefined` or an empty text, so that the next resolver is asked. */
export type SecretResolver = (name: string) => string | undefined | PromiseLike<string | undefined>;

type SecretUser = Pick<ActorTemplate, "spellSecret" | "secretDefaults">;

/** A second dollar sign in front makes it plain text. */
const REFERENCE = /\$(\$?)\{secret:([^}]*)\}/g;
const NAME = /^\w[\w./:-]{0,255}$/;

/** Reads the secret `NAME` from the environment variable `PREFIXNAME`. */
export function secretsFromEnv(prefix = ""): SecretResolver {
  return (name) => {
    const { env = {} } = (globalThis as { process?: { env: Record<string, string> } }).process ?? {};
    return Object.hasOwn(env, prefix + name) ? env[prefix + name] : undefined;
  };
}

/** `SECRET_NAME`, or else `NAME`, as far as the graph may read the environment. */
export function defaultResolvers({ env }: GraphPermissions): SecretResolver[] {
  return ["SECRET_", ""].map(
    (prefix) => (name) =>
      env === true || (env || []).includes(prefix + name) ? secretsFromEnv(prefix)(name) : undefined,
  );
}

function mentionsSecret(value: unknown): value is string {
  return typeof value === "string" && value.includes("${secret:");
}

/** The value with each string that mentions a secret changed. Parts that have none stay the same objects. */
export function mapReferences(
  value: unknown,
  change: (text: string, keys: readonly string[]) => string,
  keys: readonly string[] = [],
  open = new Set<unknown>(),
): unknown {
  if (mentionsSecret(value)) return change(value, keys);
  // Config from a program may hold live objects, even circular ones.
  if (!(Array.isArray(value) || isPlainObject(value)) || open.has(value) || keys.length > MAX_DEPTH)
    return value;
  open.add(value);
  let changed = false;
  const entries = Object.entries(value).map(([key, item]) => {
    const isLeaf = (typeof item !== "object" || item === null) && !mentionsSecret(item);
    const mapped = isLeaf ? item : mapReferences(item, change, [...keys, key], open);
    changed ||= !Object.is(mapped, item);
    return [key, mapped] as const;
  });
  open.delete(value);
  if (!changed) return value;
  return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

/** For a config from a stranger, who must not see this host's secrets: its references stay the text that they are. */
export function escapeReferences(config: Config): Config {
  const escaped = (_: string, dollar: string, name: string): string => `${dollar}$\${secret:${name}}`;
  return mapReferences(config, (text) => text.replace(REFERENCE, escaped)) as Config;
}

/** The key at which each secret is named. `undefined` if there is not even an escaped reference. */
function referencesIn(config: Config): Map<string, string> | undefined {
  let places: Map<string, string> | undefined;
  mapReferences(config, (text, keys) => {
    places ??= new Map();
    for (const [, escaped, name = ""] of text.matchAll(REFERENCE))
      if (!escaped) places.set(name, keys.join("."));
    return text;
  });
  return places;
}

/** A pack's graph must not help itself to secrets. Those that its user passes in as config are another matter. */
export function checkMaySeeSecrets(config: Config, { env }: GraphPermissions): void {
  for (const name of referencesIn(config)?.keys() ?? []) {
    if (env === true || (env || []).includes(name)) continue;
    throw new ReflowError("PERMISSION_DENIED", `a pack's graph may not read the secret ${quote(name)}`, {
      hint: "the pack must ask for it under [permissions] env, and the host grant it, as with --allow-env",
    });
  }
}

/** The template for one who may see only these secrets. */
export function withSecretsOf(template: ActorTemplate, { env }: GraphPermissions): ActorTemplate {
  if (!template.secretDefaults || env === true) return template;
  const allowed = Object.entries(template.secretDefaults).filter(([, name]) => (env || []).includes(name));
  return { ...template, secretDefaults: Object.fromEntries(allowed) };
}

/** Puts secrets into a network's configs, and knows from then on what to keep out of all that it reports. */
export class Secrets extends Redactor {
  readonly #resolvers: readonly SecretResolver[];

  constructor(resolvers: readonly SecretResolver[]) {
    super();
    if (!Array.isArray(resolvers) || !resolvers.every((resolver) => typeof resolver === "function")) {
      throw new ReflowError("OPTION_INVALID", "secrets must be an array of functions", {
        hint: "each takes a secret's name, and gives its value or undefined",
      });
    }
    this.#resolvers = resolvers;
  }

  resolve(config: Config, template: SecretUser): Config | Promise<Config> {
    const places = referencesIn(config);
    const filled = places ? this.#fill(config, places, template) : config;
    return template.secretDefaults ? this.#withDefaults(filled, template.secretDefaults) : filled;
  }

  async #withDefaults(
    filled: Config | Promise<Config>,
    names: Readonly<Record<string, string>>,
  ): Promise<Config> {
    const config = { ...(await filled) };
    for (const [key, name] of Object.entries(names)) {
      const value = Object.hasOwn(config, key) ? undefined : await this.#lookUp(name);
      if (value !== undefined) setOwn(config, key, value);
    }
    return config;
  }

  async #fill(config: Config, places: ReadonlyMap<string, string>, template: SecretUser): Promise<Config> {
    const values = new Map<string, string>();
    for (const [name, place] of places) {
      try {
        values.set(name, await this.#find(name));
      } catch (error) {
        throw errorAt(`config key ${place}`, error, "SECRET_MISSING");
      }
    }
    const fill = (text: string, keys: readonly string[]): string =>
      text.replace(REFERENCE, (reference, escaped: string, name: string, at: number) => {
        if (escaped) return reference.slice(1);
        const value = values.get(name) as string;
        const spelt =
          template.spellSecret?.(value, keys, text.slice(0, at), text.slice(at + reference.length)) ?? value;
        if (spelt !== value) this.add(spelt);
        return spelt;
      });
    return mapReferences(config, fill) as Config;
  }

  async #find(name: string): Promise<string> {
    const value = await this.#lookUp(name);
    if (value !== undefined) return value;
    throw new ReflowError("SECRET_MISSING", `there is no secret ${quote(name)}`, {
      hint: `unless the host has resolvers of its own, set the environment variable SECRET_${name}, and let the graph read it`,
    });
  }

  async #lookUp(name: string): Promise<string | undefined> {
    if (!NAME.test(name)) {
      throw new ReflowError("CONFIG_INVALID", `${quote(name)} is not a secret's name`, {
        hint: "a name has letters, digits and _ . / : -",
      });
    }
    for (const resolver of this.#resolvers) {
      const value = await resolver(name);
      if (value === undefined || value === null || value === "") continue;
      this.add(String(value));
      return String(value);
    }
    return undefined;
  }
}
