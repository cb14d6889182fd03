import { isRecord, type NodeSettings, type Place } from "#graph/internal";
import { configProblems, invalidConfig } from "../actors/config.js";
import type { TemplateDescriptor } from "../actors/descriptor.js";
import type { ActorTemplate, Config } from "../actors/template.js";
import { mapReferences } from "../config/secrets.js";
import { checkPolicy, checkPolicyFits, type NodePolicy } from "../network/policy.js";
import { readSchedule } from "../stepped/schedule.js";
import type { Findings } from "./findings.js";

export interface ActorUse extends Pick<NodeSettings, "configIsMetadata"> {
  readonly id: string;
  readonly place: Place;
  /** With all that comes from outside the node. */
  readonly config: Config;
  readonly policy: NodePolicy | undefined;
  readonly stepped: unknown;
}

export function configPlace({
  place,
  configIsMetadata,
}: Pick<ActorUse, "place" | "configIsMetadata">): Place {
  return configIsMetadata ? place.at("metadata") : place.at("metadata", "config");
}

/** Returns false if the config is wrong. */
async function checkConfig(use: ActorUse, template: ActorTemplate, findings: Findings): Promise<boolean> {
  // What a secret will be is not known here, so only the type of such a value is checked.
  const secret = new Set<string>();
  mapReferences(use.config, (text, keys) => {
    secret.add(JSON.stringify(keys));
    return text;
  });
  const problems = configProblems(template.descriptor.config, use.config).filter(
    ({ keys, text, hint }) => !secret.has(JSON.stringify(keys)) || hint || text.includes("value type"),
  );
  for (const { keys, text, hint } of problems)
    findings.atNode(configPlace(use).at(...keys), use.id, invalidConfig([text], hint));
  if (problems.length > 0 || secret.size > 0) return problems.length === 0;
  try {
    await template.checkConfig?.(use.config);
    return true;
  } catch (error) {
    // By custom such a message begins with the key.
    const key = /^(?:invalid config: )+([^:. ]+)/.exec((error as Error).message)?.[1];
    const isKey = key !== undefined && Object.hasOwn(use.config, key);
    findings.atNode(isKey ? configPlace(use).at(key) : configPlace(use), use.id, error, "CONFIG_INVALID");
    return false;
  }
}

/** Checks a node's config and policy. Returns its ports, unless those cannot be known. */
export async function checkActor(
  use: ActorUse,
  registered: ActorTemplate,
  findings: Findings,
): Promise<TemplateDescriptor | undefined> {
  const { id, place, config, policy, stepped } = use;
  let template: ActorTemplate;
  try {
    template = registered.forConfig?.(config) ?? registered;
  } catch (error) {
    if (await checkConfig(use, registered, findings))
      findings.atNode(configPlace(use), id, error, "CONFIG_INVALID");
    return undefined;
  }
  await checkConfig(use, template, findings);
  const check = (key: string, work: () => unknown): void => {
    try {
      work();
    } catch (error) {
      findings.atNode(place.at("metadata", key), id, error);
    }
  };
  if (policy) check("policy", () => checkPolicyFits(checkPolicy(policy), template));
  if (isRecord(stepped)) check("stepped", () => readSchedule(stepped, template.descriptor));
  return template.descriptor;
}
