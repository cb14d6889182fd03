import { reviveMessage } from "@reflow-ts/core/internal";
import type { PortType } from "@reflow-ts/graph";
import { decodeText, errorAt, parseJson, quote } from "@reflow-ts/graph/internal";
import type { RunInput } from "./messages.js";

const BINARY = ["bytes", "encoded", "stream"];
const plainType = (type: PortType): string => (type.type === "option" ? plainType(type.value) : type.type);

function jsonOrText(line: string): unknown {
  try {
    return parseJson(line);
  } catch {
    return line;
  }
}

/** A string port gets each line as it is. Others get it as JSON if it is that, and no blank lines. */
export async function packetsOf({ port, type, source }: RunInput): Promise<unknown[]> {
  const bytes =
    typeof source === "string"
      ? new TextEncoder().encode(source)
      : new Uint8Array(await source.arrayBuffer());
  if (BINARY.includes(plainType(type))) return source === "" ? [] : [{ type: "Bytes", data: bytes }];
  try {
    const lines = decodeText(bytes).split(/\r\n|\r|\n/);
    if (lines.at(-1) === "") lines.pop();
    return plainType(type) === "string" ? lines : lines.filter((line) => line.trim() !== "").map(jsonOrText);
  } catch (error) {
    throw errorAt(`input ${quote(port)}`, error, "TEXT_ENCODING");
  }
}

/** As a network takes them. */
export async function messagesOf(input: RunInput): Promise<unknown[]> {
  const packets = (await packetsOf(input)).map(reviveMessage);
  return plainType(input.type) === "stream"
    ? packets.map((each) => new Blob([(each as { data: Uint8Array<ArrayBuffer> }).data]).stream())
    : packets;
}
