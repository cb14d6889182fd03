import { spawn } from "node:child_process";
import { once } from "node:events";
import { connect } from "node:net";

const CONNECTIONS = 32;

export interface Served {
  readonly pid: number;
  readonly port: number;
  stop(): Promise<unknown>;
}

/** Starts a program that says on its error stream where it listens. */
export async function served(args: readonly string[]): Promise<Served> {
  const child = spawn(process.execPath, args, { stdio: ["ignore", "ignore", "pipe"] });
  const [line] = await once(child.stderr, "data");
  const port = Number(/listening on .*:(\d+)/.exec(String(line))?.[1]);
  if (!port) throw new Error(String(line));
  return {
    pid: child.pid as number,
    port,
    stop: () => (child.kill() ? once(child, "exit") : Promise.resolve()),
  };
}

export function httpRequest(method: string, path: string, body = ""): string {
  const headers = `Host: localhost\r\nContent-Type: application/json\r\nContent-Length: ${body.length}`;
  return `${method} ${path} HTTP/1.1\r\n${headers}\r\n\r\n${body}`;
}

/**
 * Sends `count` requests over 32 connections, each after the last one's answer, and gives the sum of `weigh` over
 * the answers' data. It is far lighter than an HTTP library, whose own cost would hide the difference between servers.
 */
export async function load<Data>(
  port: number,
  count: number,
  requestOf: (index: number) => string,
  weigh: (data: Data) => number,
): Promise<number> {
  let [sent, sum] = [0, 0];
  const client = (resolve: () => void, reject: (error: Error) => void): void => {
    const socket = connect({ port, host: "127.0.0.1", noDelay: true })
      .setEncoding("latin1")
      .on("error", reject);
    const next = (): void => void (sent < count ? socket.write(requestOf(sent++)) : socket.end(resolve));
    let answer = "";
    socket.on("data", (chunk: string) => {
      answer += chunk;
      const start = answer.indexOf("\r\n\r\n") + 4;
      if (start < 4 || answer.length < start + Number(/content-length: (\d+)/i.exec(answer)?.[1])) return;
      if (answer.startsWith("HTTP/1.1 200")) sum += weigh(JSON.parse(answer.slice(start)).data);
      else reject(new Error(answer));
      answer = "";
      next();
    });
    next();
  };
  await Promise.all(Array.from({ length: CONNECTIONS }, () => new Promise<void>(client)));
  return sum;
}
