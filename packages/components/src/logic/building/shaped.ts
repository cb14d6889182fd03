import type { ActorTemplate, Config } from "#core";
import { neverCompile } from "#core/internal";
import { ReflowError } from "#graph";
import { keepLatest } from "#graph/internal";

const MOST_KEPT = 32;

/**
 * A template whose ports depend on its config. `shapeOf` picks what they depend on from a config that has not
 * been checked yet, and `build` makes the template for that.
 */
export function shapedTemplate<Shape>(
  shapeOf: (config: Config) => Shape,
  build: (shape: Shape) => ActorTemplate,
): ActorTemplate {
  const plain = build(shapeOf({}));
  const plainKey = JSON.stringify(shapeOf({}));
  const built = new Map<string, ActorTemplate>();
  const forConfig = (config: Config): ActorTemplate => {
    const key = JSON.stringify(shapeOf(config));
    const known = key === plainKey ? plain : built.get(key);
    if (known) return known;
    const shaped = build(shapeOf(config));
    neverCompile(shaped.descriptor);
    keepLatest(built, MOST_KEPT, key, shaped);
    return shaped;
  };
  return {
    descriptor: plain.descriptor,
    forConfig,
    checkConfig: (config) => forConfig(config).checkConfig?.(config),
    create: (setup) => forConfig(setup.config).create(setup),
  };
}

/** The distinct port names in a list that has not been checked yet. */
export function portNames(names: unknown): string[] {
  const isName = (name: unknown): name is string =>
    typeof name === "string" && name !== "" && name !== "error";
  return Array.isArray(names) ? [...new Set(names.filter(isName))] : [];
}

export function checkPortName(key: string, name: string): void {
  if (name !== "" && name !== "error") return;
  throw new ReflowError("CONFIG_INVALID", `${key}: a port cannot be named "${name}"`, {
    hint: "choose another name",
  });
}
