import { createProgram, repeatable, runProgram } from "./program.js";

const program = createProgram("reflow-pack", "Builds and inspects .rflpack bundles.");
const JSON_OPTION = ["--json", "print the result as JSON"] as const;

// Each command's code is imported when it runs, so that none pays for the others.

program
  .command("abi")
  .description("print this host's ABI version and triple")
  .option(...JSON_OPTION)
  .action(async (options) => (await import("./commands/abi.js")).abi(options));

program
  .command("build")
  .description("compile a pack's sources, check its binaries, and write its bundle")
  .option("--manifest <file>", "the pack's manifest", "Reflow.pack.toml")
  .option("--out-dir <folder>", "where the bundle goes", "target")
  .option("--target <target>", 'build only this triple, "native" or "wasm"; repeatable', repeatable)
  .option(...JSON_OPTION)
  .action(async (options) => (await import("./commands/build.js")).build(options));

program
  .command("inspect")
  .description("show what a bundle holds and what this host would load, without running it")
  .argument("<file>", "a bundle's path or URL")
  .option(...JSON_OPTION)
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

await runProgram(program);
