import { setTimeout as sleep } from "node:timers/promises";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";
import { describeThrown } from "#graph/internal";
import { crashed, outOfMemory } from "./loss.js";
import type { Link, LinkListener } from "./protocol.js";

/** A thread that is in native code does not end until that returns. */
const PATIENCE_MS = 1000;

export function startWorker({ onFrame, onLoss }: LinkListener): Link {
  const { port1: port, port2 } = new MessageChannel();
  const worker = new Worker(new URL("./worker-main.cjs", import.meta.url), {
    name: "reflow pack",
    workerData: port2,
    transferList: [port2],
    // The host's flags, such as --input-type, may not suit this program.
    execArgv: [],
  });
  const lose = (error: ReturnType<typeof crashed>): void => {
    for (let last = receiveMessageOnPort(port); last; last = receiveMessageOnPort(port))
      onFrame(last.message);
    onLoss(error);
  };
  port.on("message", onFrame).unref();
  worker.on("error", (error: NodeJS.ErrnoException) =>
    lose(
      error?.code === "ERR_WORKER_OUT_OF_MEMORY"
        ? outOfMemory("its heap is full")
        : crashed(`uncaught error: ${describeThrown(error)}`),
    ),
  );
  worker.on("exit", (status) => lose(crashed(`its thread exited with status ${status}`)));
  return {
    send: (frame) => port.postMessage(frame, [frame.buffer]),
    keepAlive: (wanted) => (wanted ? worker.ref() : worker.unref()),
    async end() {
      port.close();
      await Promise.race([worker.terminate(), sleep(PATIENCE_MS, undefined, { ref: false })]);
      worker.unref();
    },
  };
}
