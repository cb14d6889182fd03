import { type ActorContext, defineActor } from "#core";
import { errorAt, parseJson } from "#graph/internal";
import { type Checked, configSchema } from "../../config-schema.js";
import { permitFile } from "../../permit.js";
import { sendStream } from "../sending.js";
import { checkEncoding, ENCODING, wholeText } from "../text/source.js";
import { wrongConfig } from "../values.js";
import { readingPaths } from "./reading-paths.js";

const KEYS = {
  path: { type: "string", minLength: 1, description: "The file, relative to the working directory." },
  as: {
    enum: ["bytes", "text", "json", "stream", "file"],
    default: "bytes",
    description:
      "What to send. A stream takes little memory, whatever the file's size. A `file` is `{ path, name, content }`, with bytes.",
  },
  encoding: ENCODING,
  maxBytes: {
    type: "integer",
    minimum: 0,
    default: 2 ** 28,
    description: "The largest file that is loaded whole. It does not apply to a stream.",
  },
  auto: {
    type: "boolean",
    default: true,
    description:
      "Loads `path` once if the inputs end without a packet. Turn it off if a trigger may never come.",
  },
} as const;

const OUTPORTS = {
  output: { type: "any", description: "The file's content, in the form that `as` names." },
  metadata: { type: "object", description: "`{ path, size, mimeType }`, before each content." },
} as const;

const MIME_TYPES = new Map(
  Object.entries({
    csv: "text/csv",
    gif: "image/gif",
    html: "text/html",
    jpeg: "image/jpeg",
    jpg: "image/jpeg",
    json: "application/json",
    jsonl: "application/jsonl",
    mp3: "audio/mpeg",
    pdf: "application/pdf",
    png: "image/png",
    tsv: "text/tab-separated-values",
    txt: "text/plain",
    wav: "audio/wav",
    webp: "image/webp",
  }),
);

type LoadConfig = Checked<typeof KEYS>;
type Context = Omit<ActorContext<never, typeof OUTPORTS, LoadConfig>, "inputs" | "state">;

async function contentOf(bytes: Uint8Array, path: string, { as, encoding }: LoadConfig): Promise<unknown> {
  const content = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  if (as === "bytes") return content;
  if (as === "file") return { path, name: (await import("./folder.js")).nameOf(path), content };
  try {
    const text = await wholeText(bytes, encoding);
    return as === "json" ? parseJson(text) : text;
  } catch (error) {
    throw errorAt(path, error, "FILE_UNREADABLE");
  }
}

async function load(path: string | undefined, ctx: Context): Promise<void> {
  if (path === undefined)
    throw wrongConfig("there is no file to load", "set path, or send one to the port path");
  const { config } = ctx;
  const { withFile } = await import("./disk.js");
  const extension = path.slice(path.lastIndexOf(".") + 1).toLowerCase();
  const mimeType = MIME_TYPES.get(extension) ?? "application/octet-stream";
  await withFile(await permitFile(ctx.host, "read", path), path, async (file) => {
    const content =
      config.as === "stream" ? null : await contentOf(await file.whole(config.maxBytes), path, config);
    await ctx.send("metadata", { path, size: file.size, mimeType });
    if (config.as !== "stream") return ctx.send("output", content);
    const contentType = config.encoding ? `${mimeType}; charset=${config.encoding}` : mimeType;
    return sendStream(ctx, "output", file.chunks(), contentType, path);
  });
}

export const fileLoad = defineActor({
  id: "tpl_file_load",
  description: "Reads a file, whole or as a stream.",
  inports: {
    path: { type: "string", description: "A file to load in place of the config's." },
    trigger: { type: "any", description: "Any packet loads the config's file." },
  },
  outports: OUTPORTS,
  config: configSchema(KEYS, { prepare: checkEncoding }),
  ...readingPaths(load),
});
