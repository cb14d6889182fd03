import { JS_TARGET, WASM_TRIPLE } from "#bundle/internal";
import { ReflowError } from "#graph";
import { readProject } from "./pack-project.js";
import { isWasm } from "./triple-names.js";

/** One job of the release workflow. */
export interface ReleaseJob {
  readonly target: string;
  /** A GitHub-hosted runner that can run what it builds, so that the build is tested there. */
  readonly runner: string;
  /** What must be installed first: a `[build.…]` table's name, or `prebuilt`. */
  readonly toolchain: string;
}

/** The oldest runners, because an addon needs the glibc or the macOS that it was built on. */
const NATIVE_RUNNERS = new Map([
  ["x86_64-unknown-linux-gnu", "ubuntu-22.04"],
  ["aarch64-unknown-linux-gnu", "ubuntu-22.04-arm"],
  ["x86_64-unknown-linux-musl", "ubuntu-24.04"],
  ["x86_64-apple-darwin", "macos-15-intel"],
  ["aarch64-apple-darwin", "macos-15"],
  ["x86_64-pc-windows-msvc", "windows-2022"],
]);
const OTHER_RUNNER = "ubuntu-24.04";

/** The jobs that build a pack for release. A pack that builds any native target is built for all the usual ones. */
export async function planRelease(manifest: string, tag: string | undefined): Promise<ReleaseJob[]> {
  const { compilers, prebuilt, fields, file } = await readProject(manifest);
  if (tag !== undefined && tag.replace(/^v/, "") !== fields.version) {
    throw new ReflowError(
      "PACK_TOML_INVALID",
      `the tag is ${tag}, but ${file} has version ${fields.version}`,
      {
        hint: `tag the release v${fields.version}, or change the version`,
      },
    );
  }
  const toolchains = new Map<string, string>();
  for (const { table, targets } of compilers.toReversed()) {
    const isNative = (triple: string): boolean => triple !== JS_TARGET && !isWasm(triple);
    const portable = [WASM_TRIPLE, JS_TARGET].filter((triple) => targets.includes(triple));
    for (const triple of [...(targets.some(isNative) ? NATIVE_RUNNERS.keys() : []), ...portable])
      toolchains.set(triple, table);
  }
  for (const { triple } of prebuilt) toolchains.set(triple, "prebuilt");
  // Only graphs: any one job can bundle them.
  if (toolchains.size === 0 && compilers.length === 0) toolchains.set(JS_TARGET, "prebuilt");
  const jobs = [...toolchains].map(([target, toolchain]) => ({
    target,
    runner: NATIVE_RUNNERS.get(target) ?? OTHER_RUNNER,
    toolchain,
  }));
  return jobs.sort((a, b) => (a.target < b.target ? -1 : 1));
}
