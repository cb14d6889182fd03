// The program of a worker for one run. Ending the worker stops even an actor that never returns.
import type { Refusal } from "../server-api.js";
import { runInBrowser } from "./in-browser.js";
import type { FromRun, RunEnd, Running, RunOrder } from "./messages.js";
import { runOnServer } from "./on-server.js";

const stopping = new AbortController();
const post = (message: FromRun): void => postMessage(message);

async function run(order: RunOrder): Promise<RunEnd> {
  const running: Running = { signal: stopping.signal, show: (snapshot) => post({ snapshot }) };
  try {
    return await (order.server ? runOnServer(order, order.server, running) : runInBrowser(order, running));
  } catch (error) {
    return stopping.signal.aborted
      ? { status: "stopped" }
      : { status: "failed", error: (error as Error).message, code: (error as Refusal).code };
  }
}

addEventListener("message", async ({ data }: MessageEvent<RunOrder | "stop">) => {
  if (data === "stop") stopping.abort();
  else post({ end: await run(data) });
});
