import { type Command, Option } from "commander";
import { count, milliseconds, repeatable, withHostOptions, withLoadOptions } from "../options.js";
import { withTraceOptions } from "../trace/options.js";

const STORE = "a SQLite file or a redis:// URL (default: $REFLOW_STORE, or reflow-runs.db)";
export const FLOWS = [
  "--flows <module>",
  "a module that exports flows, steps or templates; repeatable",
  repeatable,
] as const;

/** The options of `reflow run` that only a durable run has. Each implies `--durable`. */
export function withDurableOptions(command: Command): Command {
  const add = (option: Option): Command => command.addOption(option.implies({ durable: true }));
  command.option("--durable", "commit each step to a store, so that the run can outlast this process");
  add(new Option("--store <store>", STORE));
  add(new Option(FLOWS[0], FLOWS[1]).argParser(repeatable));
  add(new Option("--key <key>", "go on with the run that has this key, if there is one"));
  add(
    new Option("--context <key=value>", "set a key of a workflow's context; repeatable").argParser(
      repeatable,
    ),
  );
  return add(new Option("--detach", "only store the run, for a worker to take"));
}

function withCode(command: Command): Command {
  return withTraceOptions(withHostOptions(withLoadOptions(command.option(...FLOWS))));
}

export function addDurableCommands(program: Command): void {
  const runs = program.command("runs").description("look at durable runs, and control them");
  const code = () => import("../commands/runs.js");
  const add = (name: string, description: string): Command =>
    runs.command(name).description(description).option("--store <store>", STORE);
  const resumable = (command: Command): Command =>
    withCode(command.option("--resume", "then continue the run, as `runs resume` does"));

  add("list", "list the runs, the newest first")
    .option(
      "--status <status>",
      "only those that are running, paused, awaiting, completed, failed, stalled or cancelled",
    )
    .option("--limit <count>", "at most so many (default: 100)", count)
    .option("--json", "print them as JSON")
    .action(async (options) => (await code()).list(options));
  add("show <id>", "show a run's status, pending work, errors, metrics and context")
    .option("--log", "also show every write to the context")
    .option("--json", "print it as JSON")
    .action(async (id, options) => (await code()).show(id, options));
  add("pause <id>", "let no further step of a run begin").action(async (id, options) =>
    (await code()).pause(id, options),
  );
  withCode(add("resume <id>", "continue a paused or interrupted run to its end, and print its outputs"))
    .option("--detach", "only undo a pause, and leave the rest to the workers")
    .action(async (id, options) => (await code()).resume(id, options));
  add("cancel <id>", "end a run for good").action(async (id, options) => (await code()).cancel(id, options));
  resumable(add("signal <id> <name> [value]", "send a run a signal; the value is JSON, or else text"))
    .option("--action <action>", "pick the edges of the node that gets it")
    .option("--last", "end the events node that gets it")
    .option("--key <key>", "ignore it if the run has had a signal with this key")
    .action(async (id, name, value, options) => (await code()).signal(id, name, value, options));
  resumable(add("retry <id>", "let a run's failed steps run again")).action(async (id, options) =>
    (await code()).retry(id, options),
  );
  add("prune", "delete the runs that are completed or cancelled")
    .option("--older-than <duration>", "only those that ended so long ago, such as 30d")
    .option("--status <status>", "those of this status instead; repeatable", repeatable)
    .option("--json", "print their ids as JSON")
    .action(async (options) => (await code()).prune(options));
  add("workers", "list the workers, and whether they are alive")
    .option("--json", "print them as JSON")
    .action(async (options) => (await code()).workers(options));

  withCode(program.command("worker").option("--store <store>", STORE))
    .description("take the steps of the durable runs in a store, until it is stopped")
    .option("--concurrency <count>", "how many steps to run at once (default: 32)", count)
    .option(
      "--lease-ms <ms>",
      "how long it may be silent before others take over (default: 30000)",
      milliseconds,
    )
    .action(async (options) => (await import("../commands/worker.js")).worker(options));
}
