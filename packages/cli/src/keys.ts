import { publicKeyText, readLimited, readPublicKey } from "#bundle/internal";
import { decodeText, errorAt } from "#graph/internal";

const MOST_KEY_BYTES = 2 ** 16;

/** Reads a key file, and puts its name in front of any error. */
export async function readKeyFile<Key>(path: string, parse: (text: string) => Key): Promise<Key> {
  const bytes = await readLimited(path, MOST_KEY_BYTES);
  try {
    return parse(decodeText(bytes));
  } catch (error) {
    throw errorAt(path, error, "KEY_INVALID");
  }
}

/** The values of `--trust`, each a public key or a file that holds one. */
export async function trustedKeys(values: readonly string[] | undefined): Promise<string[] | undefined> {
  const read = async (value: string): Promise<string> =>
    publicKeyText(
      value.startsWith("ed25519:") || value.includes("-----")
        ? readPublicKey(value)
        : await readKeyFile(value, readPublicKey),
    );
  return values && Promise.all(values.map(read));
}
