import { useEffect } from "react";
import {
  arrange,
  call,
  deleteSelection,
  edit,
  enter,
  groupSelection,
  nestSelection,
  place,
  redo,
  undo,
} from "../state/editing.js";
import { save } from "../state/files.js";
import { isActive, run, stop } from "../state/running.js";
import { getState, NOTHING, setState, useEditor } from "../state/store.js";
import { useFreeSpot } from "./canvas/placing.js";
import { MODIFIER } from "./text.js";

export const SHORTCUTS: readonly (readonly [keys: string, does: string])[] = [
  ["/", "Search the templates. Enter adds the first, and the arrow keys lead to the others."],
  ["Tab", "Go to the next node, connection or field"],
  ["Enter", "Select the node or connection that has the focus"],
  ["Arrow keys", "Move the selected nodes"],
  ["E", "Go to the details of what is selected, where ports can be connected"],
  ["Delete", "Delete what is selected"],
  [`${MODIFIER}+C, X, V`, "Copy, cut and paste, also between tabs"],
  [`${MODIFIER}+A`, "Select all nodes"],
  [`${MODIFIER}+Z`, "Undo; with Shift, redo"],
  [`${MODIFIER}+G`, "Group the selected nodes; with Shift, make a subgraph of them"],
  ["Escape", "Select nothing, and then leave the subgraph"],
  ["L", "Arrange the nodes"],
  ["P", "Hide or show the side panels"],
  ["F", "Bring the graph into view"],
  [`${MODIFIER}+Enter`, "Run, or stop"],
  [`${MODIFIER}+S`, "Save"],
];

function back(): void {
  const { selection, view } = getState();
  if (Object.values(selection).some(({ length }) => length > 0)) setState({ selection: NOTHING });
  else if (view && view.trail.length > 0) void enter(view.trail.slice(0, -1));
}

const focus = (selector: string): void => document.querySelector<HTMLElement>(selector)?.focus();

/** These work in a field too, which first passes on what has been typed. */
const ANYWHERE = new Map<string, () => unknown>([
  ["mod+s", save],
  ["mod+enter", () => (isActive(getState().run) ? stop() : run())],
]);

const OUTSIDE_FIELDS = new Map<string, () => unknown>([
  ...Object.entries({ delete: deleteSelection, backspace: deleteSelection, escape: back, l: arrange }),
  ...Object.entries({ "mod+z": undo, "mod+shift+z": redo, "mod+y": redo }),
  ["mod+a", () => setState({ selection: { ...NOTHING, nodes: [...getState().nodesById.keys()] } })],
  ["mod+g", groupSelection],
  ["mod+shift+g", nestSelection],
  ["p", () => setState({ showsPanels: !getState().showsPanels })],
  ["f", () => setState({ focus: [] })],
  ["e", () => focus(".inspector .section :is(input, button)")],
  ["/", () => focus("#search")],
  ["?", () => setState({ dialog: { kind: "keys" } })],
]);

const isInField = (target: EventTarget | null): boolean =>
  target instanceof Element &&
  target.closest('input:not([type="radio"]), textarea, select, .cm-editor, [role="menu"], dialog') !== null;

function onKey(event: KeyboardEvent): void {
  const { key, ctrlKey, metaKey, shiftKey, altKey, target } = event;
  const name = `${ctrlKey || metaKey ? `mod+${shiftKey ? "shift+" : ""}` : ""}${key?.toLowerCase()}`;
  const act = ANYWHERE.get(name) ?? (isInField(target) ? undefined : OUTSIDE_FIELDS.get(name));
  if (!act || altKey || getState().dialog) return;
  event.preventDefault();
  event.stopPropagation();
  if (isInField(target)) {
    (target as HTMLElement).blur();
    (target as HTMLElement).focus();
  }
  act();
}

function hasSelectedText(): boolean {
  const { isCollapsed = true, anchorNode } = getSelection() ?? {};
  return !isCollapsed && Boolean(anchorNode?.parentElement?.closest(".inspector, .run-panel, .toasts"));
}

const isForGraph = ({ target }: Event): boolean => !isInField(target) && !getState().dialog;

export function useShortcuts(): void {
  const freeSpot = useFreeSpot();
  const selection = useEditor((state) => state.selection);
  const view = useEditor((state) => state.view);
  useEffect(() => {
    const listeners = new AbortController();
    // The clipboard can be filled only during its event, so the worker is asked beforehand.
    let text = "";
    const grouped = (view?.groups ?? []).filter(({ id }) => selection.groups.includes(id));
    const nodes = [...new Set([...selection.nodes, ...grouped.flatMap((group) => group.nodes)])];
    if (nodes.length > 0) {
      call((model) => model.copy(nodes)).then(
        (copied) => {
          text = copied;
        },
        () => {},
      );
    }
    const copy = (event: ClipboardEvent): void => {
      if (!isForGraph(event) || text === "" || hasSelectedText()) return;
      event.preventDefault();
      event.clipboardData?.setData("text/plain", text);
      if (event.type === "cut") void edit("delete", nodes, selection.edges, selection.groups);
    };
    const paste = (event: ClipboardEvent): void => {
      const pasted = event.clipboardData?.getData("text/plain");
      if (isForGraph(event) && pasted) place(() => edit("paste", pasted, freeSpot()));
    };
    addEventListener("keydown", onKey, { signal: listeners.signal, capture: true });
    for (const type of ["copy", "cut"] as const) document.addEventListener(type, copy, listeners);
    document.addEventListener("paste", paste, listeners);
    return () => listeners.abort();
  }, [freeSpot, selection, view]);
}
