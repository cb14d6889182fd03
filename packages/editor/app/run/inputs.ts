import { reviveInput } from "@reflow-ts/core/internal";
import { decodeText, errorAt, parseJson, quote } from "@reflow-ts/graph/internal";
import { plainType } from "../view.js";
import type { RunInput } from "./messages.js";

function jsonOrText(line: string): unknown {
  try {
    return parseJson(line);
  } catch {
    return line;
  }
}

/** As the server takes them. A string port gets text as it is. Others get it as JSON if it is that, and no blank lines. */
export async function packetsOf({ port, type, source, form }: RunInput): Promise<unknown[]> {
  if (source === "") return [];
  const bytes =
    typeof source === "string"
      ? new TextEncoder().encode(source)
      : new Uint8Array(await source.arrayBuffer());
  if (form === "bytes")
    return [{ type: plainType(type) === "stream" ? "StreamHandle" : "Bytes", data: bytes }];
  try {
    const text = decodeText(bytes);
    const pieces = form === "whole" ? [text] : text.replace(/(\r\n|\r|\n)$/, "").split(/\r\n|\r|\n/);
    return plainType(type) === "string"
      ? pieces
      : pieces.filter((piece) => piece.trim() !== "").map(jsonOrText);
  } catch (error) {
    throw errorAt(`input ${quote(port)}`, error, "TEXT_ENCODING");
  }
}

/** As a network takes them. */
export async function messagesOf(input: RunInput): Promise<unknown[]> {
  return (await packetsOf(input)).map(reviveInput);
}
