import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import type { FromSchema, JSONSchema } from "json-schema-to-ts";
import type { Config } from "#core";
import { parseWithJsonSchema } from "#core/internal";
import { errorAt } from "#graph/internal";

type Properties = Readonly<Record<string, JSONSchema>>;

/** The config that fits, with its defaults filled in. */
export type Checked<Keys extends Properties, Required extends readonly string[] = []> = FromSchema<{
  type: "object";
  properties: Keys;
  required: Required;
  additionalProperties: false;
}>;

interface Options<Required, Given, Settings> {
  readonly required?: Required;
  /**
   * Turns the config into what the hooks get, such as by compiling its expressions, or throws.
   * It must have no effects, because validation runs it too. Import a library here, so that only its users load it.
   */
  prepare?(config: Given): Settings | Promise<Settings>;
}

/** A component's config, from the JSON Schema of each key. A schema library would slow every start. */
export function configSchema<
  const Keys extends Properties,
  const Required extends readonly (keyof Keys & string)[] = [],
  Settings = Checked<Keys, Required>,
>(
  properties: Keys,
  { required, prepare }: Options<Required, Checked<Keys, Required>, Settings> = {},
): StandardSchemaV1<Config, Settings> & StandardJSONSchemaV1 {
  const schema = { type: "object", properties, ...(required && { required }), additionalProperties: false };
  const prepared = async (config: Config): Promise<{ value: Settings }> => {
    try {
      return { value: (await prepare?.(config as never)) as Settings };
    } catch (error) {
      throw errorAt("invalid config", error, "CONFIG_INVALID");
    }
  };
  return {
    "~standard": {
      version: 1,
      vendor: "reflow-ts",
      jsonSchema: { input: () => schema, output: () => schema },
      validate(given) {
        const config = parseWithJsonSchema(schema, given as Config);
        return prepare ? prepared(config) : { value: config as Settings };
      },
    },
  };
}
