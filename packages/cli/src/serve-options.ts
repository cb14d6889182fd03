import { type Command, InvalidArgumentError } from "commander";
import { FLOWS } from "./durable/options.js";
import { duration, repeatable, withHostOptions, withPackOptions } from "./options.js";
import { withTraceOptions } from "./trace/options.js";

function port(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) < 2 ** 16) return Number(text);
  throw new InvalidArgumentError("Give a number up to 65535, or 0 for any free port.");
}

function limit(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, value = ""] = /^(\w+)=(.+)$/.exec(text) ?? [];
  if (name === undefined)
    throw new InvalidArgumentError("Write it as NAME=VALUE, such as runMs=30s or nodes=500.");
  return { ...earlier, [name]: value };
}

export function addEditCommand(program: Command): void {
  withHostOptions(withPackOptions(program.command("edit")))
    .description("edit a graph in the browser, and run it there or here")
    .argument("[graph]", "the file to save to, which need not exist yet")
    .option("--port <port>", "by default 8090, or else a free one", port)
    .option("--no-open", "only print the address")
    .action(async (graph, options) => (await import("./commands/edit.js")).edit(graph, options));
}

export function addServeCommand(program: Command): void {
  const serve = program
    .command("serve")
    .description("run graphs that are submitted over HTTP and WebSocket, until it is stopped")
    .option("--port <port>", "8080 by default", port)
    .option("--host <host>", "127.0.0.1 by default; any but a loopback address needs a token")
    .option("--token <token>", "require this bearer token (default: $REFLOW_TOKEN)")
    .option("--tls-key <file>", "speak HTTPS with this private key, in PEM")
    .option("--tls-cert <file>", "and with this certificate")
    .option("--network <name>", "the name by which graphs place nodes on it (default: the machine's)")
    .option(
      "--discovery <url>",
      "register with this other server, with $REFLOW_DISCOVERY_TOKEN or its own; repeatable",
      repeatable,
    )
    .option("--advertise <url>", "the address to register (default: the one that it listens on)")
    .option("--tenants <file>", "a file of tenants, with their tokens, grants and limits")
    .option("--limit <name=value>", "change a limit, such as runMs=30s or bodyBytes=1MiB; repeatable", limit)
    .option("--allow-host <name>", "a further name that clients reach it by; repeatable", repeatable)
    .option("--allow-origin <origin>", "let the pages of another site use it; repeatable", repeatable)
    .option("--no-editor", "do not serve the editor at /")
    .option("--allow-upload", "let clients add and upgrade packs")
    .option("--pack-dir <folder>", "keep uploads there, so that they outlast the server")
    .option("--store <store>", "a SQLite file or a redis:// URL for durable runs (default: $REFLOW_STORE)")
    .option(...FLOWS)
    .option("--drain <duration>", "how long a stop waits for the runs under way (default: 30s)", duration)
    .option("--zeal-url <url>", "report templates and executions to this Zeal; its token is $ZEAL_TOKEN")
    .option("--zeal-events-url <url>", "Zeal's Socket.IO server (default: the same, with port 3001 for 3000)")
    .option("--zeal-namespace <name>", "of the templates in Zeal (default: reflow)");
  withTraceOptions(
    withHostOptions(withPackOptions(serve), "submitted graphs, and WASM packs that ask for it,"),
  )
    .option("--allow-python", "let submitted graphs run Python, which has all the rights of your user")
    .action(async (options) => (await import("./commands/serve.js")).serve(options));
}
