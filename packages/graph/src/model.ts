import type { PortType } from "./port-type.js";

export type Metadata = Readonly<Record<string, unknown>>;

/** Fields that other tools wrote are kept as they came. */
interface KeepsUnknownFields {
  readonly [field: string]: unknown;
}

export interface GraphNode extends KeepsUnknownFields {
  readonly id: string;
  /** The id of the node's template. */
  readonly component: string;
  readonly metadata: Metadata | null;
}

/** One end of a connection, or the inner port behind an exposed one. */
export interface GraphEnd extends KeepsUnknownFields {
  readonly nodeId: string;
  readonly portId: string;
  readonly portName: string;
  readonly index: number | null;
  readonly expose: boolean;
  readonly portType: PortType;
  readonly metadata: Metadata | null;
}

export interface GraphConnection extends KeepsUnknownFields {
  readonly from: GraphEnd;
  readonly to: GraphEnd;
  readonly metadata: Metadata | null;
}

/** A packet that a port receives when the network starts. */
export interface GraphInitial extends KeepsUnknownFields {
  readonly to: GraphEnd;
  /** A plain value or Message JSON. */
  readonly data: unknown;
  readonly metadata: Metadata | null;
}

export interface GraphGroup extends KeepsUnknownFields {
  readonly id: string;
  readonly nodes: readonly string[];
  readonly metadata: Metadata | null;
}

/** Reflow's graph JSON. Initial packets are the connections whose `data` is not null. */
export interface GraphJson {
  caseSensitive: boolean;
  properties: Record<string, unknown>;
  processes: Record<string, GraphNode>;
  connections: GraphConnection[];
  inports: Record<string, GraphEnd>;
  outports: Record<string, GraphEnd>;
  groups: GraphGroup[];
  [field: string]: unknown;
}

/** The fields at the top of graph JSON. */
export const GRAPH_FIELDS: readonly string[] = [
  "caseSensitive",
  "properties",
  "processes",
  "connections",
  "inports",
  "outports",
  "groups",
  "formatVersion",
];

type Edits<Name extends string, Item> =
  | { readonly type: `add${Name}`; readonly after: Item }
  | { readonly type: `remove${Name}`; readonly before: Item }
  | { readonly type: `change${Name}`; readonly before: Item; readonly after: Item };

type Rename<Name extends string> = {
  readonly type: `rename${Name}`;
  readonly from: string;
  readonly to: string;
};

type PortEdits<Name extends string> = (Edits<Name, GraphEnd> & { readonly name: string }) | Rename<Name>;

/** One change to a graph, with enough in it to reverse the change. */
export type GraphEvent =
  | Edits<"Node", GraphNode>
  | Rename<"Node">
  | Edits<"Connection", GraphConnection>
  | Exclude<Edits<"Initial", GraphInitial>, { type: "changeInitial" }>
  | Edits<"Group", GraphGroup>
  | Rename<"Group">
  | { readonly type: "addToGroup" | "removeFromGroup"; readonly group: string; readonly node: string }
  | PortEdits<"Inport">
  | PortEdits<"Outport">
  | { readonly type: "changeProperties"; readonly before: Metadata; readonly after: Metadata }
  | { readonly type: "import"; readonly before: GraphJson; readonly after: GraphJson }
  | {
      readonly type: "startTransaction" | "endTransaction";
      readonly label: string;
      /** Present around the events of an undo or a redo. */
      readonly replay?: "undo" | "redo";
    };
