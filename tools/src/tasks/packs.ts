import { relative } from "node:path";
import { buildMediaPack, buildMlPack, buildTextPack } from "../packs.js";
import { succeeds } from "../processes.js";

export default async function packs(): Promise<void> {
  const hasRust = succeeds("cargo", ["--version"]);
  for (const build of [buildTextPack, buildMlPack, ...(hasRust ? [buildMediaPack] : [])]) {
    const { file, targets } = await build();
    console.error(`built ${relative(process.cwd(), file)} for ${targets.join(", ")}`);
  }
  if (!hasRust) console.error("left out: the media pack, for lack of Rust");
}
