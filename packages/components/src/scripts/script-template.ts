import type { StandardSchemaV1 } from "@standard-schema/spec";
import { type ActorTemplate, type Config, defineActor, type TemplateDescriptor } from "#core";
import { inNode, type Language } from "./language.js";
import { describePorts, type ScriptConfig } from "./script-config.js";

interface ScriptDefinition<Settings extends ScriptConfig> {
  readonly id: string;
  readonly description: string;
  readonly config: StandardSchemaV1<Config, Settings>;
  /** Imports the language's code, so that only its users load it. */
  language(): Promise<Language<Settings>>;
}

/** A template whose nodes each have the ports that their config declares. */
export function scriptTemplate<Settings extends ScriptConfig>({
  language,
  ...definition
}: ScriptDefinition<Settings>): ActorTemplate {
  const { descriptor: general } = defineActor({
    ...definition,
    inports: { in: { type: "any", description: "Unless the config declares `inports`." } },
    outports: { out: { type: "any", description: "Unless the config declares `outports`." } },
    run() {},
  });
  const parse = async (config: Config): Promise<Settings> => {
    // A schema from `configSchema` throws instead of listing issues.
    const result = await definition.config["~standard"].validate(config);
    return (result as StandardSchemaV1.SuccessResult<Settings>).value;
  };
  const withPorts = (descriptor: TemplateDescriptor): ActorTemplate => ({
    descriptor,
    forConfig: (config) => withPorts(describePorts(general, config)),
    async checkConfig(config) {
      describePorts(general, config);
      const settings = await parse(config);
      if (inNode) await (await language()).check?.(settings);
    },
    async create(setup) {
      const settings = await parse(setup.config);
      const { ScriptActor } = await import("./script-actor.js");
      return new ScriptActor({ descriptor, setup, parse, language: await language() }, settings);
    },
  });
  return withPorts(general);
}
