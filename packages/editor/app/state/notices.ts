import type { Refusal } from "../server-api.js";
import { getState, setState, type Toast } from "./store.js";

const SHOWN_MS = { info: 3000, warning: 15_000, error: 10_000 };
const MOST_SHOWN = 4;

let lastId = 0;

export function dismiss(id: number): void {
  setState(({ toasts }) => ({ toasts: toasts.filter((toast) => toast.id !== id) }));
}

export function toast(tone: Toast["tone"], text: string): void {
  const id = ++lastId;
  setState(({ toasts }) => ({
    toasts: [...toasts.filter((other) => other.text !== text), { id, tone, text }].slice(-MOST_SHOWN),
  }));
  setTimeout(() => dismiss(id), SHOWN_MS[tone]);
}

/** An error is stale once the user has done something else that works. */
export function dismissErrors(): void {
  setState(({ toasts }) => ({ toasts: toasts.filter(({ tone }) => tone !== "error") }));
}

export function askForToken(): void {
  setState(({ server }) => ({ server: { ...server, status: "locked" }, dialog: { kind: "token" } }));
}

/** Shows why the work has failed, if it does. Resolves to whether it has succeeded. */
export async function attempt(work: () => Promise<unknown>): Promise<boolean> {
  try {
    await work();
    return true;
  } catch (error) {
    if ((error as Refusal).code === "UNAUTHORIZED") askForToken();
    else toast("error", (error as Error).message);
    return false;
  }
}

export function closeDialog(yes = false): void {
  const { dialog } = getState();
  setState({ dialog: undefined });
  if (dialog?.kind === "confirm") dialog.answer(yes);
}

export function confirm(title: string, lines: readonly string[], action: string): Promise<boolean> {
  closeDialog();
  return new Promise((answer) => setState({ dialog: { kind: "confirm", title, lines, action, answer } }));
}
