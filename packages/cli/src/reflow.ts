import { createProgram, repeatable, runProgram } from "./program.js";

const program = createProgram("reflow", "Runs graphs of actors.");

// Each command's code is imported when it runs, so that none pays for the others.

program
  .command("run")
  .description("run a graph, and print each packet that reaches an outport as one JSON line")
  .argument("<graph>", "a graph file")
  .option("--pack <file>", "load a pack from a path or URL; repeatable", repeatable)
  .option("--target <target>", 'which build of the packs to load: a triple, "native", "wasm" or "js"')
  .option("--input <port=value>", "send one packet to an inport; repeatable", repeatable)
  .option(
    "--lines <port=file>",
    'send each line of a file, or of standard input for "-"; repeatable',
    repeatable,
  )
  .option("--encoding <name>", "the encoding of --lines, if it is not UTF-8 or UTF-16, such as windows-1252")
  .action(async (graph, options) => (await import("./commands/run.js")).run(graph, options));

program
  .command("templates")
  .description("list templates with their ports and config")
  .argument("[ids...]", "only these templates")
  .option("--pack <file>", "include a pack's templates; repeatable", repeatable)
  .option("--json", "print the descriptors as JSON")
  .action(async (ids, options) => (await import("./commands/templates.js")).templates(ids, options));

await runProgram(program);
