import { once } from "node:events";
import { createRequire } from "node:module";
import { Command, CommanderError } from "commander";
import { ReflowError } from "#graph";
import { printable, stringifyJson } from "#graph/internal";

const [FAILURE, WRONG_USAGE] = [1, 2];

export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${stringifyJson(value, 2)}\n`);
}

let heldNotes: string[] | undefined;

export function note(text: string): void {
  if (heldNotes) heldNotes.push(text);
  else process.stderr.write(`${printable(text)}\n`);
}

/** Keeps notes back until the returned function is called, which can put a line before them. */
export function holdNotes(): (first?: string) => void {
  const held: string[] = [];
  heldNotes = held;
  return (first) => {
    heldNotes = undefined;
    for (const text of [...(first === undefined ? [] : [first]), ...held.splice(0)]) note(text);
  };
}

export function showWarnings(warnings: readonly string[]): void {
  for (const warning of warnings) note(`warning: ${warning}`);
}

export const nextSignal = (): Promise<unknown> =>
  Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);

export function usageError(summary: string, hint: string): ReflowError {
  return new ReflowError("USAGE", summary, { hint });
}

export function createProgram(name: string, description: string): Command {
  const { version } = createRequire(import.meta.url)("#package") as { version: string };
  return new Command(name)
    .description(description)
    .version(version)
    .exitOverride()
    .showHelpAfterError("(add --help for usage)");
}

export async function runProgram(program: Command): Promise<void> {
  // A reader such as `head` closes the pipe when it has enough, which is no failure.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") note(`error: cannot write the output: ${error.message}`);
    process.exit(error.code === "EPIPE" ? 0 : FAILURE);
  });
  try {
    await program.parseAsync();
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
      return;
    }
    if (!(error instanceof ReflowError)) throw error;
    note(`error: ${error.message}`);
    process.exitCode ??= error.code === "USAGE" ? WRONG_USAGE : FAILURE;
  }
}
