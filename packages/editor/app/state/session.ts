import type { EditedFile } from "@reflow-ts/editor";
import type { ServerTemplate } from "../model/catalog.js";
import { ask, type Refusal, request, type ServerAccess } from "../server-api.js";
import { update } from "./editing.js";
import { attempt, toast } from "./notices.js";
import { getState, type ServerPack, type ServerState, setState } from "./store.js";

export interface Session {
  readonly isOwn: boolean;
  readonly file: EditedFile | null;
  readonly allowUpload: boolean;
  readonly packFiles: number;
}

const TOKEN_KEY = "reflow token";

const changeServer = (changes: Partial<ServerState>): void =>
  setState(({ server }) => ({ server: { ...server, ...changes } }));

/** It comes in the address, and is taken out of that, so that it is in no history or bookmark. */
async function findToken(base: string): Promise<string | undefined> {
  const given = new URLSearchParams(location.hash.slice(1));
  const code = given.get("launch");
  if (location.hash) history.replaceState(null, "", location.pathname + location.search);
  const redeemed =
    code &&
    (await ask<{ token: string }>(
      { base, token: undefined },
      "POST",
      `editor/launch/${encodeURIComponent(code)}`,
    ).catch(() => {}));
  const token =
    (redeemed ? redeemed.token : given.get("token")) ?? sessionStorage.getItem(TOKEN_KEY) ?? undefined;
  if (token) sessionStorage.setItem(TOKEN_KEY, token);
  return token;
}

async function sessionOf(access: ServerAccess): Promise<Session | undefined> {
  try {
    const session = await ask<Session>(access, "GET", "editor/session");
    changeServer({ access, status: "connected", isOwn: session.isOwn, allowUpload: session.allowUpload });
    return session;
  } catch (error) {
    const { code } = error as Refusal;
    if (code !== "UNAUTHORIZED" && code !== "UNREACHABLE") throw error;
    changeServer({ access, status: code === "UNAUTHORIZED" ? "locked" : "unreachable" });
    return undefined;
  }
}

export async function refreshServer(): Promise<void> {
  const { access } = getState().server;
  const { templates } = await ask<{ templates: ServerTemplate[] }>(access, "GET", "templates");
  changeServer(await ask<{ packs: ServerPack[] }>(access, "GET", "packs"));
  await update((model) => model.setServerTemplates(templates));
}

/** Two tabs would store their work in the same place. */
function warnOfOtherTabs(path: string): void {
  void navigator.locks?.request(`reflow ${path}`, { ifAvailable: true }, (lock) => {
    if (!lock)
      toast(
        "warning",
        "This graph is open in another tab too. A reload shows the work of the tab that has changed it last.",
      );
    return lock ? new Promise(() => {}) : undefined;
  });
}

export async function start(): Promise<void> {
  const base = new URL(".", location.href).href;
  // An address with a new token differs only in its fragment, which would not load the page again.
  addEventListener("hashchange", () => location.reload());
  try {
    const access = { base, token: await findToken(base) };
    const session = await sessionOf(access);
    const { file = null, packFiles = 0 } = session ?? {};
    const fetchPack = async (_: unknown, index: number) =>
      new Uint8Array(await (await request(access, "GET", `editor/packs/${index}`)).arrayBuffer());
    const packs = await Promise.all(Array.from({ length: packFiles }, fetchPack));
    setState({ file });
    await update((model) => model.open(file, packs), "Opening");
    if (session) await attempt(refreshServer);
    else if (getState().server.status === "locked") setState({ dialog: { kind: "token" } });
    warnOfOtherTabs(file?.path ?? "");
  } catch (error) {
    setState({ failure: (error as Error).message });
  }
}

/** Takes a token, or an address that has one. Rejects if the server refuses it. */
export async function signIn(given: string): Promise<void> {
  const token = given.replace(/^http.*#token=/, "");
  await ask({ ...getState().server.access, token }, "GET", "editor/session");
  sessionStorage.setItem(TOKEN_KEY, token);
  location.reload();
}

/** Other graph files may have changed, or been named, since they were read. */
export async function refreshLinked(): Promise<void> {
  const { file, server, view } = getState();
  if (
    !file ||
    server.status !== "connected" ||
    !view?.components.some((id) => /\.(json|ya?ml|fbp)$/i.test(id))
  )
    return;
  const { linked } = (await ask<Session>(server.access, "GET", "editor/session")).file ?? file;
  await update((model) => model.setLinked(linked));
}
