import { type Config, defineActor, type Ports, ReflowError, type TemplateDescriptor } from "#core";
import { parseWithJsonSchema } from "#core/internal";
import { errorAt } from "#graph/internal";
import type { Checked } from "../config-schema.js";
import { MIB, MOST_SOURCE_BYTES } from "./protocol.js";

const PORTS = { type: ["object", "array"], items: { type: "string" } } as const;

export const PORT_KEYS = {
  inports: {
    ...PORTS,
    description:
      'The inports with their types, as in {"text": "string"}, or a list of names. By default, `in`.',
  },
  outports: { ...PORTS, description: "The outports, in the same form. By default, `out`." },
  awaitAllInports: {
    type: "boolean",
    default: false,
    description: "Whether a tick takes one packet from every inport.",
  },
} as const;

/** The config keys that both languages have. */
export const SCRIPT_KEYS = {
  code: { type: "string", description: "The script itself. Give either this or `file`." },
  file: { type: "string", minLength: 1, description: "The script's file, relative to the graph's folder." },
  ...PORT_KEYS,
  settings: { type: "object", default: {}, description: "The script's own settings: its `context.config`." },
  state: { description: "The state that the script begins with." },
  watch: {
    type: "boolean",
    default: true,
    description: "Whether a change to `file` reloads the script, keeping its state.",
  },
} as const;

export type ScriptConfig = Checked<typeof SCRIPT_KEYS>;

/** A key for a time in milliseconds, within what a timer can wait. */
export const MILLISECONDS = { type: "integer", minimum: 1, maximum: 2 ** 31 - 1 } as const;

export function checkSource({ code, file }: ScriptConfig): void {
  if ((code === undefined) === (file === undefined)) {
    const problem = code === undefined ? "it has neither code nor file" : "it has both code and file";
    throw new ReflowError("CONFIG_INVALID", problem, {
      hint: "give the script as text in code, or its path in file",
    });
  }
  if (code !== undefined && code.length > MOST_SOURCE_BYTES) {
    throw new ReflowError("CONFIG_INVALID", `code is over the limit of ${MOST_SOURCE_BYTES / MIB} MiB`, {
      hint: "pass data as packets or settings, not as code",
    });
  }
}

const PORTS_SCHEMA = { type: "object", properties: PORT_KEYS };

/** `general`, with the ports that a config declares. The config's other keys may not have been resolved yet. */
export function describePorts(general: TemplateDescriptor, config: Config): TemplateDescriptor {
  const { inports = ["in"], outports = ["out"], awaitAllInports } = config;
  const declared = parseWithJsonSchema(PORTS_SCHEMA, { inports, outports, awaitAllInports });
  try {
    const { descriptor } = defineActor({
      id: general.id,
      inports: inports as Ports,
      outports: outports as Ports,
      awaitAllInports: declared.awaitAllInports as boolean,
      run() {},
    });
    return { ...descriptor, description: general.description, config: general.config };
  } catch (error) {
    throw errorAt("invalid config", error, "CONFIG_INVALID");
  }
}
