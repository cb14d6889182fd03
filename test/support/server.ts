import { execFile } from "node:child_process";
import { createServer } from "node:http";
import { onTestFinished } from "vitest";
import { fromRoot } from "./tools.js";

/** Serves on loopback until the test ends. Returns `host:port`. */
export async function serve(handler) {
  const server = createServer(handler);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  return `127.0.0.1:${server.address().port}`;
}

/** Runs one of our commands without blocking, so that a server in this process can answer it. */
export function command(name, args, { cwd, env }) {
  return new Promise((resolve) => {
    execFile(
      process.execPath,
      [fromRoot(`bin/${name}.js`), ...args],
      { cwd, env: { ...process.env, ...env } },
      (error, stdout, stderr) => resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });
}
