import { spawn } from "node:child_process";

export interface ToolResult {
  /** False when there is no such program. */
  readonly found: boolean;
  readonly ok: boolean;
  readonly stdout: string;
  readonly stderr: string;
}

/** Runs a program without a shell. What it writes to its error stream also goes to `log`, as it comes. */
export function runTool(
  program: string,
  args: readonly string[],
  cwd: string,
  log?: (text: string) => void,
): Promise<ToolResult> {
  return new Promise((resolve) => {
    const child = spawn(program, args, { cwd, stdio: ["ignore", "pipe", "pipe"] });
    let stdout = "";
    let stderr = "";
    child.stdout.setEncoding("utf8").on("data", (text: string) => {
      stdout += text;
    });
    child.stderr.setEncoding("utf8").on("data", (text: string) => {
      stderr += text;
      log?.(text);
    });
    child.on("error", () => resolve({ found: false, ok: false, stdout, stderr }));
    child.on("close", (code) => resolve({ found: true, ok: code === 0, stdout, stderr }));
  });
}
