import { stat } from "node:fs/promises";
import { join, relative } from "node:path";
import { type FSWatcher, watch } from "chokidar";
import { fileError } from "#bundle/internal";
import type { Host } from "#core";
import { permitFile } from "../../permit.js";
import { checkExists } from "./disk.js";
import { hasExtension, SCRATCH_FILE } from "./folder.js";
import { realPath } from "./real-path.js";

export interface FileEvent {
  readonly type: "add" | "change" | "remove";
  readonly path: string;
}

export interface WatchSettings {
  readonly path: string;
  readonly extensions?: readonly string[];
  readonly recursive: boolean;
  readonly existing: boolean;
  readonly settleMs: number;
}

export interface WatchListener {
  /** The next event waits for the promise. */
  event(event: FileEvent): Promise<void>;
  log(level: "warn" | "error", text: string): void;
}

const CHECK_MS = 500;

async function folderAt(path: string): Promise<string | undefined> {
  const stats = await stat(path).catch(() => undefined);
  return stats && (stats.isDirectory() ? `${stats.dev} ${stats.ino} ${stats.birthtimeMs}` : "a file");
}

/** Reports each file once it has been quiet for a while. Events for a file merge while they wait. */
export class Watcher {
  #settings: WatchSettings;
  readonly #host: Host;
  readonly #listener: WatchListener;
  readonly #settling = new Map<string, { type: FileEvent["type"]; cancel(): void }>();
  readonly #settled = new Map<string, FileEvent["type"]>();
  #watcher: FSWatcher | undefined;
  #reporting = false;
  #checks: NodeJS.Timeout | undefined;
  /** Starts, updates and checks take turns. */
  #lastTurn: Promise<unknown> = Promise.resolve();
  /** Tells the watched folder from another that has taken its name. */
  #folder: string | undefined;
  #closed = false;

  constructor(settings: WatchSettings, host: Host, listener: WatchListener) {
    this.#settings = settings;
    this.#host = host;
    this.#listener = listener;
  }

  async start(): Promise<void> {
    await this.#watch(this.#settings, this.#settings.existing);
    // The system says nothing when the folder itself is moved away. This timer also keeps the process alive meanwhile.
    if (!this.#closed)
      this.#checks = setInterval(() => void this.#inTurn(() => this.#follow()).catch(() => {}), CHECK_MS);
  }

  /** Files that are settling are still reported, and those that have been are not again. */
  update(settings: WatchSettings): Promise<void> {
    return this.#inTurn(async () => {
      const { path, recursive } = this.#settings;
      if (settings.path !== path || settings.recursive !== recursive)
        await this.#watch(settings, settings.existing && settings.path !== path);
      this.#settings = settings;
    });
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearInterval(this.#checks);
    const closing = this.#watcher?.close();
    for (const { cancel } of this.#settling.values()) cancel();
    this.#settling.clear();
    this.#settled.clear();
    await closing;
  }

  #inTurn(work: () => Promise<void>): Promise<void> {
    const result = this.#lastTurn.then(work);
    this.#lastTurn = result.catch(() => {});
    return result;
  }

  async #follow(): Promise<void> {
    const { path } = this.#settings;
    const folder = await folderAt(path);
    if (this.#closed || this.#folder === "a file" || folder === this.#folder) return;
    this.#listener.log(
      "warn",
      folder ? `${path} is a new folder, so its files count as added` : `${path} is gone; waiting for it`,
    );
    this.#folder = folder;
    await this.#watcher?.close();
    if (folder)
      await this.#watch(this.#settings, true).catch((error: Error) =>
        this.#listener.log("error", error.message),
      );
  }

  async #watch({ path, recursive }: WatchSettings, existing: boolean): Promise<void> {
    const permitted = await permitFile(this.#host, "read", path);
    await checkExists(permitted, path);
    const root = await realPath(permitted);
    this.#folder = await folderAt(root);
    if (this.#closed) return;
    const previous = this.#watcher;
    const watcher = watch(root, {
      ignoreInitial: !existing,
      // A link may lead out of what the graph is permitted.
      followSymlinks: false,
      ignored: (file) => !relative(root, file).startsWith("..") && SCRATCH_FILE.test(relative(root, file)),
      ...(!recursive && { depth: 0 }),
    });
    const named = (file: string): string => join(path, relative(root, file));
    this.#watcher = watcher
      .on("add", (file) => this.#notice("add", named(file)))
      .on("change", (file) => this.#notice("change", named(file)))
      .on("unlink", (file) => this.#notice("remove", named(file)))
      .on("error", (error) => this.#listener.log("error", fileError("read", path, error).message));
    await new Promise<void>((ready) => watcher.once("ready", ready));
    await previous?.close();
  }

  #notice(latest: FileEvent["type"], path: string): void {
    const { extensions, settleMs } = this.#settings;
    if (!hasExtension(path, extensions)) return;
    const earlier = this.#settling.get(path)?.type ?? this.#settled.get(path);
    this.#settling.get(path)?.cancel();
    this.#settling.delete(path);
    this.#settled.delete(path);
    if (earlier === "add" && latest === "remove") return;
    const type = earlier === undefined || latest === "remove" ? latest : earlier === "add" ? "add" : "change";
    const cancel = this.#host.clock.after(settleMs, () => {
      this.#settling.delete(path);
      this.#settled.set(path, type);
      if (!this.#reporting) void this.#report();
    });
    this.#settling.set(path, { type, cancel });
  }

  async #report(): Promise<void> {
    this.#reporting = true;
    for (const [path, type] of this.#settled) {
      this.#settled.delete(path);
      await this.#listener.event({ type, path });
    }
    this.#reporting = false;
  }
}
