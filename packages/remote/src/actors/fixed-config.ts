import type { Config, Template } from "#core";
import { closedKeys, escapeReferences, invalidConfig, parseWithJsonSchema } from "#core/internal";
import { quote, suggestName } from "#graph/internal";

function checkKeys({ descriptor }: Template, config: Config): void {
  const keys = closedKeys(descriptor.config);
  const unknown = keys && Object.keys(config).find((key) => !keys.includes(key));
  if (unknown !== undefined)
    throw invalidConfig([`unknown key ${quote(unknown)}`], suggestName(unknown, keys ?? [], "config keys"));
}

/** Throws what can be said against a config without waiting. The rest is found when an actor is made. */
export function checkFixedConfig(template: Template, config: Config): void {
  const namesSecrets = escapeReferences(config) !== config;
  if (namesSecrets) {
    checkKeys(template, config);
  } else if ("blueprint" in template || !template.checkConfig) {
    parseWithJsonSchema(template.descriptor.config, config);
  } else {
    const pending = template.checkConfig(config);
    pending?.then(undefined, () => {});
    if (pending) checkKeys(template, config);
  }
}
