// The program of a child process that runs a pack. Its argument is how many bytes it may grow by.
import { once } from "node:events";
import { writeSync } from "node:fs";
import { Socket } from "node:net";
import { Worker } from "node:worker_threads";
import { FRAMES_FD, LIFELINE_FD } from "./child-pipes.js";

const MOST_LAST_WORDS = 2000;

// Ctrl-C reaches the whole process group, and it is for the host to wind its packs down.
process.on("SIGINT", () => {});
process.on("uncaughtException", (error: unknown) => {
  try {
    writeSync(
      LIFELINE_FD,
      String(error instanceof Error ? error.message : error).slice(0, MOST_LAST_WORDS) || "an error",
    );
  } finally {
    process.kill(process.pid, "SIGKILL");
  }
});

const watchdog = new Worker(new URL("./watchdog.js", import.meta.url), {
  workerData: Number(process.argv[2]),
});
const [{ serve }, { splitFrames }] = await Promise.all([import("./serve.js"), import("./frame-splitter.js")]);
watchdog.postMessage("loaded");
await once(watchdog, "message");

const pipe = new Socket({ fd: FRAMES_FD });
pipe.on("data", splitFrames(serve((frame) => pipe.write(frame))));
