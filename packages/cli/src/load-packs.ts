import { note } from "./program.js";

/** Loads packs into the default registry, and says so whenever one falls back to another build. */
export async function loadPacks(sources: readonly string[], target?: string): Promise<void> {
  if (sources.length === 0) return;
  const { loadPack } = await import("#loader");
  for (const source of sources) {
    const pack = await loadPack(source, { target });
    for (const { target: skipped, reason } of pack.skipped) {
      note(`note: pack ${pack.name} runs as ${pack.target}, not ${skipped}: ${reason}`);
    }
  }
}
