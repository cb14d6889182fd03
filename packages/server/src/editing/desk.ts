import { randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { readLimited, saveOver, sha256 } from "#bundle/internal";
import type { EditedFile } from "#editor";
import { ReflowError } from "#graph";
import { parseGraph } from "#graph/formats";
import { decodeText, errorAt, stringifyJson } from "#graph/internal";
import { loadGraph } from "#loader";
import { MOST_GRAPH_BYTES } from "#loader/internal";

const NO_FILE = "none";

/** What `reflow edit` has that `reflow serve` has not: one user, who may run anything, and perhaps a file. */
export class Desk {
  /** Where the graph's scripts are. */
  readonly folder: string;
  readonly token = randomBytes(24).toString("base64url");
  /** Other users can read a browser's command line, so that gets a code which gives the token once. */
  launchCode: string | undefined = randomBytes(24).toString("base64url");
  readonly #path: string | undefined;
  #lastSave: Promise<unknown> = Promise.resolve();

  constructor(path: string | undefined) {
    this.#path = path && resolve(path);
    this.folder = this.#path ? dirname(this.#path) : ".";
  }

  redeem(code: string): string {
    const isRight =
      this.launchCode !== undefined && sha256(Buffer.from(code)) === sha256(Buffer.from(this.launchCode));
    if (!isRight)
      throw new ReflowError("UNAUTHORIZED", "that code has been used", {
        hint: "open the address that reflow edit has printed",
      });
    this.launchCode = undefined;
    return this.token;
  }

  async read(): Promise<EditedFile | null> {
    const path = this.#path;
    if (path === undefined) return null;
    const bytes = await this.#bytes(path);
    const file = { path, name: basename(path), revision: bytes ? sha256(bytes) : NO_FILE };
    if (!bytes) return { ...file, text: null, linked: "{}" };
    const text = decodeText(bytes);
    // A file that it names may be missing, which the editor shows on the node.
    return { ...file, text, linked: stringifyJson(await linkedGraphs(path, text).catch(() => ({}))) };
  }

  /** Without a `revision`, it writes whatever has become of the file. Resolves to the new one. */
  save(text: string, revision: string | undefined): Promise<string> {
    const saved = this.#lastSave.then(() => this.#save(text, revision));
    this.#lastSave = saved.catch(() => {});
    return saved;
  }

  async #save(text: string, revision: string | undefined): Promise<string> {
    const path = this.#path;
    if (path === undefined)
      throw new ReflowError("REQUEST_INVALID", "no file is being edited", {
        hint: "export the graph instead",
      });
    const old = await this.#bytes(path);
    if (revision !== undefined && revision !== (old ? sha256(old) : NO_FILE))
      throw new ReflowError("GRAPH_CHANGED", `${basename(path)} has been changed by something else`);
    try {
      parseGraph(text, { fileName: path });
    } catch (error) {
      throw errorAt(`${basename(path)} could not be read again`, error, "GRAPH_INVALID");
    }
    const bytes = Buffer.from(old?.includes("\r") ? text.replace(/\r?\n/g, "\r\n") : text);
    await saveOver(path, bytes);
    return sha256(bytes);
  }

  async #bytes(path: string): Promise<Buffer | undefined> {
    return existsSync(path) ? readLimited(path, MOST_GRAPH_BYTES) : undefined;
  }
}

/** Loading gives each file one name, which need not be the one that a node has for it. */
async function linkedGraphs(path: string, text: string): Promise<Record<string, unknown>> {
  const [{ graph: written }, { graph: loaded }] = [
    parseGraph(text, { fileName: path }),
    await loadGraph(path),
  ];
  const own = (written.properties().subgraphs ?? {}) as object;
  const linked = new Map(
    Object.entries((loaded.properties().subgraphs ?? {}) as object).filter(([id]) => !Object.hasOwn(own, id)),
  );
  for (const { id, component } of written.nodes()) {
    const graph = linked.get(loaded.getNode(id)?.component ?? "");
    if (graph) linked.set(component, graph);
  }
  return Object.fromEntries(linked);
}
