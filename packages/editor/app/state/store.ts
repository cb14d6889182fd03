import type { NodeSnapshot, Snapshot } from "@reflow-ts/core/internal";
import type { EditedFile } from "@reflow-ts/editor";
import type { PackInfo } from "@reflow-ts/loader/browser";
import { create } from "zustand";
import type { Update } from "../model/model.js";
import type { RunEnd } from "../run/messages.js";
import type { ServerAccess } from "../server-api.js";
import {
  type GraphPort,
  type InputForm,
  type NodeView,
  type Problem,
  plainType,
  type TemplateView,
  type View,
} from "../view.js";

export interface Selection {
  readonly nodes: readonly string[];
  readonly edges: readonly string[];
  readonly groups: readonly string[];
}

export interface ServerPack {
  readonly name: string;
  readonly version: string;
}

export interface ServerState {
  readonly access: ServerAccess;
  readonly status: "connected" | "locked" | "unreachable";
  /** Whether it is that of `reflow edit`, which runs anything with the user's rights. */
  readonly isOwn: boolean;
  readonly allowUpload: boolean;
  readonly packs: readonly ServerPack[];
}

export interface GivenInput {
  readonly source: string | File;
  readonly form: InputForm;
}

export type Place = "browser" | "server";

export interface RunState extends Omit<RunEnd, "status"> {
  readonly status: "idle" | "running" | "stopping" | RunEnd["status"];
  readonly place?: Place;
  /** Whether it has not been heard from for a while. */
  readonly isSilent?: boolean;
  readonly ms?: number;
}

/** How a run stands, for looking up a node by its id in the network. */
export interface Live extends Omit<Snapshot, "nodes"> {
  readonly nodes: ReadonlyMap<string, NodeSnapshot>;
}

export interface Toast {
  readonly id: number;
  readonly tone: "info" | "warning" | "error";
  readonly text: string;
}

export type Dialog =
  | { readonly kind: "pack"; readonly info: PackInfo; readonly refusal?: string | undefined }
  | { readonly kind: "token" }
  | { readonly kind: "keys" }
  | {
      readonly kind: "confirm";
      readonly title: string;
      readonly lines: readonly string[];
      readonly action: string;
      answer(yes: boolean): void;
    };

export interface State {
  readonly view: View | undefined;
  readonly nodesById: ReadonlyMap<string, NodeView>;
  readonly templates: ReadonlyMap<string, TemplateView>;
  readonly packs: NonNullable<Update["packs"]>;
  readonly problems: readonly Problem[];
  /** By the id of each node of the open graph. */
  readonly problemsByNode: ReadonlyMap<string, readonly Problem[]>;
  readonly selection: Selection;
  readonly inputs: ReadonlyMap<string, Partial<GivenInput>>;
  readonly file: EditedFile | null;
  readonly server: ServerState;
  readonly place: Place;
  readonly run: RunState;
  readonly live: Live | undefined;
  readonly tab: "data" | "problems" | "log";
  /** What the worker is busy with, if that takes a while. */
  readonly busy: string | undefined;
  /** The canvas brings these nodes into view, or all if there are none, whenever this is a new array. */
  readonly focus: readonly string[];
  readonly showsPanels: boolean;
  readonly toasts: readonly Toast[];
  readonly dialog: Dialog | undefined;
  /** Why the editor could not start. */
  readonly failure: string | undefined;
}

export const NOTHING: Selection = { nodes: [], edges: [], groups: [] };

export const useEditor = create<State>(() => ({
  view: undefined,
  nodesById: new Map(),
  templates: new Map(),
  packs: [],
  problems: [],
  problemsByNode: new Map(),
  selection: NOTHING,
  inputs: new Map(),
  file: null,
  place: "browser",
  run: { status: "idle" },
  live: undefined,
  server: {
    access: { base: location.href, token: undefined },
    status: "unreachable",
    isOwn: false,
    allowUpload: false,
    packs: [],
  },
  tab: "data",
  busy: undefined,
  focus: [],
  showsPanels: true,
  toasts: [],
  dialog: undefined,
  failure: undefined,
}));

export const { getState, setState } = useEditor;

/** What the ids of the open graph's nodes begin with in a running network. */
export const prefixOf = ({ view }: Pick<State, "view">): string =>
  (view?.trail ?? []).map((id) => `${id}/`).join("");

export function inputOf(inputs: State["inputs"], { name, type, takesFiles }: GraphPort): GivenInput {
  const kind = plainType(type);
  const isBinary = ["bytes", "encoded", "stream"].includes(kind) || (kind === "any" && takesFiles);
  const { source = "", form = isBinary ? "bytes" : "lines" } = inputs.get(name) ?? {};
  return { source, form };
}
