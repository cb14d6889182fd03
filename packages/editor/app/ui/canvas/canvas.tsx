import {
  Background,
  type Connection,
  Controls,
  type EdgeChange,
  MiniMap,
  type NodeChange,
  type NodeProps,
  type OnConnectEnd,
  ReactFlow,
  useReactFlow,
  useViewportStore,
} from "@xyflow/react";
import { ChevronRight } from "lucide-react";
import { type DragEvent, type ReactElement, useEffect, useMemo } from "react";
import { edit, enter } from "../../state/editing.js";
import { toast } from "../../state/notices.js";
import { getState, type Selection, setState, useEditor } from "../../state/store.js";
import { heightOf, NODE_WIDTH, type View } from "../../view.js";
import { useTheme } from "../theme.js";
import { ActorNode } from "./actor-node.js";
import {
  type Element,
  elementsOf,
  type FlowElement,
  type FrameElement,
  flowsOf,
  nameIn,
} from "./elements.js";
import { EmptyState } from "./empty-state.js";
import { FlowEdge } from "./flow-edge.js";
import { useMoves } from "./moving.js";
import { TEMPLATE_TYPE } from "./placing.js";

function Frame({ data: { group } }: NodeProps<FrameElement>): ReactElement {
  return (
    <div className="frame">
      <div className="frame-title">{group.id}</div>
    </div>
  );
}

const NODE_TYPES = { actor: ActorNode, frame: Frame };
const EDGE_TYPES = { flow: FlowEdge };
/** Smaller graphs are drawn whole, so that the keyboard can reach each node. */
const LARGE = 150;
const WORTH_A_MAP = 12;
const [LEAST_ZOOM, LEAST_FITTED_ZOOM] = [0.05, 0.45];
/** Room for the tags beside ports, and for what is shown above and below a node. */
const MARGIN = { x: 110, y: 70 };

/** The classes that leave out what is too small to read. */
const distanceAt = (zoom: number): string => (zoom < 0.2 ? "is-far is-distant" : zoom < 0.4 ? "is-far" : "");

function select(changes: readonly (NodeChange<Element> | EdgeChange<FlowElement>)[]): void {
  const chosen = changes.filter((change) => change.type === "select");
  if (chosen.length === 0) return;
  const after = (kind: keyof Selection): string[] => {
    const names = new Set(getState().selection[kind]);
    for (const { id, selected } of chosen)
      if (id.startsWith(kind.slice(0, -1))) names[selected ? "add" : "delete"](nameIn(id));
    return [...names];
  };
  setState({ selection: { nodes: after("nodes"), edges: after("edges"), groups: after("groups") } });
}

function connect({ source, sourceHandle, target, targetHandle }: Connection): void {
  void edit(
    "connect",
    { node: nameIn(source), port: nameIn(sourceHandle) },
    { node: nameIn(target), port: nameIn(targetHandle) },
  );
}

const explainMisdrop: OnConnectEnd = (_event, { fromHandle: from, toHandle: to }) => {
  if (!from || !to || from.type !== to.type || (from.nodeId === to.nodeId && from.id === to.id)) return;
  toast(
    "error",
    `cannot connect two ${from.type === "source" ? "outports" : "inports"}\n  packets go from the right side of one node to the left side of another`,
  );
};

/** Brings the nodes of the store's `focus` into view. A graph that is too large to read is shown from its start. */
function useFocus(): void {
  const flow = useReactFlow();
  const focus = useEditor((state) => state.focus);
  const isReady = useViewportStore(({ width }) => width > 0);
  useEffect(() => {
    const nodes = [...getState().nodesById.values()].filter(
      ({ id }) => focus.length === 0 || focus.includes(id),
    );
    const { width = 0, height = 0 } = document.querySelector(".canvas")?.getBoundingClientRect() ?? {};
    if (!isReady || nodes.length === 0) return;
    const left = Math.min(...nodes.map(({ x }) => x)) - MARGIN.x;
    const top = Math.min(...nodes.map(({ y }) => y)) - MARGIN.y;
    const right = Math.max(...nodes.map(({ x }) => x)) + NODE_WIDTH + MARGIN.x;
    const bottom = Math.max(...nodes.map((node) => node.y + heightOf(node))) + MARGIN.y;
    const now = flow.getViewport();
    const isInView =
      left * now.zoom + now.x >= 0 &&
      right * now.zoom + now.x <= width &&
      top * now.zoom + now.y >= 0 &&
      bottom * now.zoom + now.y <= height;
    if (focus.length > 0 && isInView) return;
    const fitting = Math.min(1, width / (right - left), height / (bottom - top));
    const zoom =
      focus.length > 0 ? Math.min(fitting, Math.max(now.zoom, 0.6)) : Math.max(fitting, LEAST_FITTED_ZOOM);
    const offset = (from: number, to: number, room: number): number =>
      (to - from) * zoom > room ? -from * zoom : (room - (from + to) * zoom) / 2;
    void flow.setViewport({ x: offset(left, right, width), y: offset(top, bottom, height), zoom });
  }, [flow, focus, isReady]);
}

function Trail({ trail }: { readonly trail: readonly string[] }): ReactElement {
  const stops = ["Whole graph", ...trail].map((label, depth) => ({ label, depth }));
  return (
    <nav className="trail" aria-label="Open subgraphs">
      {stops.map(({ label, depth }) => (
        <span key={depth}>
          {depth > 0 && <ChevronRight size={14} aria-hidden />}
          <button
            type="button"
            className="quiet"
            aria-current={depth === trail.length && "location"}
            onClick={() => enter(trail.slice(0, depth))}
          >
            {label}
          </button>
        </span>
      ))}
    </nav>
  );
}

export function Canvas({ view }: { readonly view: View }): ReactElement {
  const flow = useReactFlow();
  const theme = useTheme();
  const [moves, onMoves] = useMoves();
  const selection = useEditor((state) => state.selection);
  const nodesById = useEditor((state) => state.nodesById);
  const elements = useMemo(() => elementsOf(view, moves, selection), [view, moves, selection]);
  const chosenEdges = JSON.stringify(selection.edges);
  const flows = useMemo(
    () => flowsOf(view.edges, nodesById, JSON.parse(chosenEdges)),
    [view.edges, nodesById, chosenEdges],
  );
  const distance = useViewportStore(({ transform }) => distanceAt(transform[2]));
  useFocus();
  const drop = (event: DragEvent): void => {
    const component = event.dataTransfer.getData(TEMPLATE_TYPE);
    const { x, y } = flow.screenToFlowPosition({ x: event.clientX, y: event.clientY });
    if (component)
      void edit("add node", component, { x: Math.round(x - NODE_WIDTH / 2), y: Math.round(y - 24) });
  };
  return (
    <main
      className={`canvas ${distance}`}
      aria-label="Graph"
      onDragOver={(event) => event.preventDefault()}
      onDrop={drop}
      onPointerDownCapture={() => getSelection()?.removeAllRanges()}
    >
      <ReactFlow<Element, FlowElement>
        nodes={elements}
        edges={flows}
        nodeTypes={NODE_TYPES}
        edgeTypes={EDGE_TYPES}
        forceColorMode={theme}
        minZoom={LEAST_ZOOM}
        deleteKeyCode={null}
        zoomOnDoubleClick={false}
        elevateNodesOnSelect={false}
        elevateEdgesOnSelect={false}
        connectionRadius={24}
        multiSelectionKeyCode={["Meta", "Control", "Shift"]}
        onlyRenderVisibleElements={view.nodes.length > LARGE}
        onNodesChange={(changes) => {
          select(changes.toArray());
          onMoves(changes.toArray(), elements);
        }}
        onEdgesChange={(changes) => select(changes.toArray())}
        onConnect={connect}
        onConnectEnd={explainMisdrop}
        onNodeDoubleClick={(_event, element) =>
          element.type === "actor" && element.data.node.opens && enter([...view.trail, element.data.node.id])
        }
      >
        <Background gap={20} />
        <Controls showInteractive={false} fitViewOptions={{ maxZoom: 1, padding: 0.25 }} />
        {view.nodes.length >= WORTH_A_MAP && (
          <MiniMap pannable zoomable style={{ width: 160, height: 100 }} />
        )}
      </ReactFlow>
      {view.trail.length > 0 && <Trail trail={view.trail} />}
      {view.nodes.length === 0 && view.trail.length === 0 && <EmptyState />}
    </main>
  );
}
