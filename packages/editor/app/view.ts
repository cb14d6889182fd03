// What the worker tells the page. It is plain data, and users' values are JSON text, which keeps integers exact.
import type { JsonSchema } from "@reflow-ts/core";
import type { PortType } from "@reflow-ts/graph";

export interface Point {
  readonly x: number;
  readonly y: number;
}

export const ORIGIN: Point = { x: 0, y: 0 };

export type Side = "inports" | "outports";

export interface End {
  readonly node: string;
  readonly port: string;
}

export interface PortView {
  readonly name: string;
  readonly type: PortType;
  readonly description: string;
  /** Whether the graph uses it though its template has no such port. */
  readonly isMissing: boolean;
  readonly isConnected: boolean;
  /** The graph's own ports that it is behind. */
  readonly exposedAs: readonly string[];
  readonly initials: readonly string[];
  /** The port that it is in a running network, where subgraphs are flat. */
  readonly leaf: End;
}

export interface NodeView extends Point {
  readonly id: string;
  readonly component: string;
  readonly kind: "actor" | "subgraph" | "unknown";
  /** Whether it is a subgraph that this file carries. */
  readonly opens: boolean;
  readonly needsServer: boolean;
  readonly inports: readonly PortView[];
  readonly outports: readonly PortView[];
  readonly config: readonly (readonly [key: string, json: string])[];
  readonly policy: string;
}

export interface EdgeView {
  readonly id: string;
  readonly from: End;
  readonly to: End;
}

export interface GroupView {
  readonly id: string;
  readonly nodes: readonly string[];
}

export interface GraphPort {
  readonly name: string;
  readonly type: PortType;
  /** Whether the node behind it reads files' contents. */
  readonly takesFiles: boolean;
}

/** How a text or a file becomes packets. */
export type InputForm = "lines" | "whole" | "bytes";

export const plainType = (type: PortType): string =>
  type.type === "option" ? plainType(type.value) : type.type;

export interface View {
  readonly name: string;
  /** The nodes of the subgraphs that have been entered. The rest is about the last of them, but for `inports` and `outports`. */
  readonly trail: readonly string[];
  readonly nodes: readonly NodeView[];
  readonly edges: readonly EdgeView[];
  readonly groups: readonly GroupView[];
  readonly inports: readonly GraphPort[];
  readonly outports: readonly GraphPort[];
  readonly undo: string | null;
  readonly redo: string | null;
  /** Whether it differs from the file. */
  readonly isChanged: boolean;
  readonly namesSecret: boolean;
  /** Of all its nodes, those inside subgraphs too. */
  readonly components: readonly string[];
}

export interface TemplateView {
  readonly id: string;
  readonly description: string;
  /** A category, or a pack's name. */
  readonly group: string;
  readonly isFromPack: boolean;
  readonly needsServer: boolean;
  readonly config: JsonSchema | null;
}

export interface Problem {
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly hints: readonly string[];
  /** By their ids in a running network. */
  readonly nodes: readonly string[];
}

export const NODE_WIDTH = 184;
export const [HEADER_HEIGHT, ROW_HEIGHT, FOOTER_HEIGHT] = [48, 22, 8];

export function heightOf({ inports, outports }: Pick<NodeView, Side>): number {
  return HEADER_HEIGHT + ROW_HEIGHT * Math.max(inports.length, outports.length) + FOOTER_HEIGHT;
}
