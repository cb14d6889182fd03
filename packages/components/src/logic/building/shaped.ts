import type { ActorTemplate, Config } from "#core";
import { neverCompile } from "#core/internal";
import { ReflowError } from "#graph";

/**
 * A template whose ports depend on its config. `shapeOf` picks what they depend on from a config that has not
 * been checked yet, and `build` makes the template for that.
 */
export function shapedTemplate<Shape>(
  shapeOf: (config: Config) => Shape,
  build: (shape: Shape) => ActorTemplate,
): ActorTemplate {
  const plain = build(shapeOf({}));
  const isPlain = (shape: Shape): boolean => JSON.stringify(shape) === JSON.stringify(shapeOf({}));
  const forConfig = (config: Config): ActorTemplate => {
    if (isPlain(shapeOf(config))) return plain;
    const shaped = build(shapeOf(config));
    neverCompile(shaped.descriptor);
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
