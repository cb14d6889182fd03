// The program of a child process that runs a pack. Its argument is how many bytes it may grow by.
// The build bundles it as child-main.cjs.
import { writeSync } from "node:fs";
import { Socket } from "node:net";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { FRAMES_FD, LIFELINE_FD } from "./child-pipes.js";
import { splitFrames } from "./frame-splitter.js";
import { serve } from "./serve.js";
import { startWatchdog } from "./start-watchdog.js";

const MOST_LAST_WORDS = 2000;
/** Each frame is copied a few times. */
const FRAME_SHARE = 12;
const memoryLimit = Number(process.argv[2]);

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

let handled = 0;
let collect: (() => void) | undefined;

/** Frames that have been dealt with count as the process's memory until they are collected. */
function noteHandled(bytes: number): void {
  handled += bytes;
  if (handled < memoryLimit / FRAME_SHARE) return;
  handled = 0;
  setFlagsFromString("--expose-gc");
  collect ??= runInNewContext("gc") as () => void;
  setImmediate(collect);
}

void startWatchdog(memoryLimit).then(() => {
  const pipe = new Socket({ fd: FRAMES_FD });
  const obey = serve(pipe, (frame) => {
    pipe.write(frame);
    noteHandled(frame.length);
  });
  pipe.on("data", splitFrames(obey)).on("data", ({ length }: Buffer) => noteHandled(length));
});
