import { createPrivateKey, createPublicKey, generateKeyPairSync, type KeyObject } from "node:crypto";
import { ReflowError } from "#graph";

const PREFIX = "ed25519:";
const PUBLIC_KEY = /^ed25519:[\w-]{43}$/;

export function isPublicKeyText(text: unknown): text is string {
  return typeof text === "string" && PUBLIC_KEY.test(text);
}

/** A public key on one line: `ed25519:` and its 32 bytes in base64url. */
export function publicKeyText(key: KeyObject): string {
  return PREFIX + (key.type === "private" ? createPublicKey(key) : key).export({ format: "jwk" }).x;
}

function ed25519(create: () => KeyObject, what: string, hint: string): KeyObject {
  try {
    const key = create();
    if (key.asymmetricKeyType === "ed25519") return key;
  } catch {
    // The text may be a secret, so neither it nor an error that could quote it is passed on.
  }
  throw new ReflowError("KEY_INVALID", `that is not an Ed25519 ${what} key`, { hint });
}

/** Takes the one-line form or PEM. */
export function readPublicKey(text: string): KeyObject {
  const line = String(text).trim();
  if (line.includes("PRIVATE KEY")) {
    throw new ReflowError("KEY_INVALID", "that is a private key", {
      hint: "keep it secret, and give the .pub file instead",
    });
  }
  const source = isPublicKeyText(line)
    ? { format: "jwk" as const, key: { kty: "OKP", crv: "Ed25519", x: line.slice(PREFIX.length) } }
    : line;
  return ed25519(
    () => createPublicKey(source),
    "public",
    "give the line that `reflow-pack keygen` printed, which is also in its .pub file",
  );
}

export function readPrivateKey(pem: string): KeyObject {
  return ed25519(
    () => createPrivateKey(pem.trim()),
    "private",
    "give the .key file that `reflow-pack keygen` wrote",
  );
}

export function generateKeys(): { privateKey: string; publicKey: string } {
  const { privateKey } = generateKeyPairSync("ed25519");
  return {
    privateKey: privateKey.export({ format: "pem", type: "pkcs8" }).toString(),
    publicKey: publicKeyText(privateKey),
  };
}
