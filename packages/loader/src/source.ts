import { fileURLToPath } from "node:url";
import { fileTooLarge, LIMITS, readAtMost, readLimited } from "#bundle/internal";
import { ReflowError } from "#graph";
import { describeThrown } from "#graph/internal";
import type { PackSource } from "./pack.js";

export interface SourceBytes {
  readonly data: Buffer;
  /** The path or address, for errors. Bytes have none. */
  readonly place: string | undefined;
}

/** A download is given up when nothing arrives for this long. */
const SILENCE_MS = 30_000;

async function download(url: URL, place: string): Promise<Buffer> {
  const controller = new AbortController();
  const timer = setTimeout(
    () => controller.abort(new Error(`no data for ${SILENCE_MS / 1000} s`)),
    SILENCE_MS,
  );
  async function* body(response: Response): AsyncGenerator<Uint8Array> {
    for await (const chunk of response.body ?? []) {
      timer.refresh();
      yield chunk;
    }
  }
  // fetch refuses credentials in the address, and would print them while it does.
  const credentials = Buffer.from(decodeURIComponent(`${url.username}:${url.password}`)).toString("base64");
  const headers: Record<string, string> = url.username ? { authorization: `Basic ${credentials}` } : {};
  try {
    const response = await fetch(place + url.search, { headers, signal: controller.signal });
    if (!response.ok) throw new Error(`the server answered ${response.status} ${response.statusText}`.trim());
    if (Number(response.headers.get("content-length")) > LIMITS.bundleBytes)
      throw fileTooLarge(place, LIMITS.bundleBytes);
    return await readAtMost(body(response), LIMITS.bundleBytes, place);
  } catch (cause) {
    if (cause instanceof ReflowError) throw cause;
    const problem = describeThrown((cause as Error).cause ?? cause);
    throw new ReflowError("DOWNLOAD_FAILED", `cannot download ${place}: ${problem}`, {
      hint: "check the address and the connection",
      cause,
    });
  } finally {
    clearTimeout(timer);
    controller.abort();
  }
}

function invalidSource(): ReflowError {
  return new ReflowError("OPTION_INVALID", "that is not a source of a pack", {
    hint: "give a path, a file:, http: or https: URL, or bytes",
  });
}

export async function readSource(source: PackSource): Promise<SourceBytes> {
  // A copy, so that the caller cannot change the bytes between their check and their use.
  if (source instanceof Uint8Array || source instanceof ArrayBuffer) {
    return {
      data: Buffer.from(source instanceof ArrayBuffer ? new Uint8Array(source) : source),
      place: undefined,
    };
  }
  if (typeof source === "string" && !/^(https?|file):/i.test(source)) {
    return { data: await readLimited(source, LIMITS.bundleBytes), place: source };
  }
  if (!URL.canParse(String(source))) throw invalidSource();
  const url = new URL(source);
  if (url.protocol === "file:") return readSource(fileURLToPath(url));
  if (!/^https?:$/.test(url.protocol)) throw invalidSource();
  // The query is left out of errors, because signed addresses keep their secret there.
  const place = url.origin + url.pathname;
  return { data: await download(url, place), place };
}
