import { type ActorContext, defineActor } from "#core";
import { type Checked, configSchema } from "../../config-schema.js";
import { permitFile } from "../../permit.js";
import { wrongConfig } from "../values.js";
import { readingPaths } from "./reading-paths.js";

const KEYS = {
  path: { type: "string", minLength: 1, description: "The folder, relative to the working directory." },
  extensions: {
    type: "array",
    items: { type: "string", pattern: "^[^*]+$" },
    description: "Only files whose names end with one of these, such as `.jpg`, in either case.",
  },
  recursive: { type: "boolean", default: false, description: "Also lists the folders inside." },
  auto: {
    type: "boolean",
    default: true,
    description:
      "Lists `path` once if the inputs end without a packet. Turn it off if a trigger may never come.",
  },
} as const;

const OUTPORTS = { path: { type: "string", description: "Each file's path, in order of name." } } as const;

type Context = Omit<ActorContext<never, typeof OUTPORTS, Checked<typeof KEYS>>, "inputs" | "state">;

async function list(folder: string | undefined, { config, host, send, signal }: Context): Promise<void> {
  if (folder === undefined)
    throw wrongConfig("there is no folder to list", "set path, or send one to the port path");
  const { filesIn, hasExtension } = await import("./folder.js");
  for (const path of await filesIn(await permitFile(host, "read", folder), folder, config.recursive)) {
    signal.throwIfAborted();
    if (hasExtension(path, config.extensions)) await send("path", path);
  }
}

export const fileList = defineActor({
  id: "tpl_file_list",
  description: "Lists the files in a folder. It leaves out hidden files, and links.",
  inports: {
    path: { type: "string", description: "A folder to list in place of the config's." },
    trigger: { type: "any", description: "Any packet lists the config's folder." },
  },
  outports: OUTPORTS,
  config: configSchema(KEYS),
  ...readingPaths(list),
});
