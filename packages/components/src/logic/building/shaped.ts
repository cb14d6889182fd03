import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { ActorTemplate, Config } from "#core";
import { ReflowError } from "#graph";

/** Wraps a config schema so that it refuses a config which would need other ports. */
export type KeepPorts = <Schema extends StandardSchemaV1>(schema: Schema) => Schema;

/**
 * A template whose ports depend on its config. `shapeOf` picks what they depend on from a config that has not
 * been checked yet, and `build` makes the template for that.
 */
export function shapedTemplate<Shape>(
  shapeOf: (config: Config) => Shape,
  build: (shape: Shape, keepPorts: KeepPorts) => ActorTemplate,
): ActorTemplate {
  const nameOf = (config: Config): string => JSON.stringify(shapeOf(config));
  const make = (first: Config): ActorTemplate =>
    build(shapeOf(first), (schema) => {
      const validate = (config: unknown): unknown => {
        if (nameOf(config as Config) === nameOf(first)) return schema["~standard"].validate(config);
        throw new ReflowError("CONFIG_INVALID", "this config would change the ports of a running node", {
          hint: "replace the node instead",
        });
      };
      return { ...schema, "~standard": { ...schema["~standard"], validate } };
    });
  const plain = make({});
  const forConfig = (config: Config): ActorTemplate => (nameOf(config) === nameOf({}) ? plain : make(config));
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
