import type { MessagePort, Worker } from "node:worker_threads";
import type { CallContext } from "@extism/extism";
import { checkHost } from "./hosts.js";
import type { HttpRequest, HttpResponse } from "./http-thread.js";
import type { Sandbox } from "./sandbox.js";

const TIMEOUT_MS = 30_000;

let helper: { worker: Worker; port: MessagePort; answered: Int32Array } | undefined;

/** Blocks this thread, because WASM cannot wait for a promise. A pack with a network grant has a thread of its own. */
function sendAndWait(request: HttpRequest): HttpResponse {
  const { MessageChannel, receiveMessageOnPort, Worker } = process.getBuiltinModule("node:worker_threads");
  if (!helper) {
    const { port1, port2 } = new MessageChannel();
    const answered = new Int32Array(new SharedArrayBuffer(4));
    const worker = new Worker(new URL("./http-thread.js", import.meta.url), {
      workerData: { port: port2, answered },
      transferList: [port2],
    });
    worker.on("error", () => {}).unref();
    helper = { worker, port: port1, answered };
  }
  Atomics.store(helper.answered, 0, 0);
  helper.port.postMessage(request);
  Atomics.wait(helper.answered, 0, 0, TIMEOUT_MS * 2);
  const answer = receiveMessageOnPort(helper.port)?.message as HttpResponse | string | undefined;
  if (typeof answer === "object") return answer;
  if (answer === undefined) {
    void helper.worker.terminate();
    helper = undefined;
  }
  throw new Error(answer ?? "the thread for HTTP does not answer");
}

/** Extism's HTTP functions. Its own follow redirects to any host, and need a newer Node or its slow worker. */
export function httpFunctions({ hosts, memoryLimit }: Sandbox) {
  let last: Omit<HttpResponse, "body"> | undefined;
  return {
    http_request(context: CallContext, request: bigint, body: bigint): bigint {
      last = undefined;
      const fields = context.read(request)?.json() ?? {};
      const method = String(fields.method ?? "GET").toUpperCase();
      const hasBody = body !== 0n && method !== "GET" && method !== "HEAD";
      checkHost(new URL(fields.url), hosts);
      const response = sendAndWait({
        url: fields.url,
        method,
        headers: fields.headers ?? fields.header ?? {},
        body: hasBody ? context.read(body)?.bytes().slice() : undefined,
        hosts,
        mostBytes: memoryLimit,
        timeoutMs: TIMEOUT_MS,
      });
      last = { status: response.status, headers: response.headers };
      return context.store(response.body);
    },
    http_status_code: (): number => last?.status ?? 0,
    http_headers: (context: CallContext): bigint => context.store(JSON.stringify(last?.headers ?? {})),
  };
}
