import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** A real Redis on a free loopback port, with its append-only file on, for the tests and the benchmark. */
export class RedisServer {
  readonly url: string;
  readonly #args: string[];
  #process: ChildProcess | undefined;

  private constructor(port: number, folder: string, args: readonly string[]) {
    this.url = `redis://127.0.0.1:${port}`;
    this.#args = [
      "--bind",
      "127.0.0.1",
      "--port",
      String(port),
      "--dir",
      folder,
      "--save",
      "",
      "--appendonly",
      "yes",
      ...args,
    ];
  }

  static async start(folder: string, args: readonly string[] = []): Promise<RedisServer> {
    const server = new RedisServer(await freePort(), folder, args);
    await server.boot();
    return server;
  }

  /** Starts it again after `kill`, on the same port and files. */
  boot(): Promise<void> {
    const child = spawn("redis-server", this.#args, { stdio: ["ignore", "pipe", "inherit"] });
    this.#process = child;
    let log = "";
    return new Promise((resolve, reject) => {
      child.on("error", reject).on("exit", () => reject(new Error(`redis-server ended:\n${log}`)));
      child.stdout.on("data", (chunk) => {
        log += chunk;
        if (log.includes("Ready to accept connections")) resolve();
      });
    });
  }

  async kill(): Promise<void> {
    const child = this.#process;
    this.#process = undefined;
    if (child?.kill("SIGKILL")) await once(child, "exit");
  }
}
