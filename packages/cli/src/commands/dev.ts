import { spawn } from "node:child_process";
import { once } from "node:events";
import { constants } from "node:os";
import { dirname, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { LIMITS, readLimited } from "#bundle/internal";
import { ReflowError } from "#graph";
import { type LoadedPack, loadPack, type PackSettings } from "#loader";
import { readProject } from "#sdk/internal";
import { noteFallbacks, packSettings } from "../load-packs.js";
import { note } from "../program.js";
import { SourceWatcher } from "../source-watcher.js";
import { prepareRun, type RunOptions } from "./run.js";

interface Options extends RunOptions {
  manifest: string;
  outDir: string;
}

function report(error: unknown): void {
  if (!(error instanceof ReflowError)) throw error;
  note(`error: ${error.message}`);
}

/** Builds in another process, so that the graph goes on meanwhile. That process reports its own errors. */
async function buildApart(
  { manifest, outDir, target }: Options,
  signal: AbortSignal,
): Promise<Buffer | undefined> {
  const program = fileURLToPath(new URL("../reflow-pack.js", import.meta.url));
  const flags = [`--manifest=${manifest}`, `--out-dir=${outDir}`, ...(target ? [`--target=${target}`] : [])];
  const child = spawn(process.execPath, [program, "build", "--json", ...flags], {
    stdio: ["ignore", "pipe", "inherit"],
    signal,
  });
  const [output, [status]] = await Promise.all([text(child.stdout), once(child, "close").catch(() => [1])]);
  // A pack may have printed something while it was asked for its templates.
  const result = output.slice(output.lastIndexOf("\n{\n") + 1);
  return status === 0 ? readLimited(JSON.parse(result).file, LIMITS.bundleBytes) : undefined;
}

/** The pack being written, as it is loaded. */
class Draft {
  readonly #settings: PackSettings;
  #loaded: { pack: LoadedPack; bundle: Buffer } | undefined;

  constructor(settings: PackSettings) {
    this.#settings = settings;
  }

  async update(bundle: Buffer, inUse: boolean): Promise<void> {
    const old = this.#loaded;
    if (old?.bundle.equals(bundle)) return;
    if (old && !inUse) {
      await old.pack.unload();
      this.#loaded = undefined;
    }
    const pack = await (old && inUse ? old.pack.upgrade(bundle) : loadPack(bundle, this.#settings));
    this.#loaded = { pack, bundle };
    note(`${inUse ? "swapped in" : "loaded"} ${pack.name} ${pack.version} for ${pack.target}`);
    noteFallbacks(pack);
  }
}

/** A graph that is still running gets each new build by an upgrade. One that has ended is run again. */
export async function dev(graph: string, options: Options): Promise<void> {
  const { readsStdin, runOnce } = prepareRun(graph, options);
  const draft = new Draft(await packSettings(options));
  const { file, prebuilt, graphs } = await readProject(options.manifest);
  const files = [graph, ...[...prebuilt, ...graphs].map(({ path }) => path)].map((path) => resolve(path));
  const watcher = new SourceWatcher(resolve(dirname(file)), resolve(options.outDir), files);
  const stopping = new AbortController();
  const stop = (): void => {
    stopping.abort();
    void watcher.close();
  };
  for (const name of ["SIGINT", "SIGTERM"] as const) {
    process.once(name, () => {
      process.exitCode = 128 + constants.signals[name];
      stop();
    });
  }

  let running: Promise<void> | undefined;
  const start = async (): Promise<void> => {
    // Standard input cannot be read again, so the command ends as that run does.
    if (readsStdin) return runOnce().finally(stop);
    await runOnce().catch(report);
    running = undefined;
    if (!stopping.signal.aborted) note("the run has ended; waiting for changes");
  };
  await watcher.ready();
  for (; !stopping.signal.aborted; await watcher.changed()) {
    try {
      const bundle = await buildApart(options, stopping.signal);
      if (bundle) await draft.update(bundle, running !== undefined);
      if (bundle && !stopping.signal.aborted) running ??= start();
      running?.catch(() => {});
    } catch (error) {
      report(error);
    }
  }
  await running;
}
