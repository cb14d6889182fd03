import { type Command, Option } from "commander";
import { createProgram, repeatable, runProgram } from "./program.js";

const program = createProgram("reflow-pack", "Creates, builds, tests and inspects .rflpack bundles.");
const JSON_OPTION = ["--json", "print the result as JSON"] as const;

// Each command's code is imported when it runs, so that none pays for the others.

program
  .command("abi")
  .description("print this host's ABI version and triple")
  .option(...JSON_OPTION)
  .action(async (options) => (await import("./commands/abi.js")).abi(options));

program
  .command("new")
  .description("write a working pack into a folder")
  .argument("<folder>")
  .requiredOption("--lang <language>", "rust, assemblyscript, typescript or c")
  .option("--name <name>", "the pack's name, if not the folder's")
  .option(...JSON_OPTION)
  .action(async (folder, options) => (await import("./commands/new.js")).create(folder, options));

function building(name: string): Command {
  return program
    .command(name)
    .option("--manifest <file>", "the pack's manifest", "Reflow.pack.toml")
    .option("--out-dir <folder>", "where the bundle goes", "target")
    .option("--target <target>", 'build only this triple, "native", "wasm" or "js"; repeatable', repeatable)
    .option(...JSON_OPTION);
}

building("build")
  .description("compile a pack's sources, check its binaries, and write its bundle")
  .action(async (options) => (await import("./commands/build.js")).build(options));

building("test")
  .description("build the pack, and run its cases on every target that this host can run")
  .argument("[file]", "a bundle to test instead of building one")
  .option("--cases <file>", "the cases, if not cases.json beside the manifest")
  .action(async (file, options) => (await import("./commands/test.js")).test(file, options));

program
  .command("inspect")
  .description("show what a bundle holds and what this host would load, without running it")
  .argument("<file>", "a bundle's path or URL")
  .option(...JSON_OPTION)
  .addOption(new Option("--types", "print TypeScript declarations of its templates").conflicts("json"))
  .action(async (file, options) => (await import("./commands/inspect.js")).inspect(file, options));

program
  .command("unpack")
  .description("check a bundle's digests, and write its files into a folder")
  .argument("<file>", "a bundle's path or URL")
  .argument("<folder>")
  .option(...JSON_OPTION)
  .action(async (file, folder, options) =>
    (await import("./commands/unpack.js")).unpack(file, folder, options),
  );

program
  .command("strip")
  .description("write a copy of a bundle with only some of its targets")
  .argument("<file>", "a bundle's path or URL")
  .requiredOption("--keep <target>", 'a triple, "native", "wasm" or "js"; repeatable', repeatable)
  .option("--out <file>", "where the copy goes, if not NAME-VERSION.stripped.rflpack")
  .option(...JSON_OPTION)
  .action(async (file, options) => (await import("./commands/strip.js")).strip(file, options));

await runProgram(program);
