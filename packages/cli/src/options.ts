import { type Command, InvalidArgumentError, Option } from "commander";
import { bytesIn, millisecondsIn } from "#graph/internal";

// The options that several commands share.

/** For an option that can be given many times. */
export function repeatable(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export const TRUST_OPTION = [
  "--trust <key>",
  "require a signature by this public key, or the one in this file; repeatable",
  repeatable,
] as const;

export function milliseconds(text: string): number {
  if (/^\d{1,9}$/.test(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("Give a whole number of milliseconds, such as 500.");
}

export function bytes(text: string): number {
  if (bytesIn(text) >= 0) return bytesIn(text);
  throw new InvalidArgumentError("Give a size such as 64MiB or 2GiB.");
}

export function duration(text: string): number {
  if (millisecondsIn(text) >= 0) return millisecondsIn(text);
  throw new InvalidArgumentError("Give a duration such as 250ms, 30s, 5m, 2h or 7d.");
}

export function withPackOptions(command: Command): Command {
  return withLoadOptions(
    command.option(
      "--pack <source>",
      "load a pack from a path, a URL or an npm package; repeatable",
      repeatable,
    ),
  );
}

export function withLoadOptions(command: Command): Command {
  return command
    .option("--target <target>", 'which build of the packs to load: a triple, "native", "wasm" or "js"')
    .option(...TRUST_OPTION)
    .option("--no-native", "do not run native addons")
    .option("--no-js", "do not run js targets")
    .addOption(
      new Option("--isolation <mode>", "where the packs' code runs").choices(["inline", "worker", "process"]),
    );
}

export function withConfigOptions(command: Command): Command {
  return command
    .option("--config <file>", "config for the nodes, as JSON, YAML or TOML; repeatable", repeatable)
    .option("--profile <name>", "apply this profile of the config files")
    .option("--set <node.key=value>", "set one key of a node's config; repeatable", repeatable)
    .option("--env-prefix <prefix>", "how the variables PREFIXNODE__KEY begin (default: REFLOW_)");
}

/** What the operator allows, whatever the graph says. */
export function withHostOptions(
  command: Command,
  grantees = "WASM packs, and graphs in packs, that ask for it",
): Command {
  return command
    .option("--runtime <file>", "a TOML file of buffer size, pool size and permissions")
    .option("--secrets-dir <folder>", "look for each secret in a file there, before the environment")
    .option("--timeout-ms <ms>", "stop a pack's tick that takes longer", milliseconds)
    .option("--memory-limit <size>", "bound a pack's memory, such as 64MiB", bytes)
    .option("--allow-network <host>", `let ${grantees} use HTTP to a host; repeatable`, repeatable)
    .option(
      "--allow-files <path[=folder]>",
      `let ${grantees} use a folder, which a pack sees at the path; repeatable`,
      repeatable,
    )
    .option("--allow-env <name>", `let ${grantees} read a variable; repeatable`, repeatable);
}

export function count(text: string): number {
  if (/^\d{1,9}$/.test(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("Give a whole number from 1.");
}

export function withRunOptions(command: Command): Command {
  return withConfigOptions(withHostOptions(withPackOptions(command)))
    .argument("<graph>", "a graph file, or the folder of a workspace")
    .option("--input <port=value>", "send one packet to an inport; repeatable", repeatable)
    .option(
      "--lines <port=file>",
      'send each line of a file, or of standard input for "-"; repeatable',
      repeatable,
    )
    .option(
      "--encoding <name>",
      "the encoding of --lines, if it is not UTF-8 or UTF-16, such as windows-1252",
    );
}
