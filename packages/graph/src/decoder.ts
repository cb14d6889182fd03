export interface Decoder {
  readonly encoding: string;
  /** Throws on bytes that are not valid. The last call has no chunk. */
  decode(chunk: Uint8Array | undefined, options: { stream: boolean }): string;
}

/** How many bytes at the end are the beginning of a character. */
function unfinishedBytes(bytes: Uint8Array): number {
  for (let count = 1; count <= Math.min(3, bytes.length); count++) {
    const byte = bytes[bytes.length - count] as number;
    if (byte < 0x80) return 0;
    if (byte >= 0xc0) return count < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? count : 0;
  }
  return 0;
}

/** Node's streaming decoder is slower than its other one, and gives two bytes to every character, which slows all that follows. */
class Utf8Decoder implements Decoder {
  readonly encoding = "utf-8";
  readonly #whole = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  #held = new Uint8Array(0);
  #begun = false;

  decode(chunk: Uint8Array | undefined): string {
    let bytes = chunk ?? this.#held;
    if (chunk && this.#held.length > 0) {
      bytes = new Uint8Array(this.#held.length + chunk.length);
      bytes.set(this.#held);
      bytes.set(chunk, this.#held.length);
    }
    const end = bytes.length - (chunk ? unfinishedBytes(bytes) : 0);
    this.#held = Uint8Array.from(bytes.subarray(end));
    const text = this.#whole.decode(bytes.subarray(0, end));
    const hasMark = !this.#begun && text.startsWith("\uFEFF");
    this.#begun ||= text !== "";
    return hasMark ? text.slice(1) : text;
  }
}

export function decoderFor(encoding: string): Decoder {
  const decoder = new TextDecoder(encoding, { fatal: true });
  return decoder.encoding === "utf-8" ? new Utf8Decoder() : decoder;
}
