import { ReflowError } from "#core";
import { isHostPattern } from "#core/internal";
import { quote } from "#graph/internal";
import { type Checked, configSchema } from "../../config-schema.js";
import { MIB } from "../protocol.js";
import { checkSource, MILLISECONDS, SCRIPT_KEYS } from "../script-config.js";
import { scriptTemplate } from "../script-template.js";

const NAMES = { type: "array", items: { type: "string", minLength: 1 }, default: [] } as const;

const KEYS = {
  ...SCRIPT_KEYS,
  language: {
    type: "string",
    enum: ["javascript", "typescript"],
    description: "By default a `.ts` file is TypeScript, and so is any script that is not valid JavaScript.",
  },
  timeoutMs: {
    ...MILLISECONDS,
    default: 5000,
    description:
      "The longest that a tick or `flush` may take. The top-level code with `init` has this or 1 s.",
  },
  memoryLimit: {
    type: "integer",
    minimum: 16 * MIB,
    maximum: 1024 * MIB,
    default: 128 * MIB,
    description: "The script's memory in bytes, including about 6 MiB for the engine.",
  },
  allow: {
    type: "object",
    description:
      "What the script may reach: lists under `network`, `read`, `write` and `env`. The host must agree.",
    properties: {
      network: { ...NAMES, description: "Hosts for `fetch`, such as `example.com:8443` or `*.example.com`." },
      read: { ...NAMES, description: "Files and folders to read." },
      write: { ...NAMES, description: "Files and folders to write and read." },
      env: { ...NAMES, description: "The environment variables to put in `context.env`." },
    },
    additionalProperties: false,
    default: {},
  },
} as const;

export type JavaScriptConfig = Checked<typeof KEYS>;

function prepare(config: JavaScriptConfig): JavaScriptConfig {
  checkSource(config);
  const notHost = config.allow.network.find((host) => !isHostPattern(host));
  if (notHost === undefined) return config;
  throw new ReflowError("CONFIG_INVALID", `allow.network has ${quote(notHost)}, which is no host`, {
    hint: "write it as example.com, example.com:8443 or *.example.com",
  });
}

export const javascriptScript = scriptTemplate({
  id: "tpl_javascript_script",
  description: "Runs a JavaScript or TypeScript function `process(inputs, context)` in a sandbox.",
  config: configSchema(KEYS, { prepare }),
  language: async () => (await import("./language.js")).javascript,
});
