import { Option } from "commander";
import { addDurableCommands, withDurableOptions } from "./durable/options.js";
import { repeatable, withConfigOptions, withPackOptions, withRunOptions } from "./options.js";
import { createProgram, runProgram } from "./program.js";
import { withPeerOptions } from "./remote/options.js";
import { addEditCommand, addServeCommand } from "./serve-options.js";
import { addTraceCommands, withTraceOptions } from "./trace/options.js";

const program = createProgram("reflow", "Runs graphs of actors.");

// Each command's code is imported when it runs, so that none pays for the others.

withTraceOptions(withDurableOptions(withPeerOptions(withRunOptions(program.command("run")))))
  .description("run a graph, and print each packet that reaches an outport as one JSON line")
  .action(async (graph, options) =>
    options.durable
      ? (await import("./commands/run-durable.js")).runDurable(graph, options)
      : (await import("./commands/run.js")).run(graph, options),
  );

addDurableCommands(program);
addServeCommand(program);
addEditCommand(program);
addTraceCommands(program);

withConfigOptions(program.command("validate"))
  .description("report all that is wrong with graphs, without running them or their packs")
  .argument("<graphs...>", "graph files, or folders of workspaces")
  .option("--pack <source>", "take templates from a pack's manifest; repeatable", repeatable)
  .option("--stepped", "judge them for stepped execution")
  .option("--strict", "fail on warnings too")
  .option("--json", "print the problems as JSON")
  .action(async (graphs, options) => (await import("./commands/validate.js")).validate(graphs, options));

withPackOptions(program.command("templates"))
  .description("list templates with their ports and config")
  .argument("[ids...]", "only these templates")
  .option("--json", "print the descriptors as JSON")
  .action(async (ids, options) => (await import("./commands/templates.js")).templates(ids, options));

program
  .command("convert")
  .description("print a graph in another format")
  .argument("<file>", "a graph file in any format, a workspace's folder, or - for standard input")
  .requiredOption("--to <format>", "json, yaml, fbp, ir, dot, mermaid or svg")
  .option("--from <format>", "json, yaml, noflo, fbp, flowcraft, zeal or ir; the default is to detect it")
  .option("--flatten", "put the nodes of subgraphs and of graph files in place of the nodes that use them")
  .option("--json", "print the formats, the text and the warnings as JSON")
  .action(async (file, options) => (await import("./commands/convert.js")).convert(file, options));

program
  .command("layout")
  .description("arrange a graph's nodes, and write their positions into its file")
  .argument("<graph>", "a graph file")
  .addOption(
    new Option("--algorithm <name>", "hierarchical by default").choices([
      "hierarchical",
      "force",
      "organic",
      "grid",
    ]),
  )
  .addOption(new Option("--direction <way>", "the way of the flow").choices(["right", "down", "left", "up"]))
  .option("--node-spacing <pixels>", "the least gap between nodes; 40 by default", Number)
  .option("--layer-spacing <pixels>", "the gap along the flow; 80 by default", Number)
  .option("--columns <count>", "the columns of a grid", Number)
  .option("--compact", "slide the nodes together")
  .option("--incremental", "keep every stored position, and place only the other nodes")
  .option("--pin <node>", "keep this node's stored position; repeatable", repeatable)
  .option("--out <file>", 'write to this file instead, or to standard output for "-"')
  .option("--json", "also print the positions and quality metrics as JSON")
  .action(async (graph, options) => (await import("./commands/layout.js")).layout(graph, options));

void runProgram(program);
