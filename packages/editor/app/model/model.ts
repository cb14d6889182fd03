import { validateGraph } from "@reflow-ts/core";
import type { EditedFile } from "@reflow-ts/editor";
import { Graph } from "@reflow-ts/graph";
import { parseGraph } from "@reflow-ts/graph/formats";
import { parseJson } from "@reflow-ts/graph/internal";
import type { PackInfo } from "@reflow-ts/loader/browser";
import type { Problem, TemplateView, View } from "../view.js";
import { Catalog, type PackEntry, type ServerTemplate } from "./catalog.js";
import { Document, type Outside } from "./document.js";
import { EDITS, type EditArguments, type Editing, type EditName } from "./edits.js";
import { example } from "./example.js";
import { copyText } from "./excerpts.js";
import { type ExportFormat, exportAs, readFile, readIfPossible, type Written, writeFor } from "./files.js";
import { type Draft, forgetPack, keepPack, readDraft, readPacks, writeDraft } from "./storage.js";
import { followPort } from "./subgraphs.js";

export interface Update {
  readonly view: View;
  /** The nodes to select, if that changes. */
  readonly selected?: readonly string[] | undefined;
  readonly inputs?: Draft["inputs"];
  readonly templates?: readonly TemplateView[];
  readonly packs?: readonly Omit<PackEntry, "bytes">[];
  readonly warnings?: readonly string[];
}

/** The palette and the forms show what a terminal's user is sent to look up. */
function forEditor(hint: string, message: string): string[] {
  if (/^if it comes from a pack/.test(hint) && /template "\.\.?\//.test(message))
    return ["save the graph, and check that each file which it names can be read"];
  if (/^the templates are|^`reflow templates`/.test(hint)) return [];
  return [hint.replace("load that pack first", "drop that on the page")];
}

/** All that the editor knows of its graph. The page only shows what this says, and asks it for changes. */
export class Model {
  readonly #catalog = new Catalog();
  #document = new Document(this.#catalog, [{ label: "", text: new Graph().toText() }], "");
  #file: EditedFile | null = null;
  /** Of the file as it was when the work began. */
  #revision = "";
  #inputs: Draft["inputs"] = [];
  #keepsWork = true;
  #hasWarned = false;

  /** Unsaved work outranks the file, which a save then says has changed. */
  async open(file: EditedFile | null, givenPacks: readonly Uint8Array[]): Promise<Update> {
    const warnings: string[] = [];
    const { graph, fault } = file ? readIfPossible(file) : { graph: new Graph() };
    const text = graph.toText();
    const fresh: Draft = {
      steps: [{ label: "", text }],
      savedText: text,
      revision: file?.revision ?? "",
      inputs: [],
    };
    const kept = await readDraft(file?.path ?? "").catch((error: Error) => {
      this.#keepsWork = false;
      warnings.push(`Your work will not survive a reload: ${error.message}`);
    });
    const isUnsaved = kept !== undefined && kept.steps.at(-1)?.text !== kept.savedText;
    if (fault !== undefined && !isUnsaved) throw new Error(fault);
    if (fault !== undefined) warnings.push(fault);
    const draft = kept && (isUnsaved || kept.revision === fresh.revision) ? kept : fresh;
    if (draft.revision !== fresh.revision)
      warnings.push(
        `This is your unsaved work, and ${file?.name} has changed since. To see the file, choose "Revert to the file".`,
      );
    this.#document = new Document(this.#catalog, draft.steps, draft.savedText);
    this.#document.linked = parseJson(file?.linked ?? "{}") as Record<string, object>;
    [this.#file, this.#revision, this.#inputs] = [file, draft.revision, kept?.inputs ?? []];
    const add = (bytes: Uint8Array, isGiven: boolean): Promise<unknown> =>
      this.#catalog
        .addPack(bytes, isGiven)
        .catch((error: Error) => warnings.push(`A pack is left out: ${error.message}`));
    for (const bytes of this.#keepsWork ? await readPacks() : []) await add(bytes, false);
    for (const bytes of givenPacks) await add(bytes, true);
    return { ...(await this.#withCatalog()), inputs: this.#inputs, warnings };
  }

  async setServerTemplates(templates: readonly ServerTemplate[]): Promise<Update> {
    await this.#catalog.setServerTemplates(templates);
    return this.#withCatalog();
  }

  /** Takes the graphs of the other files, as they are now. */
  async setLinked(linked: string): Promise<Update> {
    this.#document.linked = parseJson(linked) as Record<string, object>;
    return { view: await this.#document.view() };
  }

  async addPack(bytes: Uint8Array): Promise<Update & { info: PackInfo; refusal?: string }> {
    const added = await this.#catalog.addPack(bytes, false);
    const warnings =
      added.refusal === undefined ? await this.#keep(() => keepPack(added.info.name, bytes)) : [];
    return { ...(await this.#withCatalog()), ...added, warnings };
  }

  async removePack(name: string): Promise<Update> {
    await this.#catalog.removePack(name);
    return { ...(await this.#withCatalog()), warnings: await this.#keep(() => forgetPack(name)) };
  }

  edit(name: EditName, args: unknown[]): Promise<Update> {
    const edit = EDITS[name] as (editing: Editing, ...rest: unknown[]) => string[] | undefined;
    const outside: Outside | undefined =
      name === "rename port"
        ? (holder, component) => followPort(holder, component, ...(args as EditArguments<typeof name>))
        : undefined;
    return this.#changed({
      selected: this.#document.change(name, (editing) => edit(editing, ...args), outside),
    });
  }

  undo(): Promise<Update> {
    this.#document.undo();
    return this.#changed();
  }

  redo(): Promise<Update> {
    this.#document.redo();
    return this.#changed();
  }

  async arrange(): Promise<Update> {
    await this.#document.arrangeAll();
    return this.#changed();
  }

  async enter(trail: readonly string[]): Promise<Update> {
    this.#document.enter(trail);
    return { view: await this.#document.view(), selected: [] };
  }

  copy(nodes: readonly string[]): string {
    const { scope, positions } = this.#document.editing;
    return copyText(scope, nodes, positions);
  }

  import(bytes: Uint8Array, fileName: string): Promise<Update> {
    const { graph, warnings } = parseGraph(bytes, { fileName });
    this.#document.replace("import", graph);
    return this.#changed({ selected: [], warnings });
  }

  clear(): Promise<Update> {
    this.#document.replace("clear", new Graph());
    return this.#changed({ selected: [] });
  }

  loadExample(): Promise<Update> {
    const { graph, inputs } = example();
    this.#document.replace("load example", graph);
    this.#inputs = [...this.#inputs.filter(([port]) => !graph.inports()[port]), ...inputs];
    return this.#changed({ selected: [], inputs: this.#inputs });
  }

  revert(file: EditedFile): Promise<Update> {
    this.#document.replace("revert", readFile(file).graph);
    this.#document.linked = parseJson(file.linked) as Record<string, object>;
    return this.saved(file);
  }

  export(format: ExportFormat): Promise<Written> {
    return exportAs(this.#document.graph, format);
  }

  toSave(): Written & { readonly revision: string; readonly state: string } {
    const document = this.#document;
    return {
      ...writeFor(this.#file as EditedFile, document.graph),
      revision: this.#revision,
      state: document.text,
    };
  }

  /** `state` is the graph as it was written, which may have been edited since. */
  saved(file: EditedFile, state = this.#document.text): Promise<Update> {
    [this.#file, this.#revision, this.#document.savedText] = [file, file.revision, state];
    return this.#changed();
  }

  async setInputs(inputs: Draft["inputs"]): Promise<string[]> {
    this.#inputs = inputs;
    return this.#keepDraft();
  }

  async validate(): Promise<Problem[]> {
    const { problems } = await validateGraph(this.#document.whole(), { registry: this.#catalog.registry });
    // While a graph is being built, most of its nodes are not connected yet.
    return problems
      .filter(({ code }) => code !== "ORPHAN")
      .map(({ severity, message, hints, nodes }) => ({
        severity,
        message,
        hints: hints.flatMap((hint) => forEditor(hint, message)),
        nodes,
      }));
  }

  /** The graph, and those of the page's packs that it uses. */
  async toRun(): Promise<{ graph: string; packs: PackEntry[] }> {
    const { components } = await this.#document.view();
    const packs = this.#catalog
      .packs()
      .filter(({ info }) => info.templates.some((id) => components.includes(id)));
    return { graph: this.#document.whole().toText(), packs };
  }

  async #withCatalog(): Promise<Update> {
    const packs = this.#catalog.packs().map(({ info, isGiven }) => ({ info, isGiven }));
    return { view: await this.#document.view(), templates: this.#catalog.templates(), packs };
  }

  /** The page hears of a change only once it has been stored, so a reload never loses what it has shown. */
  async #changed(more: Omit<Update, "view"> = {}): Promise<Update> {
    const warnings = [...(more.warnings ?? []), ...(await this.#keepDraft())];
    return { ...more, warnings, view: await this.#document.view() };
  }

  #keepDraft(): Promise<string[]> {
    const { steps, savedText } = this.#document;
    const draft = {
      steps: steps as Draft["steps"],
      savedText,
      revision: this.#revision,
      inputs: this.#inputs,
    };
    return this.#keep(() => writeDraft(this.#file?.path ?? "", draft));
  }

  /** Resolves to the warnings. */
  async #keep(write: () => Promise<void>): Promise<string[]> {
    try {
      if (this.#keepsWork) await write();
      this.#hasWarned = false;
      return [];
    } catch (error) {
      const warnings = this.#hasWarned
        ? []
        : [`The browser cannot keep your work, so save or export it: ${(error as Error).message}`];
      this.#hasWarned = true;
      return warnings;
    }
  }
}
