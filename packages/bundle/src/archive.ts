import { crc32 } from "node:zlib";
import AdmZip from "adm-zip";
import { ReflowError } from "#graph";
import { describeThrown, quote } from "#graph/internal";
import { formatBytes, LIMITS } from "./limits.js";
import { SparseFile } from "./sparse-file.js";

const [S_IFMT, S_IFLNK] = [0o170000, 0o120000];
const STORED = 0;
/** A zip's index is at its end. One that is larger than this is read with the whole file. */
const TAIL_BYTES = 1 << 17;
/** 1980-01-01, the earliest that a zip can say. */
const FIXED_TIME = 0x00210000;
/** Zip 2.0 on Unix, whatever system writes the file. */
const MADE_BY = 0x0314;

const [LOCAL_HEADER_BYTES, MOST_DESCRIPTOR_BYTES] = [30, 24];

const RESERVED_ON_WINDOWS = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

export function tooLarge(problem: string): ReflowError {
  return new ReflowError("BUNDLE_TOO_LARGE", problem, { hint: "docs/packs.md lists the limits of a bundle" });
}

function corrupt(problem: string, cause: unknown): ReflowError {
  if (cause instanceof ReflowError) return cause;
  return new ReflowError("BUNDLE_CORRUPT", `${problem}: ${describeThrown(cause).replace("ADM-ZIP: ", "")}`, {
    hint: "download or build the bundle again",
    cause,
  });
}

/** Refuses a path that, on any system, would not be a plain file inside the folder it is unpacked to. */
export function checkEntryPath(path: string): void {
  const unsafe = (part: string): boolean =>
    part === "" || /[\\:\p{Cc}]|[. ]$/u.test(part) || RESERVED_ON_WINDOWS.test(part);
  if (!path.replace(/\/$/, "").split("/").some(unsafe)) return;
  throw new ReflowError(
    "BUNDLE_UNSAFE_PATH",
    `entry path ${quote(path)} escapes the folder, or is not a plain path`,
    {
      hint: "do not use this bundle; paths in a bundle are relative, with forward slashes and no `..`",
    },
  );
}

function isBomb(size: number, compressedSize: number): boolean {
  return size > LIMITS.ratioFromBytes && size > compressedSize * LIMITS.ratio;
}

// adm-zip makes an entry for each parent folder of each name, so one long name could fill the memory.
const nameDecoder = {
  efs: true,
  encode: (name: string): Buffer => Buffer.from(name),
  decode(name: Uint8Array): string {
    if (name.length > LIMITS.entryNameBytes)
      throw tooLarge(`an entry's name is over ${LIMITS.entryNameBytes} bytes`);
    return Buffer.from(name).toString();
  },
};

function listEntries(bytes: Buffer): AdmZip.IZipEntry[] {
  if (bytes.toString("latin1", 0, 2) !== "PK") {
    const start = bytes.toString("latin1", 0, 64);
    const guess = /^\s*</.test(start) ? "it looks like a web page; check the download address" : undefined;
    throw new ReflowError(
      "BUNDLE_NOT_ZIP",
      bytes.length === 0 ? "not a zip file: it is empty" : "not a zip file",
      {
        hint: [guess, "a .rflpack is the zip that `reflow-pack build` writes"],
      },
    );
  }
  let zip: AdmZip;
  try {
    zip = new AdmZip(bytes, { noSort: true, decoder: nameDecoder });
  } catch (cause) {
    throw new ReflowError(
      "BUNDLE_TRUNCATED",
      `the bundle is truncated: it stops after ${bytes.length} bytes, before its index`,
      {
        hint: "download or copy it again",
        cause,
      },
    );
  }
  try {
    if (zip.getEntryCount() > LIMITS.entries)
      throw tooLarge(`the bundle has more than ${LIMITS.entries} entries`);
    return zip.getEntries();
  } catch (cause) {
    throw corrupt("the bundle's index is damaged", cause);
  }
}

/** The files of a zip that came from anywhere. Paths and sizes are checked before anything is inflated. */
export class Archive {
  readonly #files = new Map<string, AdmZip.IZipEntry>();
  readonly #data: Buffer;
  readonly #sparse: SparseFile | undefined;

  constructor(source: Uint8Array | SparseFile) {
    const data = source instanceof SparseFile ? source.data : source;
    this.#data = Buffer.from(data.buffer, data.byteOffset, data.length);
    this.#sparse = source instanceof SparseFile ? source : undefined;
    if (data.length > LIMITS.bundleBytes)
      throw tooLarge(`the bundle is over ${formatBytes(LIMITS.bundleBytes)}`);
    this.#sparse?.fill(0, 4);
    this.#sparse?.fill(Math.max(0, data.length - TAIL_BYTES), data.length);
    let total = 0;
    for (const entry of listEntries(this.#data)) {
      const { entryName: path, header } = entry;
      checkEntryPath(path);
      if (((header.attr >>> 16) & S_IFMT) === S_IFLNK) {
        throw new ReflowError(
          "BUNDLE_UNSAFE_PATH",
          `entry ${quote(path)} is a link, which could escape the folder`,
          {
            hint: "do not use this bundle; a bundle holds plain files only",
          },
        );
      }
      if (entry.isDirectory) continue;
      total += header.size;
      if (header.size > LIMITS.entryBytes || total > LIMITS.unpackedBytes || isBomb(total, data.length)) {
        throw new ReflowError(
          "BUNDLE_BOMB",
          `decompression bomb: ${formatBytes(data.length)} would unpack to ${formatBytes(total)} or more`,
          {
            hint: `the limits are ${formatBytes(LIMITS.entryBytes)} a file, ${formatBytes(LIMITS.unpackedBytes)} in all, and beyond ${formatBytes(LIMITS.ratioFromBytes)} at most ${LIMITS.ratio} times the bundle's size`,
          },
        );
      }
      this.#files.set(path, entry);
    }
  }

  paths(): string[] {
    return [...this.#files.keys()];
  }

  /** The size that the index declares, or nothing if there is no such file. */
  sizeOf(path: string): number | undefined {
    return this.#files.get(path)?.header.size;
  }

  /** Changes when a file's stored bytes are damaged. It is much cheaper than inflating them, and no proof against forgery. */
  fingerprint(path: string): string {
    const { header } = this.#files.get(path) as AdmZip.IZipEntry;
    const [start, end] = this.#extent(header);
    const sum = this.#sparse?.checksum(start, end) ?? crc32(this.#data.subarray(start, end));
    return [sum, header.method, header.flags, header.crc, header.size].join("-");
  }

  /** Where an entry's own header and its data are. */
  #extent({ offset, compressedSize }: AdmZip.IZipEntryHeader): [start: number, end: number] {
    this.#sparse?.fill(offset, offset + LOCAL_HEADER_BYTES);
    const local = this.#data.subarray(offset, offset + LOCAL_HEADER_BYTES);
    const nameAndExtra =
      local.length < LOCAL_HEADER_BYTES ? 0 : local.readUInt16LE(26) + local.readUInt16LE(28);
    return [offset, offset + LOCAL_HEADER_BYTES + nameAndExtra + compressedSize + MOST_DESCRIPTOR_BYTES];
  }

  read(path: string): Buffer {
    const entry = this.#files.get(path) as AdmZip.IZipEntry;
    this.#sparse?.fill(...this.#extent(entry.header));
    try {
      const data = entry.getData();
      if (data.length !== entry.header.size)
        throw new Error("it does not have the size that the index gives");
      return data;
    } catch (cause) {
      if ((cause as NodeJS.ErrnoException).code !== "ERR_BUFFER_TOO_LARGE")
        throw corrupt(`${quote(path)} is damaged`, cause);
      throw new ReflowError(
        "BUNDLE_BOMB",
        `decompression bomb: ${quote(path)} unpacks to more than the ${entry.header.size} bytes it declares`,
        {
          hint: "do not use this bundle",
        },
      );
    }
  }
}

function zipFiles(files: readonly (readonly [string, Uint8Array])[], compress: boolean): Buffer {
  const zip = new AdmZip({ noSort: true });
  for (const [path, data] of files) {
    const { header } = zip.addFile(path, Buffer.from(data.buffer, data.byteOffset, data.length), "", 0o644);
    header.timeval = FIXED_TIME;
    header.made = MADE_BY;
    if (!compress) header.method = STORED;
  }
  return zip.toBuffer();
}

/** A zip of the files, in this order. It has no time or owner in it, so the same files give the same bytes. */
export function writeArchive(files: readonly (readonly [string, Uint8Array])[]): Buffer {
  const total = files.reduce((sum, [, data]) => sum + data.length, 0);
  const compressed = zipFiles(files, true);
  // A binary that is mostly zeros is honest, but a reader could not tell it from a bomb.
  return isBomb(total, compressed.length) ? zipFiles(files, false) : compressed;
}
