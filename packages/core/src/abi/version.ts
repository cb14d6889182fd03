/** `major * 1000 + minor`. */
export const ABI_VERSION = 1000;

/** The pack ABI version of this release. */
export function packAbiVersion(): number {
  return ABI_VERSION;
}

/** A host loads any pack of its major version whose minor is not newer. */
export function isAbiCompatible(pack: number, host: number = ABI_VERSION): boolean {
  return Number.isInteger(pack) && Math.floor(pack / 1000) === Math.floor(host / 1000) && pack <= host;
}
