import { type Graph, type Metadata, ReflowError } from "#graph";
import { isRecord, quote, suggestName } from "#graph/internal";
import { ORIGIN } from "./geometry.js";
import type { Box, Layout, Point, Size } from "./model.js";

/** Where a node keeps its position while its metadata is its config. A network leaves this key out of the config. */
const RESERVED_KEY = "$position";
export const MOST_COORDINATE = 1e9;
const MOST_SIZE = 100_000;

export function isPoint(value: unknown): value is Point {
  const inRange = (number: unknown): boolean =>
    typeof number === "number" && Math.abs(number) <= MOST_COORDINATE;
  return isRecord(value) && inRange(value.x) && inRange(value.y);
}

export function storedPosition(metadata: Metadata | null): Point | undefined {
  if (!metadata) return undefined;
  const places = isRecord(metadata.config)
    ? [metadata, metadata.position, metadata[RESERVED_KEY]]
    : [metadata[RESERVED_KEY], metadata, metadata.position];
  const found = places.find(isPoint);
  return found && { x: found.x, y: found.y };
}

export function storedSize(metadata: Metadata | null): Partial<Size> {
  if (!metadata) return {};
  // In a config with no position beside it, `width` is more likely an image's than the node's.
  const isEditors = isRecord(metadata.config) || [metadata, metadata.position].some(isPoint);
  const places = [isEditors ? metadata : undefined, metadata.dimensions].filter(isRecord);
  const read = (key: keyof Size): number | undefined =>
    places
      .map((place) => place[key])
      .find((value): value is number => typeof value === "number" && value > 0 && value <= MOST_SIZE);
  return { width: read("width"), height: read("height") };
}

/** How far a node's stored position is from its top left corner. */
export function anchorOffset(metadata: Metadata | null, { width, height }: Size): Point {
  const anchor = metadata?.anchor;
  if (!isPoint(anchor) || [anchor.x, anchor.y].some((share) => share < 0 || share > 1)) return ORIGIN;
  return { x: anchor.x * width, y: anchor.y * height };
}

/** As editors write it. Without a label, a size beside `x` and `y` may as well be a rectangle to crop. */
function isOnlyLooks(metadata: Metadata): boolean {
  const looks = ["x", "y", "policy", "stepped", ...("label" in metadata ? ["label", "width", "height"] : [])];
  return isPoint(metadata) && Object.keys(metadata).every((key) => looks.includes(key));
}

/** The keys to merge into a node's metadata so that it has this position, and the same config as before. */
function positionChanges(metadata: Metadata | null, { x, y }: Point): Metadata {
  const current = metadata ?? {};
  if (isRecord(current.config)) {
    return isPoint(current.position) ? { x, y, position: { ...current.position, x, y } } : { x, y };
  }
  if (isOnlyLooks(current)) return { x, y };
  const hasConfig = Object.entries(current).some(
    ([key, value]) => !["policy", "stepped"].includes(key) || !isRecord(value),
  );
  // `x` and `y` would join this config or replace a part of it. Nor can it move under `config`,
  // where a closed schema would refuse the keys that it now ignores.
  return hasConfig ? { [RESERVED_KEY]: { x, y } } : { config: {}, x, y };
}

/** What `applyLayout` merges into one node's metadata. Nothing if the node is already there. */
export function changesFor(metadata: Metadata | null, box: Box): Metadata | undefined {
  const offset = anchorOffset(metadata, box);
  const position = { x: box.x + offset.x, y: box.y + offset.y };
  const stored = storedPosition(metadata);
  // Taking a fractional anchor off and adding it again need not give the very same number.
  const isSame = stored && Math.abs(stored.x - position.x) + Math.abs(stored.y - position.y) < 1e-6;
  return isSame ? undefined : positionChanges(metadata, position);
}

export function unknownNode(graph: Graph, id: unknown): ReflowError {
  const ids = graph.nodes().map((node) => node.id);
  return new ReflowError("NODE_UNKNOWN", `there is no node ${quote(id)}`, {
    hint: suggestName(id, ids, "nodes"),
  });
}

/** The stored position of each node that has one. */
export function getPositions(graph: Graph): Map<string, Point> {
  const positions = new Map<string, Point>();
  for (const { id, metadata } of graph.nodes()) {
    const position = storedPosition(metadata);
    if (position) positions.set(id, position);
  }
  return positions;
}

/** Stores one node's position, without changing its config. */
export function setPosition(graph: Graph, id: string, position: Point): void {
  const node = graph.getNode(id);
  if (!node) throw unknownNode(graph, id);
  if (!isPoint(position)) {
    throw new ReflowError("OPTION_INVALID", `the position of node ${quote(id)} is not a point`, {
      hint: `give { x, y }, each a number within ${MOST_COORDINATE} of 0`,
    });
  }
  graph.setNodeMetadata(id, positionChanges(node.metadata, position));
}

/** Stores the layout's positions, as one change for undo. Nodes removed since the layout are passed over. */
export function applyLayout(graph: Graph, layout: Layout): void {
  graph.transaction("layout", () => {
    for (const [id, box] of layout.nodes) {
      const node = graph.getNode(id);
      const changes = node && changesFor(node.metadata, box);
      if (changes) graph.setNodeMetadata(id, changes);
    }
  });
}
