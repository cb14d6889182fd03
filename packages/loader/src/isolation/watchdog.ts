// A thread of a child process. It ends the process when the host has gone or the memory limit is passed,
// which the main thread cannot do while a pack keeps it busy. The build bundles it as watchdog.cjs.
import { writeSync } from "node:fs";
import { Socket } from "node:net";
import { parentPort, workerData } from "node:worker_threads";
import { LIFELINE_FD, OUT_OF_MEMORY } from "./child-pipes.js";

const CHECK_MS = 20;

const die = (): void => void process.kill(process.pid, "SIGKILL");

new Socket({ fd: LIFELINE_FD }).on("end", die).on("error", die).resume();

// No code of the pack has run yet, so only its memory counts.
const most = process.memoryUsage.rss() + (workerData as number);
setInterval(() => {
  if (process.memoryUsage.rss() <= most) return;
  try {
    writeSync(LIFELINE_FD, OUT_OF_MEMORY);
  } finally {
    die();
  }
}, CHECK_MS);
parentPort?.postMessage("watching");
