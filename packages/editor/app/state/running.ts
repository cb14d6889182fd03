import type { PackEntry } from "../model/catalog.js";
import type { FromRun, RunEnd, RunOrder } from "../run/messages.js";
import { ask, request } from "../server-api.js";
import { warnOfRefusals } from "./drafts.js";
import { call } from "./editing.js";
import { askForToken, attempt, confirm, dismissErrors } from "./notices.js";
import { refreshLinked, refreshServer } from "./session.js";
import { getState, inputOf, type Place, type RunState, type State, setState } from "./store.js";

/** How long a run in the browser has to heed a stop, before its worker is ended. */
const GRACE_MS = 500;
const SILENCE_MS = 3000;

let stopCurrent: (() => void) | undefined;

export const isActive = ({ status }: RunState): boolean => status === "running" || status === "stopping";

/** What keeps the graph from running in the browser, if anything does. */
export function serverOnly({ view, templates }: Pick<State, "view" | "templates">): string | undefined {
  return view?.namesSecret ? "A secret" : view?.components.find((id) => templates.get(id)?.needsServer);
}

export const placeOf = (state: State): Place => (serverOnly(state) === undefined ? state.place : "server");

/** The version of each of the page's packs that has been sent, as its digests. */
const uploaded = new Map<string, string>();

/** Resolves to false if the user would rather not. */
async function provide({ info, bytes, isGiven }: PackEntry): Promise<boolean> {
  const { access, packs, allowUpload, isOwn } = getState().server;
  const [there, digests] = [packs.find(({ name }) => name === info.name), JSON.stringify(info.targets)];
  const isThere = there?.version === info.version && (uploaded.get(info.name) ?? digests) === digests;
  if (isGiven || isThere || (there && !allowUpload)) return true;
  if (!allowUpload)
    throw new Error(
      `the server does not have pack ${info.name}\n  its operator can add it with --pack, or allow uploads with --allow-upload`,
    );
  const isUnconfined = Object.values(info.targets).some(({ kind }) => kind === "napi" || kind === "js");
  const lines = [
    there ? `It replaces version ${there.version} there.` : "The server does not have it yet.",
    ...(isOwn && isUnconfined
      ? [
          "It has code that runs outside the sandbox, with all your rights. Send it only if you trust its author.",
        ]
      : []),
  ];
  if (!(await confirm(`Send ${info.name} ${info.version} to the server?`, lines, "Send and run")))
    return false;
  await ask(
    access,
    there ? "PUT" : "POST",
    there ? `packs/${encodeURIComponent(info.name)}` : "packs",
    bytes,
  );
  uploaded.set(info.name, digests);
  await refreshServer();
  return true;
}

function begin(order: RunOrder, place: Place): void {
  const worker = new Worker(new URL("../run/worker.ts", import.meta.url), { type: "module", name: "run" });
  const began = performance.now();
  const change = (changes: Partial<RunState>): void =>
    setState(({ run }) => ({ run: { ...run, ...changes } }));
  let [silence, patience]: (ReturnType<typeof setTimeout> | undefined)[] = [];
  const listen = (): void => {
    clearTimeout(silence);
    silence = setTimeout(() => change({ isSilent: true }), SILENCE_MS);
  };
  // A run on the server would otherwise go on with nobody to stop it.
  const abandon = (): void =>
    order.server && void request(order.server, "POST", `workflows/${order.id}/cancel`).catch(() => {});
  addEventListener("pagehide", abandon);
  const finish = (end: RunEnd): void => {
    worker.terminate();
    removeEventListener("pagehide", abandon);
    clearTimeout(silence);
    clearTimeout(patience);
    stopCurrent = undefined;
    const { live, problems } = getState();
    const hasTicked = [...(live?.nodes.values() ?? [])].some(({ ticks }) => ticks > 0);
    const isRefused =
      end.status === "failed" && !hasTicked && problems.some(({ severity }) => severity === "error");
    setState({
      run: { ...end, place, ms: performance.now() - began },
      ...(isRefused && { tab: "problems", live: undefined }),
    });
    if (end.code === "UNAUTHORIZED") askForToken();
  };
  stopCurrent = () => {
    change({ status: "stopping" });
    worker.postMessage("stop");
    if (place === "browser") patience ??= setTimeout(() => finish({ status: "stopped" }), GRACE_MS);
  };
  worker.addEventListener("error", ({ message }) =>
    finish({ status: "failed", error: message || "the run's worker has failed" }),
  );
  worker.addEventListener("message", ({ data }: MessageEvent<FromRun>) => {
    if ("end" in data) return finish(data.end);
    listen();
    if (getState().run.isSilent) change({ isSilent: false });
    setState({
      live: { ...data.snapshot, nodes: new Map(data.snapshot.nodes.map((node) => [node.id, node])) },
    });
  });
  setState({ run: { status: "running", place }, live: undefined, tab: "data" });
  listen();
  worker.postMessage(order);
}

export function run(): Promise<boolean> {
  return attempt(async () => {
    dismissErrors();
    await attempt(refreshLinked);
    const { graph, packs } = await call((model) => model.toRun());
    const state = getState();
    const place = placeOf(state);
    if (place === "server" && state.server.status === "locked") return askForToken();
    for (const pack of place === "server" ? packs : []) if (!(await provide(pack))) return;
    if (stopCurrent) return;
    const inputs = (state.view?.inports ?? []).map((port) => ({
      port: port.name,
      type: port.type,
      ...inputOf(state.inputs, port),
    }));
    const id = `editor-${crypto.getRandomValues(new Uint32Array(3)).join("-")}`;
    const where =
      place === "server"
        ? { packs: [], server: state.server.access }
        : { packs: packs.map(({ bytes }) => bytes), server: undefined };
    warnOfRefusals();
    begin({ id, graph, inputs, ...where }, place);
  });
}

export const stop = (): void => stopCurrent?.();

addEventListener("beforeunload", (event) => {
  if (stopCurrent && getState().run.place === "server") event.preventDefault();
});
