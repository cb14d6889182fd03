import { existsSync } from "node:fs";
import { isFolder } from "#bundle/internal";
import { defaultRegistry, type ReflowError } from "#core";
import { DEFAULT_HOST } from "#core/internal";
import { parseGraph } from "#graph/formats";
import { errorAt } from "#graph/internal";
import { loadRuntimeFile, type PackSource, type RuntimeSettings } from "#loader";
import { packsOf } from "#loader/internal";
import type { Server, ServerOptions } from "#server";
import { Desk, startServerFor } from "#server/internal";
import { loadPacks, type PackOptions, packSettings } from "../load-packs.js";
import { nextSignal, note, usageError } from "../program.js";
import type { HostOptions } from "../run-config.js";

interface EditOptions extends PackOptions, HostOptions {
  port?: number;
  open: boolean;
}

/** A browser keeps unsaved work by the page's address, so that should be the same each time. */
const USUAL_PORT = 8090;
/** The user is at the page, and can stop a run there. */
const LIMITS = {
  runMs: "7d",
  bodyBytes: "128MiB",
  outputBytes: "128MiB",
  memoryBytes: "4GiB",
  nodes: 2_000_000,
};

/** Those of `--pack`, and those that the graph names. */
async function packsFor(desk: Desk, options: EditOptions): Promise<PackSource[]> {
  const file = await desk.read();
  let graphFile: Parameters<typeof loadPacks>[1];
  try {
    if (file?.text?.trim())
      graphFile = { graph: parseGraph(file.text, { fileName: file.path }).graph, folder: desk.folder };
  } catch (error) {
    throw errorAt(file?.path ?? "", error, "GRAPH_INVALID");
  }
  // The editor can still show the graph, and be given the pack.
  await loadPacks(options, graphFile).catch(async (error: Error) => {
    await loadPacks(options);
    note(`warning: ${error.message}`);
  });
  return [...packsOf(defaultRegistry).values()].flatMap(({ build }) => build.source ?? []);
}

async function listen(desk: Desk, options: ServerOptions): Promise<Server> {
  if (options.port !== undefined) return startServerFor(desk, options);
  return startServerFor(desk, { ...options, port: USUAL_PORT }).catch((error: ReflowError) => {
    if (error.code !== "SERVER_UNAVAILABLE") throw error;
    return startServerFor(desk, { ...options, port: 0 });
  });
}

export async function edit(path: string | undefined, options: EditOptions): Promise<void> {
  const desk = new Desk(path);
  if (path !== undefined && isFolder(path))
    throw usageError(`${path} is a folder`, "name one of its graph files");
  if (!existsSync(desk.folder)) throw usageError(`there is no folder ${desk.folder}`, "make it first");
  const runtime: Partial<RuntimeSettings> =
    options.runtime === undefined ? {} : await loadRuntimeFile(options.runtime);
  const packs = await packsFor(desk, options);
  const stopped = nextSignal();
  const server = await listen(desk, {
    port: options.port,
    token: desk.token,
    packs,
    allowUpload: true,
    limits: LIMITS,
    secretsDir: options.secretsDir,
    permissions: runtime.permissions ?? DEFAULT_HOST.permissions,
    inboxSize: runtime.inboxSize,
    packSettings: await packSettings({ ...options, poolSize: runtime.poolSize }),
    onWarning: (text) => note(`warning: ${text}`),
  });
  note(`editing ${path ?? "a new graph"} at ${server.url}/#token=${desk.token}\npress Ctrl-C to stop`);
  if (options.open) {
    const { default: open } = await import("open");
    await open(`${server.url}/#launch=${desk.launchCode}`).catch(() =>
      note("no browser could be started; open that address"),
    );
  }
  await stopped;
  await server.close({ now: true });
}
