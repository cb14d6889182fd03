import type { Socket } from "node:net";
import type { LogLevel } from "#core";
import { describeThrown } from "#graph/internal";
import { type Link, LONGEST_LOG_LINE, MIB, type Reply, type Source, type Wire } from "../protocol.js";
import type { Interpreter } from "./interpreter.js";
import { RUNNER } from "./runner.js";

/** For an idle interpreter to close its files and run its exit handlers. */
const GRACE_MS = 2000;
/** For the last output of a dead one, whose pipes something else may hold open. */
const DRAIN_MS = 200;
const LONGEST_REPLY = 400 * MIB;

export interface PythonSource extends Source {
  /** Its `__file__`. */
  readonly file: string | undefined;
  /** Where its imports are looked for first. */
  readonly folder: string;
}

/** A line that is longer than `longest` comes in pieces. */
function readLines(pipe: Socket, longest: number, onLine: (line: string) => void): void {
  let rest = "";
  const flush = (): void => {
    onLine(rest);
    rest = "";
  };
  pipe.setEncoding("utf8");
  pipe.on("data", (chunk: string) => {
    for (const [index, piece] of chunk.split("\n").entries()) {
      if (index > 0) flush();
      for (rest += piece; rest.length > longest; rest = rest.slice(longest)) onLine(rest.slice(0, longest));
    }
  });
  pipe.on("close", () => rest !== "" && flush());
}

// Each message is a line of JSON, with its bytes in base64.

function toLine(message: object): string {
  // The holder has the bytes as they are, before a Buffer's toJSON.
  function withBytes(this: Wire, key: string, value: unknown): unknown {
    return key === "bytes" && this.bytes ? Buffer.from(this.bytes).toString("base64") : value;
  }
  return `${JSON.stringify(message, withBytes)}\n`;
}

function fromLine(line: string): Reply {
  const reply = JSON.parse(line);
  for (const wire of [reply.outputs, reply.state])
    if (wire?.bytes) wire.bytes = new Uint8Array(Buffer.from(wire.bytes, "base64"));
  return reply;
}

export async function startPython(
  { path, env }: Interpreter,
  source: PythonSource,
  onReply: (reply: Reply) => void,
): Promise<Link> {
  const { spawn } = process.getBuiltinModule("node:child_process");
  const ownGroup = process.platform !== "win32";
  const child = spawn(path, ["-u", "-X", "utf8", "-c", RUNNER], {
    env,
    stdio: ["ignore", "pipe", "pipe", "pipe", "pipe", "pipe"],
    // What the script starts is then ended with it.
    detached: ownGroup,
    windowsHide: true,
  });
  const pipes = (child.stdio ?? []).slice(1) as Socket[];
  const [stdout, stderr, requests, replies] = pipes as [Socket, Socket, Socket, Socket];
  let lastError = "";
  let exited = false;

  const crash = (what: string): void => {
    const trace = lastError === "" ? undefined : `its last words: ${lastError}`;
    onReply({ type: "lost", fault: { kind: "crash", message: `Python ${what}`, trace } });
  };
  const kill = (): void => {
    if (exited || child.pid === undefined) return;
    try {
      process.kill(ownGroup ? -child.pid : child.pid, "SIGKILL");
    } catch {
      // Nothing is left of it.
    }
  };
  const closed = new Promise<void>((resolve) => {
    child.on("error", (error) => {
      crash(`cannot be started from ${path}: ${describeThrown(error)}`);
      resolve();
    });
    child.on("exit", () => {
      kill();
      exited = true;
      setTimeout(() => {
        for (const pipe of pipes) pipe.destroy();
      }, DRAIN_MS).unref();
    });
    child.on("close", (status, signal) => {
      crash(signal ? `was killed by ${signal}` : `exited with status ${status}`);
      resolve();
    });
  });
  child.unref();
  // With no files left to open, there are no pipes, and an error follows.
  if (pipes.length === 0) return { send() {}, close: () => closed };

  const log = (level: LogLevel, line: string): void =>
    onReply({ type: "log", level, text: line.replace(/\r$/, "") });
  for (const pipe of pipes) pipe.on("error", () => {}).unref();
  readLines(stdout, LONGEST_LOG_LINE, (line) => log("info", line));
  readLines(stderr, LONGEST_LOG_LINE, (line) => {
    lastError = line.trim() || lastError;
    log("warn", line);
  });
  readLines(replies, LONGEST_REPLY, (line) => {
    try {
      onReply(fromLine(line));
    } catch {
      crash("sent a reply that is damaged or too large");
    }
  });
  requests.write(toLine(source));

  return {
    send: (request) => void requests.write(toLine(request)),
    async close(gently) {
      const timer = setTimeout(kill, gently ? GRACE_MS : 0);
      for (const handle of [child, ...pipes]) handle.ref();
      requests.end();
      await closed;
      clearTimeout(timer);
    },
  };
}
