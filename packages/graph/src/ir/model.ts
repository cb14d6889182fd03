import { ReflowError } from "../error.js";
import { describePlace, type Locate } from "../formats/places.js";
import { quote } from "../near-names.js";
import type { JsonPath } from "../place.js";

export const IR_VERSION = 1;

export type IrAttributes = Record<string, unknown>;

export interface IrNode {
  /** A UUID that no other node or edge has. */
  id: string;
  type: string;
  attributes: IrAttributes;
}

export interface IrEdge extends IrNode {
  source: string;
  target: string;
}

/** Any number of edges may join two nodes. Their order is that of `edges`. */
export interface IrDocument {
  irVersion: typeof IR_VERSION;
  attributes: IrAttributes;
  nodes: IrNode[];
  edges: IrEdge[];
}

export interface IrProblem {
  /** The keys and indexes that lead to the value in the document. */
  path: JsonPath;
  message: string;
}

/** The types that a Graph is made of. */
export const TYPE = {
  process: "reflow.process",
  initial: "reflow.initial",
  inport: "reflow.inport",
  outport: "reflow.outport",
  group: "reflow.group",
  connection: "reflow.connection",
  binding: "reflow.binding",
  member: "reflow.member",
} as const;

export const isOwnType = (type: string): boolean => type.startsWith("reflow.");

export const isUuid = (value: unknown): value is string =>
  typeof value === "string" && /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(value);

const MOST_SHOWN = 20;

function describePath(path: JsonPath): string {
  const steps = path.map((step) => {
    if (typeof step === "number") return `[${step}]`;
    return /^\w+$/.test(step) ? `.${step}` : `[${quote(step)}]`;
  });
  return steps.join("").replace(/^\./, "") || "the document";
}

export function irInvalid(problems: readonly IrProblem[], locate?: Locate): ReflowError {
  const lines = problems.slice(0, MOST_SHOWN).map(({ path, message }) => {
    return `${describePath(path)}: ${message}${locate ? ` (${describePlace(locate(path))})` : ""}`;
  });
  if (problems.length > MOST_SHOWN) lines.push(`and ${problems.length - MOST_SHOWN} more`);
  const help = "docs/formats.md describes the IR";
  if (problems.length === 1) return new ReflowError("IR_INVALID", `invalid IR: ${lines[0]}`, { hint: help });
  return new ReflowError("IR_INVALID", `the IR has ${problems.length} problems`, { hint: [...lines, help] });
}
