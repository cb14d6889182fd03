import { ReflowError } from "#core";
import { type Checked, configSchema } from "../../config-schema.js";
import { checkSource, MILLISECONDS, SCRIPT_KEYS } from "../script-config.js";
import { scriptTemplate } from "../script-template.js";

const KEYS = {
  ...SCRIPT_KEYS,
  python: {
    type: "string",
    minLength: 1,
    description:
      "The interpreter: a command, or a path relative to the graph's folder. By default, `python3`.",
  },
  venv: {
    type: "string",
    minLength: 1,
    description: "A virtual environment to run in, relative to the graph's folder, in place of `python`.",
  },
  timeoutMs: {
    ...MILLISECONDS,
    default: 60_000,
    description: "The longest that a tick or `flush` may take.",
  },
  startTimeoutMs: {
    ...MILLISECONDS,
    default: 120_000,
    description: "The longest that the imports, the top-level code and `init` may take.",
  },
} as const;

export type PythonConfig = Checked<typeof KEYS>;

function prepare(config: PythonConfig): PythonConfig {
  checkSource(config);
  if (config.python === undefined || config.venv === undefined) return config;
  throw new ReflowError("CONFIG_INVALID", "it has both python and venv", {
    hint: "a virtual environment has its own interpreter; leave out python",
  });
}

export const pythonScript = scriptTemplate({
  id: "tpl_python_script",
  description: "Runs a Python script in a long-lived process of its own.",
  config: configSchema(KEYS, { prepare }),
  language: async () => (await import("./language.js")).python,
});
