import { formatBytes } from "#bundle/internal";
import { printable } from "#graph/internal";
import type { DownloadWatcher } from "#loader/internal";
import { note } from "./program.js";

/** A terminal gets one line that is rewritten. A log gets a new line now and then. */
export function showDownloads(): DownloadWatcher {
  const { isTTY } = process.stderr;
  const interval = isTTY ? 100 : 2000;
  let shownAt = Number.NEGATIVE_INFINITY;
  const clearLine = (): void => void (isTTY && process.stderr.write("\r\x1b[K"));
  return {
    progress(place, received, total) {
      if (received !== total && performance.now() - shownAt < interval) return;
      shownAt = performance.now();
      const line = `downloading ${place}: ${formatBytes(received)}${total > 0 ? ` of ${formatBytes(total)}` : ""}`;
      clearLine();
      // Back at the line's start, so that whatever is printed next overwrites an unfinished count.
      if (isTTY && received !== total)
        process.stderr.write(`${printable(line).slice(0, process.stderr.columns - 1)}\r`);
      else note(line);
    },
    retrying(place, problem) {
      clearLine();
      note(`trying ${place} again: ${problem}`);
    },
  };
}
