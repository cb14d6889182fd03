import { type KeyObject, sign, verify } from "node:crypto";
import { ReflowError } from "#graph";
import { decodeText, isRecord, parseJson, stringifyJson } from "#graph/internal";
import { isPublicKeyText, publicKeyText, readPublicKey } from "./keys.js";

export const SIGNATURES_FILE = "signatures.json";
const SIGNATURES_VERSION = 1;
const MOST_SIGNATURES = 16;
/** Keeps a signature from passing for one over anything else that the same key signs. */
const CONTEXT = Buffer.from("reflow-ts pack manifest\n");

export interface Signature {
  readonly key: string;
  /** In base64. */
  readonly signature: string;
  /** The manifest that was signed, in base64, once the bundle has been stripped and its own differs. */
  readonly manifest?: string;
}

export function jsonFile(value: unknown): Buffer {
  return Buffer.from(`${stringifyJson(value, 2)}\n`);
}

/** The bytes of a manifest with only these targets. Verifying depends on them being the same in every release. */
export function keepTargets(manifest: Uint8Array, keep: readonly string[]): Buffer {
  const json = parseJson(decodeText(manifest)) as { targets: Record<string, unknown> };
  const targets = Object.entries(json.targets).filter(([triple]) => keep.includes(triple));
  return jsonFile({ ...json, targets: Object.fromEntries(targets) });
}

function invalid(problem: string): ReflowError {
  return new ReflowError("SIGNATURE_INVALID", problem, {
    hint: "the bundle was changed after it was signed; get it again from its publisher",
  });
}

function isSignature(value: unknown): value is Signature {
  return (
    isRecord(value) &&
    isPublicKeyText(value.key) &&
    typeof value.signature === "string" &&
    typeof (value.manifest ?? "") === "string"
  );
}

export function parseSignatures(file: Uint8Array): Signature[] {
  let json: unknown;
  try {
    json = parseJson(decodeText(file));
  } catch {
    throw invalid(`${SIGNATURES_FILE} is not JSON`);
  }
  const { version, signatures } = isRecord(json) ? json : { version: undefined, signatures: undefined };
  // A later kind of signature cannot be checked here, so it vouches for nothing. The pack still loads.
  if (typeof version === "number" && version > SIGNATURES_VERSION) return [];
  if (Array.isArray(signatures) && signatures.length <= MOST_SIGNATURES && signatures.every(isSignature))
    return signatures;
  throw invalid(`${SIGNATURES_FILE} is malformed`);
}

export function signaturesFile(signatures: readonly Signature[]): Buffer {
  return jsonFile({ version: SIGNATURES_VERSION, signatures });
}

export function signManifest(manifest: Uint8Array, key: KeyObject): Signature {
  return {
    key: publicKeyText(key),
    signature: sign(null, Buffer.concat([CONTEXT, manifest]), key).toString("base64"),
  };
}

/** Throws unless `manifest` is the signed one, or exactly the signed one with only `triples` left of its targets. */
export function checkSignature(
  { key, signature, manifest: original }: Signature,
  manifest: Buffer,
  triples: readonly string[],
): void {
  const signed = original === undefined ? manifest : Buffer.from(original, "base64");
  const holds = (): boolean =>
    verify(null, Buffer.concat([CONTEXT, signed]), readPublicKey(key), Buffer.from(signature, "base64")) &&
    (original === undefined || keepTargets(signed, triples).equals(manifest));
  try {
    if (holds()) return;
  } catch {
    // Whatever cannot even be read does not hold.
  }
  throw invalid(`the signature by ${key} does not match the manifest`);
}
