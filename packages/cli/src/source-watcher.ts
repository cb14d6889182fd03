import { once } from "node:events";
import { fstatSync, type Stats } from "node:fs";
import { relative, sep } from "node:path";
import { watch } from "chokidar";
import { describeThrown } from "#graph/internal";
import { note } from "./program.js";

/** An editor saves a file in several steps. */
const SETTLE_MS = 100;
const NO_SOURCE = /^(\.|node_modules$|target$|Cargo\.lock$)|~$/;

/** Output that is redirected into the folder would otherwise set off one build after another. */
function isOwnOutput(file: Stats | undefined): boolean {
  return [1, 2]
    .map((fd) => fstatSync(fd))
    .some(({ dev, ino }) => file?.isFile() && file.dev === dev && file.ino === ino);
}

/** Tells when a pack's sources have changed. */
export class SourceWatcher {
  readonly #watcher;
  #changed = false;
  #timer: NodeJS.Timeout | undefined;
  #onSettled: (() => void) | undefined;

  /** Watches `folder` apart from `outDir` and what tools generate, and also `files`. All paths are absolute. */
  constructor(folder: string, outDir: string, files: readonly string[]) {
    const ignored = (path: string, stats?: Stats): boolean => {
      if (path === folder || files.some((file) => file === path || file.startsWith(path + sep))) return false;
      const isOutput = path === outDir || path.endsWith(".rflpack") || isOwnOutput(stats);
      return (
        isOutput ||
        relative(folder, path)
          .split(sep)
          .some((name) => NO_SOURCE.test(name))
      );
    };
    this.#watcher = watch([folder, ...files], { ignored, ignoreInitial: true })
      .on("error", (error) => note(`note: some changes may go unnoticed: ${describeThrown(error)}`))
      .on("all", () => {
        clearTimeout(this.#timer);
        this.#timer = setTimeout(() => {
          this.#changed = true;
          this.#onSettled?.();
        }, SETTLE_MS);
      });
  }

  async ready(): Promise<void> {
    await once(this.#watcher, "ready").catch(() => {});
  }

  /** Resolves at the next change, or at once if there has been one since the last call; and when it is closed. */
  async changed(): Promise<void> {
    if (!this.#changed && !this.#watcher.closed)
      await new Promise<void>((resolve) => (this.#onSettled = resolve));
    this.#changed = false;
  }

  async close(): Promise<void> {
    clearTimeout(this.#timer);
    const closing = this.#watcher.close();
    this.#onSettled?.();
    await closing;
  }
}
