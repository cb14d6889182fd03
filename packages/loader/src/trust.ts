import { isStringList, packLabel, publicKeyText, readPublicKey } from "#bundle/internal";
import { ReflowError } from "#graph";
import { checkOptionNames } from "#graph/internal";
import type { TrustPolicy } from "./pack.js";
import type { PackFile } from "./pack-file.js";
import type { Candidate } from "./targets.js";

export function checkTrustPolicy(trust: TrustPolicy): void {
  checkOptionNames(trust, ["keys", "native", "js"], "trust");
  const { keys = [], native = true, js = true } = trust;
  if (isStringList(keys) && typeof native === "boolean" && typeof js === "boolean") return;
  throw new ReflowError("OPTION_INVALID", "trust is not a valid policy", {
    hint: "keys is an array of public keys; native and js are true or false",
  });
}

/** Throws unless one of the keys has signed the pack, and every binary in it is the one that was signed. */
export function checkSigned({ manifest, signers, read }: PackFile, keys: readonly string[]): void {
  const trusted = keys.map((key) => publicKeyText(readPublicKey(key)));
  if (!signers.some((signer) => trusted.includes(signer))) {
    const problem = signers.length > 0 ? "is not signed by a trusted key" : "is not signed";
    throw new ReflowError("PACK_UNTRUSTED", `${packLabel(manifest)} ${problem}`, {
      hint: [
        ...signers.map((signer) => `it is signed by ${signer}`),
        "get a signed copy from its publisher, or trust their key",
      ],
    });
  }
  for (const { file } of Object.values(manifest.targets)) read(file);
}

/** The candidates that the policy allows. Throws if it refuses the pack. */
export function applyTrust(
  file: PackFile,
  candidates: readonly Candidate[],
  trust: TrustPolicy,
): Candidate[] {
  if (trust.keys) checkSigned(file, trust.keys);
  const forbidden = [trust.native === false && "napi", trust.js === false && "js"];
  const allowed = candidates.filter(({ build }) => !forbidden.includes(build.kind as string));
  if (allowed.length > 0) return allowed;
  const triples = candidates.map(({ triple }) => triple).join(" and ");
  throw new ReflowError(
    "PACK_UNTRUSTED",
    `${packLabel(file.manifest)} could run only as ${triples}, which the trust policy forbids`,
    {
      hint: "use a WASM build of it, or allow that kind of code",
    },
  );
}
