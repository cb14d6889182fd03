import { relative } from "node:path";
import { buildTextPack } from "../packs.js";

export default async function setup(): Promise<void> {
  const { file, targets } = await buildTextPack();
  console.error(`built ${relative(process.cwd(), file)} for ${targets.join(", ")}`);
}
