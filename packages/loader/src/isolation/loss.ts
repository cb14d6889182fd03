import { ReflowError } from "#graph";

// The errors that mean that a guest has gone, and with it whatever it was doing.

const losses = new WeakSet<object>();
const fromOutside = new WeakSet<object>();

export function loss(error: ReflowError): ReflowError {
  losses.add(error);
  return error;
}

export function isLoss(error: unknown): error is ReflowError {
  return losses.has(error as object);
}

export function crashed(how: string): ReflowError {
  return loss(
    new ReflowError("PACK_CRASHED", `the pack crashed: ${how}`, { hint: "this is a fault in the pack" }),
  );
}

export function outOfMemory(how: string): ReflowError {
  return loss(
    new ReflowError("MEMORY_LIMIT", `the pack ran out of memory: ${how}`, {
      hint: "if it needs more, raise memoryLimit",
    }),
  );
}

export function killed(signal: string): ReflowError {
  const hint = "another program did that, or the system when it ran out of memory";
  const error = loss(new ReflowError("PACK_CRASHED", `the pack's process was killed by ${signal}`, { hint }));
  fromOutside.add(error);
  return error;
}

/** Whether the tick that was running probably had nothing to do with it. */
export function cameFromOutside(error: ReflowError): boolean {
  return fromOutside.has(error);
}
