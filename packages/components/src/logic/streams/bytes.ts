import { defineActor, Stream } from "#core";
import { configSchema } from "../../config-schema.js";
import { overLimit } from "../building/settings.js";
import { wrongType } from "../values/describe.js";
import { joined, MOST_BYTES, pieces, STREAM_IN } from "./relay.js";

export const bytesToStream = defineActor({
  id: "tpl_bytes_to_stream",
  description: "Turns bytes or a text into a stream.",
  inports: { input: { type: "any", required: true, description: "Bytes, or a text, which becomes UTF-8." } },
  outports: { stream: { type: "stream", description: "A stream for each packet." } },
  config: configSchema({
    chunkSize: {
      type: "integer",
      minimum: 1,
      default: 65_536,
      description: "The size of its chunks in bytes.",
    },
    contentType: { type: "string", description: "The stream's content type, such as `text/csv`." },
  }),
  run({ input }, { config: { chunkSize, contentType } }) {
    const bytes = typeof input === "string" ? new TextEncoder().encode(input) : input;
    if (!(bytes instanceof Uint8Array)) {
      throw wrongType("bytes or a text", input, "tpl_data_transformer's to_json makes a text of any value");
    }
    return { stream: Stream.from(pieces(bytes, chunkSize), { contentType }) };
  },
});

export const streamToBytes = defineActor({
  id: "tpl_stream_to_bytes",
  description: "Reads a whole stream into memory.",
  inports: STREAM_IN,
  outports: {
    output: { type: "bytes", description: "All of its bytes." },
    metadata: { type: "object", description: "Its `{contentType, size}`." },
  },
  config: configSchema({
    maxBytes: {
      type: "integer",
      minimum: 1,
      default: MOST_BYTES,
      description: "The most bytes to hold. A longer stream fails.",
    },
  }),
  async run({ stream }, { config: { maxBytes } }) {
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of stream) {
      size += chunk.length;
      if (size > maxBytes) throw overLimit("bytes", "maxBytes", maxBytes);
      chunks.push(chunk);
    }
    return { output: joined(chunks), metadata: { contentType: stream.contentType ?? null, size } };
  },
});
