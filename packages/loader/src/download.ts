import { unescape as unescapeText } from "node:querystring";
import { setTimeout as sleep } from "node:timers/promises";
import { fileTooLarge, LIMITS, readAtMost } from "#bundle/internal";
import { ReflowError } from "#graph";
import { describeThrown } from "#graph/internal";

export interface Download {
  /** Says what is being downloaded. It must hold no secret, since errors quote it. */
  readonly place: string;
  /** Makes one request. An error's `statusCode`, if it has one, tells whether another try could help. */
  open(signal: AbortSignal): Promise<{ length: number; body: AsyncIterable<Uint8Array> }>;
}

export interface DownloadWatcher {
  /** `total` is 0 when the server does not say. */
  progress(place: string, received: number, total: number): void;
  retrying(place: string, problem: string): void;
}

/** An attempt is given up when nothing arrives for this long. */
const SILENCE_MS = 30_000;
const RETRY_DELAYS_MS = [250, 1000, 4000];

export function statusOf(error: unknown): number | undefined {
  return (error as { statusCode?: number } | undefined)?.statusCode;
}

function mayPass(error: unknown): boolean {
  const status = statusOf(error);
  return (
    !(error instanceof ReflowError) &&
    (status === undefined || status >= 500 || status === 408 || status === 429)
  );
}

async function attempt({ place, open }: Download, watcher: DownloadWatcher | undefined): Promise<Buffer> {
  const controller = new AbortController();
  const silence = new Error(`no data for ${SILENCE_MS / 1000} s`);
  const timer = setTimeout(() => controller.abort(silence), SILENCE_MS);
  async function* watched(body: AsyncIterable<Uint8Array>, total: number): AsyncGenerator<Uint8Array> {
    let received = 0;
    for await (const chunk of body) {
      timer.refresh();
      received += chunk.length;
      watcher?.progress(place, received, total);
      yield chunk;
    }
  }
  try {
    const { length, body } = await open(controller.signal);
    if (length > LIMITS.bundleBytes) throw fileTooLarge(place, LIMITS.bundleBytes);
    return await readAtMost(watched(body, length), LIMITS.bundleBytes, place);
  } catch (error) {
    throw controller.signal.aborted ? silence : error;
  } finally {
    clearTimeout(timer);
    controller.abort();
  }
}

/** The whole body, in memory, so that no partial file can be left. It tries again after faults that may pass. */
export async function download(request: Download, watcher?: DownloadWatcher): Promise<Buffer> {
  for (let retries = 0; ; retries++) {
    try {
      return await attempt(request, watcher);
    } catch (cause) {
      if (cause instanceof ReflowError) throw cause;
      const status = statusOf(cause);
      const problem = status
        ? `the server answered ${status}`
        : describeThrown((cause as Error).cause ?? cause);
      const delay = mayPass(cause) ? RETRY_DELAYS_MS[retries] : undefined;
      if (delay === undefined) {
        throw new ReflowError("DOWNLOAD_FAILED", `cannot download ${request.place}: ${problem}`, {
          hint: "check the address and the connection",
          cause,
        });
      }
      watcher?.retrying(request.place, problem);
      await sleep(delay);
    }
  }
}

export function urlDownload(url: URL): Download {
  // The query is left out, because signed addresses keep their secret there.
  const place = url.origin + url.pathname;
  // fetch refuses credentials in the address, and would print them while it does.
  const credentials = Buffer.from(unescapeText(`${url.username}:${url.password}`)).toString("base64");
  const headers: Record<string, string> = url.username ? { authorization: `Basic ${credentials}` } : {};
  return {
    place,
    async open(signal) {
      const response = await fetch(place + url.search, { headers, signal });
      if (!response.ok || !response.body)
        throw Object.assign(new Error(response.statusText), { statusCode: response.status });
      return { length: Number(response.headers.get("content-length")), body: response.body };
    },
  };
}
