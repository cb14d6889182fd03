import { readFileSync } from "node:fs";
import { familySync, MUSL, versionSync } from "detect-libc";

const ARCHITECTURES: Partial<Record<string, string>> = {
  x64: "x86_64",
  arm64: "aarch64",
  ia32: "i686",
  arm: "armv7",
  riscv64: "riscv64gc",
  ppc64: "powerpc64le",
  loong64: "loongarch64",
};

/** The triple of a Node process, from `process.arch`, `process.platform` and whether it runs on musl. */
export function tripleOf(nodeArch: string, platform: string, musl: boolean): string {
  const arch = ARCHITECTURES[nodeArch] ?? nodeArch;
  if (platform === "darwin") return `${arch}-apple-darwin`;
  if (platform === "win32") return `${arch}-pc-windows-msvc`;
  if (platform !== "linux") return `${arch}-unknown-${platform}`;
  return `${arch}-unknown-linux-${musl ? "musl" : "gnu"}${arch === "armv7" ? "eabihf" : ""}`;
}

let triple: string | undefined;

/** The triple whose native addons this process can load. */
export function hostTriple(): string {
  triple ??= tripleOf(process.arch, process.platform, familySync() === MUSL);
  return triple;
}

/** detect-libc reads only the start of this script, which on Debian lacks the version, and then takes a slow way. */
function versionInLdd(): string | undefined {
  try {
    return /^\s*echo 'ldd \(.*\) (\d+\.\d+)'$/m.exec(readFileSync("/usr/bin/ldd", "latin1"))?.[1];
  } catch {
    return undefined;
  }
}

/** Such as `"2.36"`, on a host with glibc. */
export function hostGlibc(): string | undefined {
  return (hostTriple().includes("linux-gnu") && (versionInLdd() ?? versionSync())) || undefined;
}
