import { open, rm } from "node:fs/promises";
import {
  fileError,
  generateKeys,
  publicKeyText,
  readPrivateKey,
  signBundle,
  writeAtomically,
} from "#bundle/internal";
import { ReflowError } from "#graph";
import { checkNotForeign, checkSigned, openBundle, openPackFile, readSource } from "#loader/internal";
import { readKeyFile, trustedKeys } from "../keys.js";
import { note, print, printJson, usageError } from "../program.js";

async function writeNew(path: string, text: string, mode: number): Promise<void> {
  const file = await open(path, "wx", mode).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "EEXIST") throw fileError("write", path, error);
    throw new ReflowError("FILE_EXISTS", `${path} already exists`, {
      hint: "a key is never replaced; choose another name",
    });
  });
  await file.writeFile(text).finally(() => file.close());
}

export async function keygen(name: string, { json }: { json?: boolean }): Promise<void> {
  const { privateKey, publicKey } = generateKeys();
  const files = { private_key_file: `${name}.key`, public_key_file: `${name}.pub` };
  await writeNew(files.private_key_file, privateKey, 0o600);
  await writeNew(files.public_key_file, `${publicKey}\n`, 0o644).catch(async (error: unknown) => {
    await rm(files.private_key_file);
    throw error;
  });
  if (json) return printJson({ public_key: publicKey, ...files });
  note(
    `wrote ${files.private_key_file}, which must stay secret, and ${files.public_key_file}, for the pack's users`,
  );
  print(publicKey);
}

export async function sign(
  file: string,
  { key, out = file, json }: { key?: string; out?: string; json?: boolean },
): Promise<void> {
  const fromEnvironment = process.env.REFLOW_PACK_SIGNING_KEY;
  if (key === undefined && !fromEnvironment)
    throw usageError(
      "there is no key to sign with",
      "give --key FILE, or put the key's text in REFLOW_PACK_SIGNING_KEY",
    );
  if (/^(https?|file):/i.test(out))
    throw usageError("an address cannot be signed in place", "give --out FILE");
  const privateKey =
    key === undefined ? readPrivateKey(fromEnvironment as string) : await readKeyFile(key, readPrivateKey);
  const bundle = openBundle(await readSource(file));
  checkNotForeign(bundle.manifest);
  await writeAtomically(out, signBundle(bundle, privateKey));
  if (json) return printJson({ file: out, signer: publicKeyText(privateKey) });
  note(`signed by ${publicKeyText(privateKey)}`);
  print(out);
}

export async function verify(
  file: string,
  { trust, json }: { trust?: string[]; json?: boolean },
): Promise<void> {
  const keys = await trustedKeys(trust);
  const pack = openPackFile(await readSource(file));
  checkSigned(pack, keys ?? pack.signers);
  const { name, version } = pack.manifest;
  if (json) return printJson({ name, version, signers: pack.signers, trusted: keys !== undefined });
  print(`${name} ${version} is intact, and signed by ${pack.signers.join(", ")}`);
  if (!keys) note("note: anyone can sign a bundle; give --trust KEY to check who did");
}
