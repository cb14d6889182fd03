import { type Remote, wrap } from "comlink";
import type { EditArguments, EditName } from "../model/edits.js";
import type { Model, Update } from "../model/model.js";
import type { NodeView, Problem, View } from "../view.js";
import { forgetDraftsOf } from "./drafts.js";
import { attempt, dismissErrors, toast } from "./notices.js";
import {
  type GivenInput,
  getState,
  NOTHING,
  prefixOf,
  type Selection,
  type State,
  setState,
} from "./store.js";

/** Work that is quicker is not worth a sign. */
const BUSY_AFTER_MS = 300;
const VALIDATE_AFTER_MS = 120;

const worker = new Worker(new URL("../model/worker.ts", import.meta.url), { type: "module", name: "graph" });
const model = wrap<Model>(worker);
let lastCall: Promise<unknown> = Promise.resolve();
let lastPlacing = Promise.resolve();
let validation: ReturnType<typeof setTimeout> | undefined;

worker.addEventListener("error", ({ message }) =>
  setState({ failure: message || "its worker could not be loaded" }),
);

/** Calls take turns, so that each finds the graph as the one before it has left it. */
export function call<Result>(work: (model: Remote<Model>) => Promise<Result>): Promise<Result> {
  const result = lastCall.then(() => work(model));
  lastCall = result.catch(() => {});
  return result;
}

/** A node that has not changed stays the same object, and so is not drawn again. */
function keepingNodes(view: View, known: State["nodesById"]): Map<string, NodeView> {
  const kept = (node: NodeView, old: NodeView | undefined): NodeView =>
    old && JSON.stringify(old) === JSON.stringify(node) ? old : node;
  return new Map(view.nodes.map((node) => [node.id, kept(node, known.get(node.id))]));
}

/** The node of the open graph that a node of the network is, or is inside. */
export function ownerOf(id: string, prefix: string, nodes: State["nodesById"]): string | undefined {
  for (
    let name = id.startsWith(prefix) ? id.slice(prefix.length) : "";
    name !== "";
    name = name.slice(0, Math.max(0, name.lastIndexOf("/")))
  )
    if (nodes.has(name)) return name;
  return undefined;
}

function showProblems(problems: readonly Problem[]): void {
  const state = getState();
  const problemsByNode = new Map<string, Problem[]>();
  for (const problem of problems) {
    for (const owner of new Set(
      problem.nodes.flatMap((id) => ownerOf(id, prefixOf(state), state.nodesById) ?? []),
    ))
      if (!problemsByNode.get(owner)?.push(problem)) problemsByNode.set(owner, [problem]);
  }
  setState({ problems, problemsByNode });
}

function stillThere({ nodes, edges, groups }: Selection, view: View, byId: State["nodesById"]): Selection {
  const edgeIds = new Set(edges.length > 0 ? view.edges.map(({ id }) => id) : []);
  return {
    nodes: nodes.filter((id) => byId.has(id)),
    edges: edges.filter((id) => edgeIds.has(id)),
    groups: groups.filter((id) => view.groups.some((group) => group.id === id)),
  };
}

interface Shown extends Update {
  renamed?(selection: Selection): Selection;
}

function show({ view, selected, renamed, inputs, templates, packs, warnings = [] }: Shown): void {
  const state = getState();
  const nodesById = keepingNodes(view, state.nodesById);
  setState({
    view: { ...view, nodes: [...nodesById.values()] },
    nodesById,
    selection: stillThere(
      selected ? { ...NOTHING, nodes: selected } : (renamed?.(state.selection) ?? state.selection),
      view,
      nodesById,
    ),
    ...(inputs && { inputs: new Map(inputs.map(([port, source, form]) => [port, { source, form }])) }),
    ...(templates && { templates: new Map(templates.map((template) => [template.id, template])) }),
    ...(packs && { packs }),
  });
  for (const text of warnings) toast("warning", text);
  clearTimeout(validation);
  validation = setTimeout(
    () => void attempt(async () => showProblems(await call((model) => model.validate()))),
    VALIDATE_AFTER_MS,
  );
}

/** Shows what the worker answers. Rejects if it refuses. */
export async function update<Answer extends Update>(
  work: (model: Remote<Model>) => Promise<Answer>,
  busy = "Working",
): Promise<Answer> {
  const timer = setTimeout(() => setState({ busy }), BUSY_AFTER_MS);
  try {
    const answer = await call(work);
    show(answer);
    return answer;
  } finally {
    clearTimeout(timer);
    setState({ busy: undefined });
  }
}

/** By a renamed node's or group's kind and name, what it was first called. Its panel then stays, and so does the focus. */
const firstNames = new Map<string, string>();
let lastIdentity = 0;

export const identityOf = (kind: "nodes" | "groups", name: string): string =>
  firstNames.get(`${kind} ${name}`) ?? `${kind} ${name}`;

/** The selection and the inputs go by names. */
function followRename(name: EditName, args: readonly string[]): Pick<Shown, "renamed"> {
  const [from = "", to = ""] = args.slice(-2);
  const { inputs, view } = getState();
  const input = inputs.get(from);
  if (name === "rename port" && args[0] === "inports" && view?.trail.length === 0 && input)
    setInput(to, input);
  if (name !== "rename" && name !== "rename group") return {};
  const kind = name === "rename" ? "nodes" : "groups";
  firstNames
    .set(`${kind} ${to}`, identityOf(kind, from))
    .set(`${kind} ${from}`, `${kind} ${++lastIdentity}/`);
  return {
    renamed: (selection) => ({
      ...selection,
      [kind]: selection[kind].map((each) => (each === from ? to : each)),
    }),
  };
}

/** For a field, which shows a refusal itself. */
export function tryEdit<Name extends EditName>(name: Name, ...args: EditArguments<Name>): Promise<unknown> {
  dismissErrors();
  return update(async (model) => {
    const answer = await model.edit(name, args);
    return { ...answer, ...followRename(name, args as readonly string[]) };
  });
}

export function edit<Name extends EditName>(name: Name, ...args: EditArguments<Name>): Promise<boolean> {
  return attempt(() => tryEdit(name, ...args));
}

/** For a change after which the whole graph should be in view. */
export function redraw(work: (model: Remote<Model>) => Promise<Update>, busy?: string): Promise<boolean> {
  return attempt(async () => {
    await update(work, busy);
    setState({ focus: [] });
  });
}

/** For a graph that the last run says nothing about. */
export async function replaceGraph(work: (model: Remote<Model>) => Promise<Update>): Promise<void> {
  const isReplaced = await redraw(work, "Opening");
  if (isReplaced && !["running", "stopping"].includes(getState().run.status))
    setState({ run: { status: "idle" }, live: undefined });
}

export const undo = (): Promise<boolean> => attempt(() => update((model) => model.undo()));
export const redo = (): Promise<boolean> => attempt(() => update((model) => model.redo()));
export const arrange = (): Promise<boolean> => redraw((model) => model.arrange(), "Arranging");
export const enter = (trail: readonly string[]): Promise<boolean> => redraw((model) => model.enter(trail));

export function deleteSelection(): void {
  const { nodes, edges, groups } = getState().selection;
  for (const node of nodes) forgetDraftsOf(identityOf("nodes", node));
  if (nodes.length + edges.length + groups.length > 0) void edit("delete", nodes, edges, groups);
}

export function groupSelection(): void {
  const { nodes, groups } = getState().selection;
  if (nodes.length > 0) void edit("group", nodes, groups.length === 1 ? groups[0] : undefined);
}

export function nestSelection(): void {
  const { nodes } = getState().selection;
  if (nodes.length > 0) void edit("make subgraph", nodes);
}

/** For an edit that looks for room. It waits for those before it, so that it does not take the same spot. */
export function place(add: () => Promise<boolean>): void {
  lastPlacing = lastPlacing.then(async () => {
    if (await add()) setState({ focus: getState().selection.nodes });
  });
}

export function setInput(port: string, changes: Partial<GivenInput>): void {
  const inputs = new Map(getState().inputs);
  inputs.set(port, { ...inputs.get(port), ...changes });
  const texts = [...inputs].map(
    ([name, { source, form }]) => [name, typeof source === "string" ? source : "", form] as const,
  );
  setState({ inputs });
  void attempt(async () => {
    for (const text of await call((model) => model.setInputs(texts))) toast("warning", text);
  });
}
