import { create } from "zustand";

export type Theme = "light" | "dark";

const KEY = "reflow theme";
const system = matchMedia("(prefers-color-scheme: dark)");
const chosen = (): Theme =>
  (localStorage.getItem(KEY) as Theme | null) ?? (system.matches ? "dark" : "light");

export const useTheme = create<Theme>(chosen);

function apply(): void {
  useTheme.setState(chosen(), true);
  document.documentElement.dataset.theme = chosen();
}

/** Back at the system's own, it follows the system again. */
export function toggleTheme(): void {
  const next = chosen() === "dark" ? "light" : "dark";
  if ((next === "dark") === system.matches) localStorage.removeItem(KEY);
  else localStorage.setItem(KEY, next);
  apply();
}

system.addEventListener("change", apply);
apply();
