import type { MaybeAsync } from "./template.js";

// Control flow for work that may or may not be asynchronous. It makes no promise unless the work does.

export function after(pending: MaybeAsync, next: () => MaybeAsync): MaybeAsync {
  return pending ? pending.then(next) : next();
}

/** `try`/`catch`. */
export function attempt(
  work: () => MaybeAsync,
  onError: (error: unknown) => MaybeAsync,
  onSuccess?: () => void,
): MaybeAsync {
  let result: MaybeAsync;
  try {
    result = work();
  } catch (error) {
    return onError(error);
  }
  if (result) return result.then(onSuccess, onError);
  onSuccess?.();
  return undefined;
}
