import { formatBytes } from "#bundle/internal";
import { ReflowError } from "#graph";

// Edits to a module before it is compiled, for what neither the engine nor Extism has an option for.

export const PAGE_BYTES = 1 << 16;
const HEADER_BYTES = 8;
const [IMPORT_SECTION, MEMORY_SECTION, EXPORT_SECTION] = [2, 5, 7];
const [HAS_MAXIMUM, KNOWN_FLAGS] = [0x01, 0x07];
/** All that 32-bit addresses reach. */
const MOST_PAGES = 1 << 16;

function damaged(): ReflowError {
  return new ReflowError("BINARY_INVALID", "the WASM module's sections cannot be read", {
    hint: "it is damaged or cut short; build it again",
  });
}

class Cursor {
  at: number;
  readonly end: number;
  readonly #bytes: Uint8Array;

  constructor(bytes: Uint8Array, at: number, end: number) {
    this.#bytes = bytes;
    this.at = at;
    this.end = end;
  }

  take(count: number): Uint8Array {
    if (count > this.end - this.at) throw damaged();
    this.at += count;
    return this.#bytes.subarray(this.at - count, this.at);
  }

  byte(): number {
    return this.take(1)[0] as number;
  }

  /** An unsigned LEB128. */
  number(): number {
    let value = 0;
    for (let shift = 0; shift < 70; shift += 7) {
      const byte = this.byte();
      value += (byte & 0x7f) * 2 ** shift;
      if (byte < 0x80) return value;
    }
    throw damaged();
  }

  name(): Buffer {
    const { buffer, byteOffset, length } = this.take(this.number());
    return Buffer.from(buffer, byteOffset, length);
  }
}

function leb128(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...leb128(value >>> 7)];
}

/** The engine refuses a module with a second section of the same kind, so the first is the only one that counts. */
function findSection(bytes: Uint8Array, wanted: number): { start: number; body: Cursor } | undefined {
  const cursor = new Cursor(bytes, HEADER_BYTES, bytes.length);
  while (cursor.at < cursor.end) {
    const start = cursor.at;
    const id = cursor.byte();
    const { length } = cursor.take(cursor.number());
    if (id === wanted) return { start, body: new Cursor(bytes, cursor.at - length, cursor.at) };
  }
  return undefined;
}

/** The module, with a maximum on its memory. Several memories share the limit equally. */
export function limitMemory(bytes: Uint8Array, limit: number): Uint8Array {
  const section = findSection(bytes, MEMORY_SECTION);
  if (!section) return Uint8Array.from(bytes);
  const { start, body } = section;
  const count = body.number();
  const share = Math.min(MOST_PAGES, Math.floor(limit / PAGE_BYTES / count));
  if (count > 100) throw damaged();
  const limited = [count];
  for (let index = 0; index < count; index++) {
    const flags = body.byte();
    if (flags & ~KNOWN_FLAGS) throw damaged();
    const initial = body.number();
    const maximum = flags & HAS_MAXIMUM ? body.number() : share;
    if (initial > share) {
      const needed = formatBytes(initial * count * PAGE_BYTES);
      throw new ReflowError(
        "MEMORY_LIMIT",
        `the module needs ${needed} to start, over its memoryLimit of ${formatBytes(limit)}`,
        {
          hint: "raise memoryLimit, or --memory-limit",
        },
      );
    }
    limited.push(flags | HAS_MAXIMUM, ...leb128(initial), ...leb128(Math.min(maximum, share)));
  }
  const rewritten = Uint8Array.from([MEMORY_SECTION, ...leb128(limited.length), ...limited]);
  return Buffer.concat([bytes.subarray(0, start), rewritten, bytes.subarray(body.end)]);
}

/** Changes, in place, the module that some functions are imported from. The two names must be equally long. */
export function moveImports(bytes: Uint8Array, from: string, to: string, functions: readonly string[]): void {
  const body = findSection(bytes, IMPORT_SECTION)?.body;
  for (let left = body?.number() ?? 0; body && left > 0; left--) {
    const [module, name] = [body.name(), body.name()];
    // A module that imports anything but functions cannot be instantiated anyway.
    if (body.byte() !== 0) return;
    body.number();
    if (module.toString() === from && functions.includes(name.toString())) module.write(to);
  }
}

/** Renames exports in place, each to a name that is equally long. */
export function renameExports(bytes: Uint8Array, names: ReadonlyMap<string, string>): void {
  const body = findSection(bytes, EXPORT_SECTION)?.body;
  for (let left = body?.number() ?? 0; body && left > 0; left--) {
    const name = body.name();
    body.byte();
    body.number();
    name.write(names.get(name.toString()) ?? "");
  }
}
