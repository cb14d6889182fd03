import { type ChildProcess, spawn } from "node:child_process";
import { constants, setPriority } from "node:os";
import { fileURLToPath } from "node:url";
import { formatBytes } from "#bundle/internal";
import { ReflowError } from "#graph";
import { LIFELINE_FD, OUT_OF_MEMORY } from "#loader/internal";
import { limitHint } from "../limits.js";
import type { Command, Report, RunnerSetup } from "../protocol.js";

/** The server's own credentials, which a graph that may read the environment must not get. */
const WITHHELD = ["REFLOW_TOKEN", "REFLOW_STORE", "REFLOW_DISCOVERY_TOKEN", "ZEAL_TOKEN"];
const HAS_GROUPS = process.platform !== "win32";
const EXIT_MS = 10_000;

export interface RunnerListener {
  onReport(report: Report): void;
  /** Called once, however the process has ended. */
  onExit(cause: ReflowError): void;
}

/** The server's end of a runner. */
export class RunnerProcess {
  readonly exited: Promise<void>;
  readonly #child: ChildProcess;
  #hasExited = false;

  constructor(setup: RunnerSetup, { onReport, onExit }: RunnerListener) {
    const { memoryBytes } = setup.limits;
    const program = fileURLToPath(new URL("../runner/main.cjs", import.meta.url));
    // Left to itself, the engine would fill the limit with garbage before it collected any.
    const child = spawn(
      process.execPath,
      [`--max-old-space-size=${Math.ceil(memoryBytes / 2 ** 20) + 64}`, program],
      {
        stdio: ["ignore", 2, 2, "ipc", "pipe"],
        env: { ...process.env, ...Object.fromEntries(WITHHELD.map((name) => [name, undefined])) },
        // A group of its own takes its Python scripts and isolated packs along when it is killed.
        detached: HAS_GROUPS,
        windowsHide: true,
      },
    );
    let lastWords = "";
    this.#child = child;
    child.stdio?.[LIFELINE_FD]?.on("data", (chunk: Buffer) => (lastWords += chunk)).on("error", () => {});
    child.on("message", onReport);
    this.exited = new Promise((resolve) => {
      const end = (how: string): void => {
        if (this.#hasExited) return;
        this.kill();
        this.#hasExited = true;
        child.stdio?.[LIFELINE_FD]?.destroy();
        onExit(lastWords === OUT_OF_MEMORY ? outOfMemory(memoryBytes) : crashed(how));
        resolve();
      };
      child.on("error", ({ message }) => end(message));
      // What it wrote last is read before the immediate.
      child.on("exit", (status, signal) =>
        setTimeout(() => setImmediate(end, signal ?? `exit status ${status}`)),
      );
    });
    this.send({ kind: "setup", setup });
  }

  send(command: Command): void {
    // If it cannot be sent, the process has ended, and that is reported.
    this.#child.send?.(command, () => {});
  }

  /** It cannot be undone without privileges. */
  lowerPriority(): void {
    this.#ifAlive((pid) => setPriority(pid, constants.priority.PRIORITY_BELOW_NORMAL));
  }

  /** Lets it write its traces first. */
  retire(): void {
    const timer = setTimeout(() => this.kill(), EXIT_MS);
    void this.exited.then(() => clearTimeout(timer));
    this.send({ kind: "exit" });
  }

  kill(): void {
    this.#ifAlive((pid) => process.kill(HAS_GROUPS ? -pid : pid, "SIGKILL"));
  }

  #ifAlive(act: (pid: number) => void): void {
    try {
      if (this.#child.pid !== undefined && !this.#hasExited) act(this.#child.pid);
    } catch {
      // It has just ended, or its priority is lower already.
    }
  }
}

function outOfMemory(limit: number): ReflowError {
  return new ReflowError("RUN_OUT_OF_MEMORY", `the run took more than ${formatBytes(limit)} of memory`, {
    hint: limitHint("memoryBytes"),
  });
}

function crashed(how: string): ReflowError {
  return new ReflowError("RUN_CRASHED", `the run's process has ended (${how})`, {
    hint: "the server's error stream may say more; other runs are not affected",
  });
}
