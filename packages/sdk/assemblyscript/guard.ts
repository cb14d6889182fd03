import { guard } from "./reflow";

const TRAP_TEXT_BYTES = 200;
const trapText = memory.data(TRAP_TEXT_BYTES);

// Addresses rather than references: `onAbort` also runs when the stack is full, so it must not touch the stack.
let abortText: usize = 0;
let abortFile: usize = 0;
let abortLine: u32 = 0;

/** Takes the place of `abort`, which `throw`, `assert` and the standard library's checks all call. */
export function onAbort(text: string | null, file: string | null, line: u32, _column: u32): void {
  abortText = changetype<usize>(text);
  abortFile = changetype<usize>(file);
  abortLine = line;
  unreachable();
}

/** Fails the current tick with exactly this reason. It does not return. */
export function fail(reason: string): void {
  onAbort(reason, null, 0, 0);
}

/** Runs a task, and returns why it was cut short, if it was. */
export function guarded(task: i32): string | null {
  const stackPointer = __stack_pointer;
  abortText = 0;
  abortFile = 0;
  const length = guard(task, trapText, TRAP_TEXT_BYTES);
  if (length === 0) return null;
  // A trap leaves the stack pointer wherever it was.
  __stack_pointer = stackPointer;
  if (abortText === 0 && abortFile === 0) return String.UTF8.decodeUnsafe(trapText, length);
  const text = abortText === 0 ? "assertion failed" : changetype<string>(abortText);
  return abortFile === 0 ? text : `panic: ${text} at ${changetype<string>(abortFile)}:${abortLine}`;
}
