import { join, relative } from "node:path";
import { type FSWatcher, watch } from "chokidar";
import { fileError } from "#bundle/internal";
import type { Host } from "#core";
import { permitFile } from "../../permit.js";
import { checkExists } from "./disk.js";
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
  failure(error: Error): void;
}

/** Hidden files, which include unfinished saves, and the lock and backup files of editors. */
const SCRATCH_FILE = /(^|[\\/])(\.|~\$)|~$/;

/** Reports each file once it has been quiet for a while. Events for a file merge while they wait. */
export class Watcher {
  readonly #settings: WatchSettings;
  readonly #host: Host;
  readonly #listener: WatchListener;
  readonly #settling = new Map<string, { type: FileEvent["type"]; cancel(): void }>();
  readonly #settled = new Map<string, FileEvent["type"]>();
  #watcher: FSWatcher | undefined;
  #reporting = false;

  constructor(settings: WatchSettings, host: Host, listener: WatchListener) {
    this.#settings = settings;
    this.#host = host;
    this.#listener = listener;
  }

  async start(): Promise<void> {
    const { path, recursive, existing } = this.#settings;
    const permitted = await permitFile(this.#host.permissions, "read", path);
    await checkExists(permitted, path);
    const root = await realPath(permitted);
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
      .on("error", (error) => this.#listener.failure(fileError("read", path, error)));
    await new Promise<void>((ready) => watcher.once("ready", ready));
  }

  async close(): Promise<void> {
    const closing = this.#watcher?.close();
    for (const { cancel } of this.#settling.values()) cancel();
    this.#settling.clear();
    this.#settled.clear();
    await closing;
  }

  #notice(latest: FileEvent["type"], path: string): void {
    const { extensions, settleMs } = this.#settings;
    if (extensions && !extensions.some((ending) => path.toLowerCase().endsWith(ending.toLowerCase()))) return;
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
