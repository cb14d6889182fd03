import { defineActor, Stream } from "#core";
import { stringifyJson } from "#graph/internal";
import { configSchema } from "../../config-schema.js";
import { permitFile } from "../../permit.js";
import { cancelOnAbort } from "../sending.js";
import { isFields, wrongPacket } from "../values.js";

function chunksOf(content: unknown): Stream | Uint8Array[] {
  if (content instanceof Stream) return content;
  if (content instanceof Uint8Array) return [content];
  return [new TextEncoder().encode(typeof content === "string" ? content : `${stringifyJson(content, 2)}\n`)];
}

function namedFile(packet: unknown): { path: string; content: unknown } {
  if (
    isFields(packet) &&
    typeof packet.path === "string" &&
    packet.path !== "" &&
    packet.content !== undefined
  ) {
    return { path: packet.path, content: packet.content };
  }
  throw wrongPacket("{ path, content }", packet, "to save any packet to one file, set path in the config");
}

export const fileSave = defineActor({
  id: "tpl_file_save",
  description:
    "Replaces a file with each packet, atomically. To save many rows, put a format component before it.",
  inports: {
    input: {
      type: "any",
      required: true,
      description: "A stream, bytes or text. Any other value is saved as JSON.",
    },
  },
  outports: {
    path: { type: "string", description: "The file's path, once it is saved." },
    metadata: { type: "object", description: "`{ path, size, written }`, once it is saved." },
  },
  config: configSchema({
    path: {
      type: "string",
      minLength: 1,
      description:
        "The file, relative to the working directory. Without it, each packet is `{ path, content }`.",
    },
    createDirs: { type: "boolean", default: true, description: "Makes the folders that are missing." },
  }),
  state: () => ({ saves: new Set<Promise<unknown>>() }),
  snapshot: () => undefined,
  async run({ input }, { config, host, signal, state }) {
    const { path, content } =
      config.path === undefined ? namedFile(input) : { path: config.path, content: input };
    const { replaceFile } = await import("./disk.js");
    const target = await permitFile(host, "write", path);
    const saving = cancelOnAbort(content, signal, () =>
      replaceFile(target, path, chunksOf(content), { createDirs: config.createDirs, signal }),
    );
    state.saves.add(saving);
    const size = await saving.finally(() => state.saves.delete(saving));
    return { path, metadata: { path, size, written: true } };
  },
  // A shutdown does not wait for ticks, and the process may end before one has removed its temporary file.
  dispose: ({ state }) => Promise.allSettled(state.saves),
});
