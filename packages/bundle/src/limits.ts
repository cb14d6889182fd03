const MIB = 2 ** 20;

/** What a bundle may be. docs/packs.md repeats these. */
export const LIMITS = {
  bundleBytes: 1024 * MIB,
  entries: 1024,
  entryNameBytes: 512,
  entryBytes: 1024 * MIB,
  manifestBytes: 64 * MIB,
  unpackedBytes: 4096 * MIB,
  /** How many times larger than in the zip the contents may be, once they are over `ratioFromBytes`. */
  ratio: 200,
  ratioFromBytes: 16 * MIB,
} as const;

export function formatBytes(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  return `${Number((bytes / 1024 ** power).toFixed(1))} ${["B", "KiB", "MiB", "GiB"][power]}`;
}
