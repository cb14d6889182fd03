import type { PortType } from "@reflow-ts/graph";

const COMPACT = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });
const COLOURED = ["string", "boolean", "object", "array", "flow", "event"];

export const exactly = (count: number): string => count.toLocaleString("en");
export const briefly = (count: number): string => (count < 100_000 ? exactly(count) : COMPACT.format(count));
export const counted = (count: number, noun: string): string =>
  `${exactly(count)} ${noun}${count === 1 ? "" : "s"}`;
/** A file's name or an id keeps its spelling. */
export const capitalised = (text: string): string =>
  text.replace(/^[a-z](?=[a-z']*( |$))/, (first) => first.toUpperCase());
export const templateName = (id: string): string =>
  id.startsWith("tpl_") ? id.slice(4).replaceAll("_", " ") : id;

export function showBytes(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  return `${Number((bytes / 1024 ** power).toFixed(1))} ${["B", "KiB", "MiB", "GiB"][power]}`;
}

/** The class that gives a port or an edge the colour of its type. */
export function colourOf(type: PortType): string {
  if (type.type === "option") return colourOf(type.value);
  if (type.type === "integer" || type.type === "float") return "type-number";
  return type.type === "any" || COLOURED.includes(type.type) ? `type-${type.type}` : "type-bytes";
}

export const MODIFIER = /Mac|iP/.test(navigator.platform) ? "⌘" : "Ctrl";
