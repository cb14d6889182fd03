// A thread that makes requests for a WASM module, whose own thread is blocked until it has the answer.
import { type MessagePort, workerData } from "node:worker_threads";
import { checkHost } from "./hosts.js";
import type { Sandbox } from "./sandbox.js";

export interface HttpRequest {
  readonly url: string;
  readonly method: string;
  readonly headers: Record<string, string>;
  readonly body: Uint8Array<ArrayBuffer> | undefined;
  readonly hosts: Sandbox["hosts"];
  readonly mostBytes: number;
  readonly timeoutMs: number;
}

export interface HttpResponse {
  readonly status: number;
  readonly headers: Record<string, string>;
  readonly body: Uint8Array;
}

const MOST_REDIRECTS = 10;
const REDIRECTS = [301, 302, 303, 307, 308];
const CREDENTIALS = ["authorization", "cookie", "proxy-authorization"];

async function readBody(response: Response, mostBytes: number): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of response.body ?? []) {
    length += chunk.length;
    if (length > mostBytes)
      throw new Error(`the response is over ${mostBytes} bytes, which is the pack's memoryLimit`);
    chunks.push(chunk);
  }
  return new Uint8Array(Buffer.concat(chunks));
}

/** Follows redirects itself, so that each address is checked before it is asked. */
async function send(request: HttpRequest): Promise<HttpResponse> {
  const signal = AbortSignal.timeout(request.timeoutMs);
  const headers = new Headers(request.headers);
  let { method, body = null } = request;
  let url = new URL(request.url);
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    checkHost(url, request.hosts);
    const response = await fetch(url, { method, headers, body, signal, redirect: "manual" });
    const { status } = response;
    const location = REDIRECTS.includes(status) ? response.headers.get("location") : null;
    if (location === null)
      return {
        status,
        headers: Object.fromEntries(response.headers),
        body: await readBody(response, request.mostBytes),
      };
    await response.body?.cancel();
    const next = new URL(location, url);
    if (next.origin !== url.origin) for (const name of CREDENTIALS) headers.delete(name);
    if (status === 303 ? method !== "HEAD" : status < 303 && method === "POST") {
      [method, body] = ["GET", null];
      for (const name of ["content-type", "content-length"]) headers.delete(name);
    }
    url = next;
  }
  throw new Error(`the request was redirected more than ${MOST_REDIRECTS} times`);
}

const { port, answered } = workerData as { port: MessagePort; answered: Int32Array };

port.on("message", async (request: HttpRequest) => {
  const describe = (error: Error): string =>
    [error.message, (error.cause as Error)?.message].filter(Boolean).join(": ");
  port.postMessage(await send(request).catch(describe));
  Atomics.store(answered, 0, 1);
  Atomics.notify(answered, 0);
});
