import { describeThrown } from "#graph/internal";
import { type Link, type Reply, SLICE_MS } from "../protocol.js";
import type { HostAccess } from "./host-access.js";
import { Journal } from "./journal.js";
import type { FromThread, ThreadData, ThreadOptions, ToThread } from "./messages.js";

// QuickJS asks whether to stop only every 10,000 steps, and one step of a built-in can take for ever.
// Ending a thread always works, and the host's event loop goes on meanwhile.

/** Not written into the `new URL` below, where a browser's bundler would follow it. */
const PROGRAM = "./thread-main.js";

/** Enough that QuickJS reaches its own limit first, and throws an error that a script can catch. */
const STACK_MB = 32;

/** All threads share the compiled code. */
let quickJs: Promise<WebAssembly.Module> | undefined;

async function compileQuickJs(): Promise<WebAssembly.Module> {
  const { resolve } = process.getBuiltinModule("node:module").createRequire(import.meta.url);
  const { readFile } = process.getBuiltinModule("node:fs/promises");
  return WebAssembly.compile(await readFile(resolve("@jitl/quickjs-wasmfile-release-sync/wasm")));
}

export async function startThread(
  options: ThreadOptions,
  access: HostAccess | undefined,
  onReply: (reply: Reply) => void,
): Promise<Link> {
  const { Worker } = process.getBuiltinModule("node:worker_threads");
  quickJs ??= compileQuickJs().catch((error) => {
    quickJs = undefined;
    throw error;
  });
  const journal = new Journal();
  const workerData: ThreadData = { ...options, wasmModule: await quickJs, journal: journal.memory };
  const worker = new Worker(new URL(PROGRAM, import.meta.url), {
    name: "reflow script",
    workerData,
    // The host's flags, such as --input-type, may not suit this program.
    execArgv: [],
    resourceLimits: { stackSizeMb: STACK_MB, maxYoungGenerationSizeMb: 4 },
  });
  const closing = new AbortController();
  /** A tick's time counts from when the one before it is seen to have ended. */
  let reader: NodeJS.Timeout | undefined;

  const post = (message: ToThread): void => worker.postMessage(message);
  const catchUp = (): void => {
    for (const done of journal.take()) onReply(done);
  };
  const receive = (reply: Reply): void => {
    if (reply.type !== "log") {
      clearInterval(reader);
      catchUp();
    }
    onReply(reply);
  };
  const crash = (reason: string): void =>
    receive({ type: "lost", fault: { kind: "crash", message: `the script's thread ${reason}` } });

  worker.on("message", (message: FromThread) => {
    if (message.type !== "call") receive(message);
    else if (!closing.signal.aborted) {
      const { id, request } = message;
      void access?.serve(request, closing.signal).then((result) => post({ type: "result", id, result }));
    }
  });
  worker.on("error", (error) => crash(`failed: ${describeThrown(error)}`));
  worker.on("exit", (status) => crash(`exited with status ${status}`));
  worker.unref();
  return {
    send(request) {
      journal.clear();
      if (request.type === "run" && request.inputs.length > 1) reader = setInterval(catchUp, SLICE_MS);
      post(request);
    },
    catchUp,
    async close() {
      closing.abort();
      await worker.terminate();
    },
  };
}
