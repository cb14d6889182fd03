import type { NodeChange } from "@xyflow/react";
import { useCallback, useRef, useState } from "react";
import { edit } from "../../state/editing.js";
import type { Point } from "../../view.js";
import type { Element } from "./elements.js";

type Moves = ReadonlyMap<string, Point>;

const STILL: Moves = new Map();
/** Presses of the arrow keys that follow each other so closely are one move. */
const KEYS_MS = 300;

/** Where nodes are while they are dragged. The graph hears of it at the end, as one step. A group takes its nodes along. */
export function useMoves(): [
  Moves,
  (changes: readonly NodeChange<Element>[], elements: readonly Element[]) => void,
] {
  const [moves, setMoves] = useState(STILL);
  const latest = useRef(STILL);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  const isDragging = useRef(false);
  const onChanges = useCallback((changes: readonly NodeChange<Element>[], elements: readonly Element[]) => {
    const moved = changes.filter((change) => change.type === "position");
    if (moved.length === 0) return;
    const [next, byId] = [new Map(latest.current), new Map(elements.map((element) => [element.id, element]))];
    for (const { id, position } of moved) {
      const element = byId.get(id);
      if (!element || !position) continue;
      if (element.type === "actor") next.set(element.data.node.id, position);
      const members = new Set(element.type === "frame" ? element.data.group.nodes : []);
      for (const member of members.size > 0 ? elements : []) {
        if (member.type !== "actor" || !members.has(member.data.node.id)) continue;
        const { x, y } = member.position;
        next.set(member.data.node.id, {
          x: x + position.x - element.position.x,
          y: y + position.y - element.position.y,
        });
      }
    }
    const store = async (): Promise<void> => {
      await edit("move", [...next]);
      if (latest.current !== next) return;
      latest.current = STILL;
      setMoves(STILL);
    };
    const wasDragging = isDragging.current;
    isDragging.current = moved.some(({ dragging }) => dragging);
    latest.current = next;
    setMoves(next);
    clearTimeout(timer.current);
    if (wasDragging && !isDragging.current) void store();
    else if (!isDragging.current) timer.current = setTimeout(store, KEYS_MS);
  }, []);
  return [moves, onChanges];
}
