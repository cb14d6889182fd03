import { ed25519 } from "@noble/curves/ed25519.js";
import { sha256 } from "@noble/hashes/sha2.js";

// As much of Node's as checking a bundle takes. The browser's own is asynchronous, and absent from plain HTTP pages.

/** What comes before the key in the DER of an Ed25519 public key. */
const SPKI_PREFIX = "302a300506032b6570032100";

interface PublicKey {
  readonly type: "public";
  readonly asymmetricKeyType: "ed25519";
  readonly bytes: Buffer;
  export(): { x: string };
}

export function createHash(): { update(data: Uint8Array): { digest(): string } } {
  return { update: (data) => ({ digest: () => Buffer.from(sha256(data)).toString("hex") }) };
}

function bytesInPem(pem: string): Buffer {
  const [, body = ""] = /-----BEGIN PUBLIC KEY-----([^-]*)-----END/.exec(pem) ?? [];
  const der = Buffer.from(body, "base64").toString("hex");
  return Buffer.from(der.startsWith(SPKI_PREFIX) ? der.slice(SPKI_PREFIX.length) : "", "hex");
}

export function createPublicKey(source: string | { key: { x: string } }): PublicKey {
  const bytes = typeof source === "string" ? bytesInPem(source) : Buffer.from(source.key.x, "base64");
  const x = bytes.toString("base64").replaceAll("+", "-").replaceAll("/", "_").replace(/=+$/, "");
  if (bytes.length !== 32) throw new Error("it is no Ed25519 key");
  return { type: "public", asymmetricKeyType: "ed25519", bytes, export: () => ({ x }) };
}

export function verify(_algorithm: null, data: Uint8Array, key: PublicKey, signature: Uint8Array): boolean {
  return ed25519.verify(signature, data, key.bytes, { zip215: false });
}
