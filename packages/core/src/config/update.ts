import { ReflowError } from "#graph";
import { errorAt, isRecord, mergeDeep, quote, stringifyJson } from "#graph/internal";
import type { TemplateDescriptor } from "../actors/descriptor.js";
import type { Config } from "../actors/template.js";
import { unknownNode } from "../network/blueprint.js";
import type { RunningNode } from "../network/node.js";
import type { Run } from "../network/run.js";
import { ActiveTick } from "../network/tick.js";

/** A text that is the same for two descriptors if their ports are. */
export function portsOf({ inports, outports, awaitAllInports }: TemplateDescriptor): string {
  const sides = [inports, outports].map((ports) => ports.map(({ name, type }) => [name, type]));
  return stringifyJson([sides, awaitAllInports]);
}

async function reconfigure(node: RunningNode, changes: Config): Promise<void> {
  if (!isRecord(changes)) {
    throw new ReflowError("CONFIG_INVALID", "the changes must be an object", {
      hint: "name each key to change",
    });
  }
  await replaceConfig(node, mergeDeep(node.config, changes));
}

export async function replaceConfig(node: RunningNode, config: Config): Promise<void> {
  const { descriptor } = node.template.forConfig?.(config) ?? node.template;
  if (portsOf(descriptor) !== portsOf(node.descriptor)) {
    throw new ReflowError("CONFIG_INVALID", "this config would change the ports of a running node", {
      hint: "add a new node in its place",
    });
  }
  const resolved = await node.run.events.secrets.resolve(config, node.template);
  if (node.ended)
    throw new ReflowError("NODE_ENDED", "it has ended", { hint: "only a running node takes an update" });
  await node.actor?.reconfigure?.(resolved, new ActiveTick(node));
  node.config = config;
}

export async function updateConfig(run: Run, id: string, changes: Config): Promise<void> {
  const running = [...run.topology.nodes].filter((node) => !run.topology.leaving.has(node));
  const node = running.find((each) => each.id === id);
  if (!node)
    throw (
      run.failure ??
      unknownNode(
        id,
        running.map((each) => each.id),
      )
    );
  try {
    await reconfigure(node, changes);
  } catch (error) {
    throw run.events.secrets.value(errorAt(`node ${quote(id)}`, error, "CONFIG_INVALID"));
  }
}
