import type { Command } from "commander";
import { createProgram, repeatable, runProgram, TRUST_OPTION } from "./program.js";

const program = createProgram("reflow", "Runs graphs of actors.");

// Each command's code is imported when it runs, so that none pays for the others.

function loadingPacks(name: string): Command {
  return program
    .command(name)
    .option("--pack <source>", "load a pack from a path, a URL or an npm package; repeatable", repeatable)
    .option("--target <target>", 'which build of the packs to load: a triple, "native", "wasm" or "js"')
    .option(...TRUST_OPTION)
    .option("--no-native", "do not run native addons")
    .option("--no-js", "do not run js targets");
}

loadingPacks("run")
  .description("run a graph, and print each packet that reaches an outport as one JSON line")
  .argument("<graph>", "a graph file")
  .option("--input <port=value>", "send one packet to an inport; repeatable", repeatable)
  .option(
    "--lines <port=file>",
    'send each line of a file, or of standard input for "-"; repeatable',
    repeatable,
  )
  .option("--encoding <name>", "the encoding of --lines, if it is not UTF-8 or UTF-16, such as windows-1252")
  .action(async (graph, options) => (await import("./commands/run.js")).run(graph, options));

loadingPacks("templates")
  .description("list templates with their ports and config")
  .argument("[ids...]", "only these templates")
  .option("--json", "print the descriptors as JSON")
  .action(async (ids, options) => (await import("./commands/templates.js")).templates(ids, options));

await runProgram(program);
