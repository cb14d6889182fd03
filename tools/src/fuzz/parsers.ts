import { Bundle, checkBinary, parseManifest, parseSignatures } from "@reflow-ts/bundle/internal";
import { decodeText, parseJson } from "@reflow-ts/graph/internal";
import {
  limitMemory,
  moveImports,
  renameExports,
  restoreRequest,
  splitFrames,
} from "@reflow-ts/loader/internal";
import { FrameReader } from "reflow-ts/abi";
import { mutateBytes, mutateJson, type Random } from "./mutate.js";

export interface Parser {
  mutate(sample: Uint8Array, random: Random): Buffer;
  /** It may return, or throw a ReflowError. */
  parse(input: Buffer): unknown;
}

function mutateFrame(sample: Uint8Array, random: Random): Buffer {
  const frame = mutateBytes(sample, random);
  if (frame.length >= 4 && random(8) > 0) frame.writeUInt32LE(frame.length);
  return frame;
}

function readFrame(frame: Buffer): void {
  const reader = new FrameReader(frame);
  reader.integerResults(0, 1000);
  reader.stringResults(1000, true).strings?.decode();
  while (reader.next() !== "end");
}

function splitInChunks(bytes: Buffer): void {
  const take = splitFrames(restoreRequest);
  for (let at = 0; at < bytes.length; at += 7) take(bytes.subarray(at, at + 7));
}

function editModule(module: Buffer): void {
  const bytes = limitMemory(module, 1 << 26);
  moveImports(bytes, "reflow", "wolfer", ["guard"]);
  renameExports(bytes, new Map([["memory", "yromem"]]));
}

export const PARSERS = {
  frames: { mutate: mutateFrame, parse: readFrame },
  pipes: { mutate: mutateFrame, parse: splitInChunks },
  manifests: { mutate: mutateJson, parse: (input) => parseManifest(parseJson(decodeText(input))) },
  signatures: { mutate: mutateJson, parse: parseSignatures },
  bundles: { mutate: mutateBytes, parse: (input) => new Bundle(input).checkDigests() },
  headers: { mutate: mutateBytes, parse: (input) => checkBinary(input, "x86_64-unknown-linux-gnu") },
  modules: { mutate: mutateBytes, parse: editModule },
} satisfies Record<string, Parser>;

export type ParserName = keyof typeof PARSERS;
