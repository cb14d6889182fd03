import { fileTooLarge, LIMITS, readAtMost } from "#bundle/internal";
import { ReflowError } from "#graph";
import { describeThrown } from "#graph/internal";
import type { PackSource } from "../pack.js";
import type { SourceBytes } from "../source.js";

export const localPath = (): undefined => undefined;

/** Not every browser's streams can be iterated. */
async function* chunksOf(body: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = body.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    reader.cancel().catch(() => {});
  }
}

async function download(url: URL): Promise<SourceBytes> {
  // The query is left out, because signed addresses keep their secret there.
  const place = /^https?:$/.test(url.protocol) ? url.origin + url.pathname : `${url.protocol}pack`;
  try {
    const { ok, status, body, headers } = await fetch(url);
    if (!ok || !body) throw new Error(`the server answered ${status}`);
    if (Number(headers.get("content-length")) > LIMITS.bundleBytes)
      throw fileTooLarge(place, LIMITS.bundleBytes);
    return { data: await readAtMost(chunksOf(body), LIMITS.bundleBytes, place), place };
  } catch (cause) {
    if (cause instanceof ReflowError) throw cause;
    throw new ReflowError("DOWNLOAD_FAILED", `cannot download ${place}: ${describeThrown(cause)}`, {
      hint: "check the address; another site must allow this page, with CORS",
      cause,
    });
  }
}

/** Text is an address, perhaps relative to the page's. */
export async function readSource(source: PackSource): Promise<SourceBytes> {
  // A copy, so that the caller cannot change the bytes between their check and their use.
  if (source instanceof Uint8Array || source instanceof ArrayBuffer)
    return { data: Buffer.from(new Uint8Array(source as Uint8Array)), place: undefined };
  const isAddress =
    (typeof source === "string" || source instanceof URL) && URL.canParse(source, location.href);
  if (isAddress) return download(new URL(source, location.href));
  throw new ReflowError("OPTION_INVALID", "that is not a source of a pack", {
    hint: "give an address or bytes; for a File, await its arrayBuffer()",
  });
}
