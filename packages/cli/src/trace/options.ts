import { type Command, InvalidArgumentError, Option } from "commander";
import { quote, suggestName } from "#graph/internal";
import { bytes, count, duration, repeatable } from "../options.js";
import { usageError } from "../program.js";

function share(text: string): number {
  const [, amount, percent] = /^(\d*\.?\d+)(%?)$/.exec(text) ?? [];
  const rate = Number(amount) / (percent ? 100 : 1);
  if (rate <= 1) return rate;
  throw new InvalidArgumentError("Give a share from 0 to 1, such as 0.01 or 1%.");
}

export function withTraceOptions(command: Command): Command {
  return command
    .option("--trace <file>", "add a trace of each run to this SQLite file")
    .option("--trace-log", "print each traced event on standard error")
    .option("--trace-sample <share>", "follow only this share of the packets, such as 1%", share)
    .option("--trace-always <node>", "trace this node whatever the share; repeatable", repeatable)
    .option("--trace-never <node>", "record nothing of this node's packets; repeatable", repeatable)
    .option("--trace-content", "record the first 1,024 bytes of each traced packet")
    .option("--trace-attribute <key=value>", "label the runs; repeatable", repeatable)
    .option("--trace-max-size <size>", "delete the oldest events beyond this (default: 1GiB)", bytes)
    .option("--trace-max-age <duration>", "delete what is older than this, such as 7d", duration);
}

export function addTraceCommands(program: Command): void {
  const trace = program.command("trace").description("see what traced runs did");
  const code = () => import("../commands/trace.js");
  const add = (name: string, description: string, isDefault = false): Command =>
    trace
      .command(name, { isDefault })
      .description(description)
      .argument("<file>", "the file of --trace")
      .option(
        "--run <run>",
        "a run's name, one of its attributes or the beginning of its id (default: the last run)",
      );
  const report = (name: string, description: string, most: number, isDefault = false): Command =>
    add(name, description, isDefault)
      .option("--limit <count>", "at most so many", count, most)
      .option("--json", "print it as JSON");
  const ALL = ["--all", "take all runs together, or all that match --run"] as const;

  report("summary", "show a run's slowest nodes and busiest edges", 10, true)
    .option(...ALL)
    .allowExcessArguments()
    .action(async (file, options, { args }: Command) => {
      const names = trace.commands.map((command) => command.name());
      if (args.length > 1)
        throw usageError(
          `there is no command trace ${quote(file)}`,
          suggestName(file, names, "commands") ?? "",
        );
      await (await code()).summary(file, options);
    });
  report("runs", "list the runs, the newest first", 100).action(async (file, options) =>
    (await code()).runs(file, options),
  );
  report("nodes", "list the nodes, the slowest first", 100)
    .option(...ALL)
    .action(async (file, options) => (await code()).nodes(file, options));
  report("edges", "list the edges, the busiest first", 100)
    .option(...ALL)
    .action(async (file, options) => (await code()).edges(file, options));
  report("events", "list events; with --json, one to a line", 1000)
    .option(...ALL)
    .option("--node <node>", "only its ticks and packets")
    .addOption(new Option("--kind <kind>", "only these").choices(["flow", "tick"]))
    .option("--type <type>", "only packets of this kind of message, such as String")
    .option("--failed", "only ticks that failed")
    .option("--slower-than <duration>", "only ticks that took so long, such as 5ms", duration)
    .option("--follow", "print the events of all runs as they are stored, until it is stopped")
    .action(async (file, options) => (await code()).events(file, options));
  add("lineage", "show the ticks and packets that led to an event")
    .argument("[event]", "its number (default: the last packet that left the graph)", (text) =>
      count(text.replace(/^#/, "")),
    )
    .option("--json", "print it as JSON")
    .action(async (file, event, options) => (await code()).lineage(file, event, options));
  add("svg", "print a drawing of the graph with its traffic")
    .option(...ALL)
    .action(async (file, options) => (await code()).svg(file, options));
}
