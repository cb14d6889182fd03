import { dirname, resolve } from "node:path";
import { readLimited } from "#bundle/internal";
import { ReflowError } from "#graph";
import { decodeText, errorAt, isRecord, parseJson, parseYamlLazily, quote } from "#graph/internal";
import { download, urlDownload } from "#loader/internal";

export type Node = Readonly<Record<string, unknown>>;

const MOST_BYTES = 2 ** 28;
const [MOST_FILES, MOST_HOPS] = [10_000, 64];
/** Their contents are users' data, in which `$ref` means nothing. */
const EXAMPLES = ["example", "examples", "x-examples"];

const isAddress = (place: string): boolean => /^https?:\/\//i.test(place);

export function invalidDocument(problem: string, hint?: string): ReflowError {
  return new ReflowError("OPENAPI_INVALID", problem, { hint });
}

export const recordOr = (value: unknown): Node => (isRecord(value) ? value : {});
export const listOr = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
export const textOr = (value: unknown): string => (typeof value === "string" ? value : "");

async function readFile(place: string): Promise<unknown> {
  const bytes = isAddress(place)
    ? await download(urlDownload(new URL(place)))
    : await readLimited(place, MOST_BYTES);
  try {
    const text = decodeText(bytes).replace(/\r\n?/g, "\n");
    return /^\s*\{/.test(text) && !/\.ya?ml$/i.test(place) ? parseJson(text) : await parseYamlLazily(text);
  } catch (error) {
    throw errorAt(place.replace(/\?.*/, ""), error, "OPENAPI_INVALID");
  }
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** A document must not make us fetch what its user has not named: a file refers to files, and an address to its own origin. */
function placeOf(file: string, from: string): string | Error {
  if (file === "") return from;
  const url = isAddress(from) && URL.canParse(file, from) ? new URL(file, from) : undefined;
  if (url && url.origin === new URL(from).origin) return url.href;
  if (!isAddress(from) && !/^[a-z][\w+.-]+:/i.test(file)) return resolve(dirname(from), decoded(file));
  return invalidDocument(
    `it refers to ${quote(file)}, on another server`,
    "download that, and refer to the file",
  );
}

/** A document, and the others that it refers to. */
export class Documents {
  readonly place: string;
  readonly #files = new Map<string, unknown>();
  /** The file that each reference leads to. */
  readonly #targets = new Map<Node, string | Error>();

  private constructor(place: string) {
    this.place = place;
  }

  /** A fault in another file matters only to the operations that need it. */
  static async read(source: string): Promise<Documents> {
    const documents = new Documents(isAddress(source) ? source : resolve(source));
    const waiting = new Set([documents.place]);
    for (const place of waiting) {
      if (waiting.size > MOST_FILES) throw invalidDocument(`it refers to more than ${MOST_FILES} files`);
      const value =
        place === documents.place ? await readFile(source) : await readFile(place).catch((error) => error);
      documents.#files.set(place, value);
      documents.#findReferences(value, place, waiting);
    }
    return documents;
  }

  get root(): Node {
    return recordOr(this.#files.get(this.place));
  }

  /** What a value refers to, with its other fields laid over that; or else the value. */
  follow(value: unknown, hops = 0): Node {
    const { $ref, ...siblings } = recordOr(value);
    if (hops === MOST_HOPS) throw invalidDocument(`the reference ${quote($ref)} leads round in a circle`);
    const target = this.targetOf(value);
    return target === undefined ? recordOr(value) : { ...this.follow(target, hops + 1), ...siblings };
  }

  /** `undefined` if the value is no reference. */
  targetOf(value: unknown): unknown {
    const [{ $ref }, place] = [recordOr(value), this.#targets.get(value as Node)];
    if (typeof $ref !== "string" || place === undefined) return undefined;
    const file = place instanceof Error ? place : this.#files.get(place);
    if (file instanceof Error) throw file;
    const keys = ($ref.split("#")[1] ?? "").split("/").slice(1);
    const target = keys
      .map((key) => decoded(key).replaceAll("~1", "/").replaceAll("~0", "~"))
      .reduce((outer, key) => (Object.hasOwn(Object(outer), key) ? (outer as Node)[key] : undefined), file);
    if (target === undefined) throw invalidDocument(`the reference ${quote($ref)} leads nowhere`);
    return target;
  }

  #findReferences(root: unknown, place: string, found: Set<string>): void {
    const pending = [root];
    const seen = new Set<unknown>();
    for (let value = pending.pop(); value !== undefined; value = pending.pop()) {
      if (typeof value !== "object" || value === null || seen.size === seen.add(value).size) continue;
      const node = value as Node;
      for (const key of Object.keys(node))
        if (
          typeof node[key] === "object" &&
          (!EXAMPLES.includes(key) || textOr(recordOr(node[key]).$ref).startsWith("#"))
        )
          pending.push(node[key]);
      if (typeof node.$ref !== "string") continue;
      const target = placeOf(node.$ref.split("#")[0] as string, place);
      this.#targets.set(node, target);
      if (typeof target === "string") found.add(target);
    }
  }
}
