import { ReflowError } from "./error.js";

const UTF8 = new TextDecoder("utf-8", { fatal: true });

/** The encoding that a file's first bytes mark: by a byte-order mark, or by UTF-16's zero bytes. */
export function detectEncoding(head: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
  const [first, second, third, fourth] = head;
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0)) {
    throw new ReflowError("TEXT_ENCODING", "the file is UTF-32 or binary data", { hint: "save it as UTF-8" });
  }
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  if (second === 0) return "utf-16le";
  if (first === 0 && second !== undefined) return "utf-16be";
  return "utf-8";
}

/** The text of a file saved as UTF-8 or UTF-16, with or without a byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = detectEncoding(bytes);
  try {
    return (encoding === "utf-8" ? UTF8 : new TextDecoder(encoding, { fatal: true })).decode(bytes);
  } catch (cause) {
    const lenient = new TextDecoder(encoding).decode(bytes);
    const line = lenient.slice(0, lenient.indexOf("\uFFFD")).split("\n").length;
    throw new ReflowError("TEXT_ENCODING", `line ${line} is not valid ${encoding.toUpperCase()}`, {
      hint: "the file is probably in a legacy code page; save it as UTF-8",
      cause,
    });
  }
}

/** Text from a file or a pack, made safe for a terminal: control characters but newline and tab are escaped. */
export function printable(text: string): string {
  return text.replace(
    /[^\P{Cc}\n\t]/gu,
    (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
}
