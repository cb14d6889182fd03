import { Inflate } from "fflate";

/** Deflate expands a thousandfold at most, so a bomb is noticed within some 16 MB of its limit. */
const STEP_BYTES = 1 << 14;

export function inflateRawSync(data: Uint8Array, { maxOutputLength }: { maxOutputLength: number }): Buffer {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const inflater = new Inflate((chunk) => {
    size += chunk.length;
    if (size > maxOutputLength)
      throw Object.assign(new Error("it is too large"), { code: "ERR_BUFFER_TOO_LARGE" });
    chunks.push(chunk);
  });
  for (let at = 0; at < data.length; at += STEP_BYTES)
    inflater.push(data.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= data.length);
  return Buffer.concat(chunks);
}
