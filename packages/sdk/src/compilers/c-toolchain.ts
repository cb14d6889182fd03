import { existsSync } from "node:fs";
import { join } from "node:path";
import { hostTriple } from "#bundle";
import { type Platform, platformOf } from "#bundle/internal";
import type { ReflowError } from "#graph";
import { toolchainMissing } from "./compiler.js";

export type Language = "C" | "C++";

/** A program, and the arguments that always follow it. */
export type Command = readonly [string, ...string[]];

/** How one language is compiled and linked for one triple. */
export interface Toolchain {
  readonly command: Command;
  readonly compileFlags: readonly string[];
  readonly linkFlags: readonly string[];
  /** The command that installs the compiler. */
  readonly install: string;
  /** Names what is lacking, from what the compiler said when it could not build an empty library. */
  lacking(stderr: string): ReflowError;
}

const WASM_STACK_BYTES = 1 << 20;

/** Debian's names for the processors that it calls differently. */
const GNU_ARCHITECTURES: Partial<Record<string, string>> = { armv7: "arm", riscv64gc: "riscv64" };

const apt = (packages: string): string => `apt install ${packages} (on Debian or Ubuntu)`;

/** `CC` may be a path with spaces, or a command such as `ccache gcc`. */
function hostCommand(language: Language): Command {
  const value = process.env[language === "C" ? "CC" : "CXX"]?.trim() || (language === "C" ? "cc" : "c++");
  return existsSync(value) ? [value] : (value.split(/\s+/) as [string, ...string[]]);
}

function hostInstall(language: Language): string {
  if (process.platform === "darwin") return "xcode-select --install";
  if (process.platform === "win32") return "pacman -S mingw-w64-ucrt-x86_64-gcc (in MSYS2)";
  return apt(language === "C" ? "gcc libc6-dev" : "g++");
}

type NativeCompiler = Pick<Toolchain, "command" | "install">;

function nativeCompiler(triple: string, target: Platform, language: Language): NativeCompiler | undefined {
  const host = platformOf(hostTriple());
  const driver = language === "C" ? "gcc" : "g++";
  if (triple === hostTriple()) return { command: hostCommand(language), install: hostInstall(language) };
  if (target.system === "macos" && host?.system === "macos") {
    const arch = target.arch === "aarch64" ? "arm64" : target.arch;
    return { command: [...hostCommand(language), "-arch", arch], install: hostInstall(language) };
  }
  if (target.system === "windows" && target.arch === "x86_64")
    return { command: [`x86_64-w64-mingw32-${driver}`], install: apt(`${driver}-mingw-w64-x86-64`) };
  if (target.system !== "linux") return undefined;
  const prefix = `${GNU_ARCHITECTURES[target.arch] ?? target.arch}-linux-${triple.split("-").at(-1)}`;
  const command: Command = [`${prefix}-${driver}`];
  if (target.libc === "glibc") return { command, install: apt(`${driver}-${prefix.replace("_", "-")}`) };
  if (language === "C" && target.arch === host?.arch)
    return { command: ["musl-gcc"], install: apt("musl-tools") };
  return { command, install: `make TARGET=${prefix} install (in musl-cross-make)` };
}

function nativeLinkFlags({ system }: Platform): string[] {
  if (system === "macos")
    return ["-dynamiclib", "-undefined", "dynamic_lookup", "-Wl,-install_name,pack.node,-S,-x,-dead_strip"];
  if (system === "windows") return ["-shared", "-static", "-s", "-Wl,--no-insert-timestamp"];
  // Bound lazily, a function that is defined nowhere would kill the host at its first call.
  return ["-shared", "-s", "-Wl,-z,now", "-lm"];
}

function wasmToolchain(language: Language): Toolchain {
  const sdk = process.env.WASI_SDK_PATH;
  const driver = language === "C" ? "clang" : "clang++";
  const everything = "clang lld wasi-libc libclang-rt-dev-wasm32";
  const install = (packages: string): string =>
    sdk ? `a wasi-sdk release, unpacked at ${sdk} (WASI_SDK_PATH)` : `${apt(packages)}, or set WASI_SDK_PATH`;
  return {
    // The clang of a wasi-sdk knows its own target and sysroot.
    command: sdk ? [join(sdk, "bin", driver)] : [driver, "--target=wasm32-wasi"],
    // WASI's C++ library is built without exceptions.
    compileFlags: language === "C" ? [] : ["-fno-exceptions"],
    // With the stack first, an overflow runs off the memory and traps, rather than into the data.
    linkFlags: ["-mexec-model=reactor", `-Wl,--stack-first,-z,stack-size=${WASM_STACK_BYTES},--strip-all`],
    install: install(everything),
    lacking(stderr) {
      if (/"wasm-ld[^"]*" doesn't exist|posix_spawn failed/.test(stderr))
        return toolchainMissing("the linker wasm-ld", install("lld"));
      if (stderr.includes("libclang_rt"))
        return toolchainMissing("clang's WASM runtime", install("libclang-rt-dev-wasm32"));
      if (/'cstdlib' file not found|-lc\+\+/.test(stderr))
        return toolchainMissing("libc++ for WASM", install("libc++-14-dev-wasm32 libc++abi-14-dev-wasm32"));
      return toolchainMissing("wasi-libc", install(everything));
    },
  };
}

/** Nothing if no usual compiler on this host makes binaries for `triple`. */
export function findToolchain(triple: string, language: Language): Toolchain | undefined {
  const target = platformOf(triple);
  if (target?.system === "wasm") return wasmToolchain(language);
  const compiler = target && nativeCompiler(triple, target, language);
  if (!compiler) return undefined;
  return {
    ...compiler,
    // A C++ exception may have to pass through C.
    compileFlags: ["-fvisibility=hidden", "-fexceptions", ...(target.system === "windows" ? [] : ["-fPIC"])],
    linkFlags: nativeLinkFlags(target),
    lacking: () =>
      toolchainMissing(`the linker or the ${language} library of ${compiler.command[0]}`, compiler.install),
  };
}
