import { spawn } from "node:child_process";
import type { Socket } from "node:net";
import { totalmem } from "node:os";
import { fileURLToPath } from "node:url";
import { formatBytes } from "#bundle/internal";
import type { ReflowError } from "#graph";
import { describeThrown } from "#graph/internal";
import { FRAMES_FD, LIFELINE_FD, OUT_OF_MEMORY } from "./child-pipes.js";
import { splitFrames } from "./frame-splitter.js";
import { crashed, killed, outOfMemory } from "./loss.js";
import type { Link, LinkListener } from "./protocol.js";

/** How long after a child's exit its pipes are still read. They close sooner, unless it has forked. */
const LINGER_MS = 100;
const MOST_LAST_WORDS = 4096;
const SIGNALS: Readonly<Record<string, string>> = {
  SIGSEGV: "a segmentation fault",
  SIGBUS: "a bus error",
  SIGABRT: "an abort",
  SIGILL: "an illegal instruction",
  SIGTRAP: "a trap",
  SIGFPE: "an arithmetic fault",
};

function halfOfMemory(): number {
  return Math.floor(Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY) / 2);
}

function causeOfDeath(
  status: number | null,
  signal: string | null,
  lastWords: string,
  memoryLimit: number,
): ReflowError {
  if (lastWords === OUT_OF_MEMORY)
    return outOfMemory(`its process grew by more than ${formatBytes(memoryLimit)}`);
  if (lastWords !== "") return crashed(`uncaught error: ${lastWords}`);
  if (signal === null) return crashed(`its process exited with status ${status}`);
  return SIGNALS[signal] ? crashed(`${SIGNALS[signal]} (${signal})`) : killed(signal);
}

export function startChild({ onFrame, onLoss }: LinkListener, memoryLimit = halfOfMemory()): Link {
  const program = fileURLToPath(new URL("./child-main.cjs", import.meta.url));
  // Left to itself, the engine would fill a small limit with garbage before it collected any.
  const youngMiB = Math.max(1, Math.min(16, Math.floor(memoryLimit / 2 ** 24)));
  const child = spawn(process.execPath, [`--max-semi-space-size=${youngMiB}`, program, String(memoryLimit)], {
    stdio: ["ignore", "inherit", "inherit", "pipe", "pipe"],
    windowsHide: true,
  });
  // A child that could not be started for lack of file descriptors has no pipes.
  const [frames, lifeline] = [FRAMES_FD, LIFELINE_FD].map((fd) => child.stdio?.[fd] as Socket | undefined);
  const split = splitFrames(onFrame);
  let lastWords = "";
  let linger: NodeJS.Timeout | undefined;
  frames?.on("data", (chunk: Buffer) => {
    try {
      split(chunk);
    } catch (error) {
      frames.destroy();
      onLoss(crashed(describeThrown(error)));
    }
  });
  lifeline?.setEncoding("utf8").on("data", (text: string) => {
    lastWords = (lastWords + text).slice(0, MOST_LAST_WORDS);
  });
  // The exit says more than a broken pipe does.
  for (const pipe of [frames, lifeline]) pipe?.on("error", () => {}).unref();

  const gone = new Promise<void>((resolve) => {
    const finish = (error: ReflowError): void => {
      clearTimeout(linger);
      for (const pipe of [frames, lifeline]) pipe?.destroy();
      onLoss(error);
      resolve();
    };
    const bury = (): void => finish(causeOfDeath(child.exitCode, child.signalCode, lastWords, memoryLimit));
    child.on("error", (error) => finish(crashed(`its process cannot be started: ${describeThrown(error)}`)));
    child.on("exit", () => (linger = setTimeout(bury, LINGER_MS))).on("close", bury);
  });
  return {
    send: (frame) => void frames?.write(frame),
    keepAlive: (wanted) => (wanted ? child.ref() : child.unref()),
    end() {
      child.ref();
      child.kill("SIGKILL");
      return gone;
    },
  };
}
