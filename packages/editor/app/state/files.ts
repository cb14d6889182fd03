import type { ExportFormat } from "../model/files.js";
import { ask, type Refusal } from "../server-api.js";
import { warnOfRefusals } from "./drafts.js";
import { call, replaceGraph, update } from "./editing.js";
import { attempt, confirm, toast } from "./notices.js";
import { refreshLinked, type Session } from "./session.js";
import { getState, setState } from "./store.js";

const MOST_BYTES = 256 * 2 ** 20;
const ENDINGS: Record<ExportFormat, string> = {
  json: "graph.json",
  yaml: "graph.yaml",
  fbp: "fbp",
  ir: "ir.json",
  dot: "dot",
  mermaid: "mmd",
  svg: "svg",
};

export function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function exportAs(format: ExportFormat): Promise<boolean> {
  return attempt(async () => {
    const { text, warnings } = await call((model) => model.export(format));
    const { file, view } = getState();
    const name = file?.name.replace(/(\.graph)?\.\w+$/, "") || view?.name || "graph";
    download(`${name}.${ENDINGS[format]}`, new Blob([text]));
    for (const warning of warnings) toast("warning", warning);
  });
}

async function addPack(bytes: Uint8Array): Promise<void> {
  const { info, refusal } = await update((model) => model.addPack(bytes), "Reading the pack");
  setState({ dialog: { kind: "pack", info, refusal } });
}

/** Each is a pack, or a graph to take the place of the open one. */
export async function openFiles(files: readonly File[]): Promise<void> {
  for (const file of files) {
    await attempt(async () => {
      if (file.size > MOST_BYTES) throw new Error(`${file.name} is over the limit of 256 MiB`);
      const bytes = new Uint8Array(await file.arrayBuffer());
      const named = (error: Error): never => {
        throw new Error(`${file.name}: ${error.message}`);
      };
      if (/\.rflpack$/i.test(file.name) || String.fromCharCode(...bytes.subarray(0, 4)) === "PK\x03\x04")
        await addPack(bytes).catch(named);
      else await replaceGraph((model) => model.import(bytes, file.name).catch(named));
    });
  }
}

export function chooseFiles(accept: string, use: (files: File[]) => unknown): void {
  const input = Object.assign(document.createElement("input"), { type: "file", accept });
  input.addEventListener("change", () => use([...(input.files ?? [])]));
  input.click();
}

async function saveFile(): Promise<void> {
  const { file, server } = getState();
  if (!file) return void (await exportAs("json"));
  const { text, warnings, revision, state } = await call((model) => model.toSave());
  if (warnings.length > 0 && !(await confirm(`Saving ${file.name} loses something`, warnings, "Save anyway")))
    return;
  const put = (body: object) =>
    ask<{ revision: string }>(server.access, "PUT", "editor/file", JSON.stringify(body));
  const written = await put({ text, revision }).catch(async (error: Refusal) => {
    if (error.code !== "GRAPH_CHANGED") throw error;
    const lines = [
      'Saving replaces that with your version. To see the other, choose "Revert to the file", which can be undone.',
    ];
    return (await confirm(`${file.name} has been changed by something else`, lines, "Replace it"))
      ? put({ text })
      : undefined;
  });
  if (!written) return;
  const saved = { ...file, text, revision: written.revision };
  setState({ file: saved });
  await update((model) => model.saved(saved, state));
  toast("info", `Saved ${file.name}`);
  warnOfRefusals();
  await refreshLinked();
}

export const save = (): Promise<boolean> => attempt(saveFile);

export function revert(): Promise<boolean> {
  return attempt(async () => {
    const { file } = await ask<Session>(getState().server.access, "GET", "editor/session");
    if (!file) return;
    setState({ file });
    await replaceGraph((model) => model.revert(file));
  });
}
