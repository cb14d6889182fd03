import { withPackOptions, withRunOptions } from "./options.js";
import { createProgram, runProgram } from "./program.js";

const program = createProgram("reflow", "Runs graphs of actors.");

// Each command's code is imported when it runs, so that none pays for the others.

withRunOptions(program.command("run"))
  .description("run a graph, and print each packet that reaches an outport as one JSON line")
  .action(async (graph, options) => (await import("./commands/run.js")).run(graph, options));

withPackOptions(program.command("templates"))
  .description("list templates with their ports and config")
  .argument("[ids...]", "only these templates")
  .option("--json", "print the descriptors as JSON")
  .action(async (ids, options) => (await import("./commands/templates.js")).templates(ids, options));

void runProgram(program);
