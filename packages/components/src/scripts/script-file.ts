import type { Host } from "#core";
import { decodeText, errorAt } from "#graph/internal";
import { permitFile } from "../permit.js";
import { MOST_SOURCE_BYTES, type Source } from "./protocol.js";

const POLL_MS = 200;

/** Text as if it had been saved without a byte-order mark and with plain line ends. */
export function cleanSource(name: string, text: string): Source {
  return { name, text: text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n") };
}

/** A script on disk. */
export class ScriptFile {
  readonly #host: Host;
  readonly #name: string;
  /** Of the file as it was just before it was last read. */
  #stamp = "";
  #timer: NodeJS.Timeout | undefined;
  #watching = false;

  constructor(host: Host, name: string) {
    this.#host = host;
    this.#name = name;
  }

  async read(): Promise<Source> {
    const { readLimited } = await import("#bundle/internal");
    const path = this.#path();
    this.#stamp = await stampOf(path);
    const bytes = await readLimited(
      await permitFile({ permissions: this.#host.permissions }, "read", path),
      MOST_SOURCE_BYTES,
    );
    try {
      return cleanSource(path, decodeText(bytes));
    } catch (error) {
      throw errorAt(path, error, "TEXT_ENCODING");
    }
  }

  /**
   * Calls `onChange`, which must not reject, whenever the file differs from what was read and has come to rest.
   * It polls the path, which follows a rename or a changed link, and works on mounts that report no events.
   */
  watch(onChange: () => Promise<void>): void {
    let previous = this.#stamp;
    const poll = async (): Promise<void> => {
      const stamp = await stampOf(this.#path());
      if (this.#watching && stamp === previous && stamp !== this.#stamp) await onChange();
      previous = stamp;
      if (this.#watching) this.#timer?.refresh();
    };
    this.#watching = true;
    this.#timer = setTimeout(poll, POLL_MS).unref();
  }

  close(): void {
    this.#watching = false;
    clearTimeout(this.#timer);
  }

  #path(): string {
    const { isAbsolute, join } = process.getBuiltinModule("node:path");
    return isAbsolute(this.#name) ? this.#name : join(this.#host.folder, this.#name);
  }
}

async function stampOf(path: string): Promise<string> {
  const { stat } = process.getBuiltinModule("node:fs/promises");
  const stats = await stat(path).catch(() => undefined);
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "missing";
}
