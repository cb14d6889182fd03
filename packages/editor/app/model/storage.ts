import { createStore, del, entries, get, set } from "idb-keyval";
import type { InputForm } from "../view.js";
import type { Step } from "./document.js";

// What the browser keeps. A later release must still read it, so each record says its version.

const VERSION = 1;

export interface Draft {
  readonly steps: readonly [Step, ...Step[]];
  readonly savedText: string;
  /** Of the file that it began from. */
  readonly revision: string;
  readonly inputs: readonly (readonly [port: string, text: string, form?: InputForm | undefined])[];
}

const store = createStore("reflow-editor", "work");
const draftKey = (path: string): string => `draft ${path}`;
const PACK_PREFIX = "pack ";

export async function readDraft(path: string): Promise<Draft | undefined> {
  const record = await get<Draft & { version: number }>(draftKey(path), store);
  if (!record || record.version === VERSION) return record;
  throw new Error("the work that this browser keeps is from a later release");
}

export const writeDraft = (path: string, draft: Draft): Promise<void> =>
  set(draftKey(path), { version: VERSION, ...draft }, store);

export async function readPacks(): Promise<Uint8Array[]> {
  const all = await entries<string, { bytes: Uint8Array }>(store);
  return all.filter(([key]) => key.startsWith(PACK_PREFIX)).map(([, { bytes }]) => bytes);
}

export const keepPack = (name: string, bytes: Uint8Array): Promise<void> =>
  set(PACK_PREFIX + name, { version: VERSION, bytes }, store);

export const forgetPack = (name: string): Promise<void> => del(PACK_PREFIX + name, store);
