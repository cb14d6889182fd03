export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** `x` and `y` are the top left corner. */
export interface Box extends Point, Size {}

/** The way that packets flow across the page. */
export type Direction = "right" | "down" | "left" | "up";

/** A point on the border of its node. */
export interface PortLayout extends Point {
  readonly name: string;
}

/** A label beside a port: the name under which the graph exposes it, or its initial packets. */
export interface TagLayout extends Box {
  readonly kind: "inport" | "outport" | "initial";
  readonly text: string;
  /** The line between the tag and its port, in the direction of the packets. */
  readonly points: readonly Point[];
}

export interface NodeLayout extends Box {
  readonly inports: readonly PortLayout[];
  readonly outports: readonly PortLayout[];
  readonly tags: readonly TagLayout[];
}

export interface EdgeLayout {
  readonly from: { readonly node: string; readonly port: string };
  readonly to: { readonly node: string; readonly port: string };
  /** A line from the outport to the inport. A curve is given as many short steps. */
  readonly points: readonly Point[];
}

/** Plain data, which `postMessage` can carry. */
export interface Layout {
  readonly direction: Direction;
  /** Holds everything below. */
  readonly bounds: Box;
  readonly nodes: ReadonlyMap<string, NodeLayout>;
  /** In the order of the graph's connections. */
  readonly edges: readonly EdgeLayout[];
  /** The groups that have nodes, the larger ones first. */
  readonly groups: ReadonlyMap<string, Box>;
}

/** What an algorithm arranges: the top level of a graph, or the inside of one group. */
export interface LayoutTask {
  /** A node's box includes its tags. A group's inside is already arranged. */
  readonly boxes: readonly (Size & { readonly id: string; readonly kind: "node" | "group" })[];
  /** Connections, as indices into `boxes`. */
  readonly links: readonly { readonly from: number; readonly to: number }[];
  readonly direction: Direction;
  readonly nodeSpacing: number;
  readonly layerSpacing: number;
  /** Reports how much is done, from 0 to 1. It lets other work run, and rejects after an abort. */
  progress(done: number): Promise<void>;
}

/** Gives the top left corner of each box, in order. */
export type LayoutPlugin = (task: LayoutTask) => readonly Point[] | Promise<readonly Point[]>;

export type LayoutAlgorithm = "hierarchical" | "force" | "organic" | "grid" | LayoutPlugin;

/** Alignments and distances are between the centres of nodes. */
export type LayoutConstraint =
  | {
      readonly type: "row" | "column";
      readonly nodes: readonly string[];
      /** Puts the nodes in this order, this far apart. */
      readonly step?: number;
    }
  | {
      readonly type: "distance";
      readonly nodes: readonly [string, string];
      readonly min?: number;
      readonly max?: number;
    }
  | {
      readonly type: "boundary";
      readonly box: Box;
      /** All of them by default. */
      readonly nodes?: readonly string[];
    };

export interface LayoutProgress {
  readonly phase: "placing" | "routing" | "done";
  /** Of the whole layout, from 0 to 1. It never falls. */
  readonly done: number;
}
