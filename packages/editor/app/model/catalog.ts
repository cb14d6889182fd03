import "@reflow-ts/components";
import { CATEGORIES, categoryOf, needsNode } from "@reflow-ts/components/categories";
import { ReflowError, type Template, type TemplateDescriptor, TemplateRegistry } from "@reflow-ts/core";
import { parseDescriptor } from "@reflow-ts/core/abi";
import { describePack, inspectPack, type PackInfo } from "@reflow-ts/loader/browser";
import type { TemplateView } from "../view.js";

export type ServerTemplate = TemplateDescriptor & { readonly pack: string | null };

export interface PackEntry {
  readonly info: PackInfo;
  readonly bytes: Uint8Array;
  /** Whether it came with `reflow edit`, and so is not the browser's to keep. */
  readonly isGiven: boolean;
}

const MOST_USED = ["Data", "Flow control"];

function onlyDescribed(descriptor: TemplateDescriptor): Template {
  const create = (): never => {
    throw new ReflowError("NODE_ONLY", "this template is only on the server");
  };
  return { descriptor: parseDescriptor(descriptor), isolates: true, create };
}

/** The templates that a graph can use: the standard ones, those of the packs that the page has, and the server's. */
export class Catalog {
  /** It only describes them. No pack's code runs in this worker. */
  registry = new TemplateRegistry();
  #packs = new Map<string, PackEntry>();
  #ofServer: readonly ServerTemplate[] = [];
  #sources = new Map<string, { readonly pack: string; readonly needsServer: boolean }>();

  packs(): PackEntry[] {
    return [...this.#packs.values()];
  }

  needsServer(id: string): boolean {
    return this.#sources.get(id)?.needsServer ?? needsNode(id);
  }

  /** It takes the place of one of the same name. Resolves to why its templates cannot be used, if they cannot. */
  async addPack(bytes: Uint8Array, isGiven: boolean): Promise<{ info: PackInfo; refusal?: string }> {
    const info = await inspectPack(bytes);
    try {
      await this.#rebuild(new Map(this.#packs).set(info.name, { info, bytes, isGiven }));
      return { info };
    } catch (error) {
      return { info, refusal: (error as Error).message };
    }
  }

  removePack(name: string): Promise<void> {
    return this.#rebuild(new Map([...this.#packs].filter(([other]) => other !== name)));
  }

  setServerTemplates(templates: readonly ServerTemplate[]): Promise<void> {
    this.#ofServer = templates;
    return this.#rebuild(this.#packs);
  }

  templates(): TemplateView[] {
    const views = this.registry.list().map((id): TemplateView => {
      const { description, config } = this.registry.require(id).descriptor;
      const pack = this.#sources.get(id)?.pack;
      return {
        id,
        description,
        config,
        group: pack ?? categoryOf(id),
        isFromPack: pack !== undefined,
        needsServer: this.needsServer(id),
      };
    });
    const rank = ({ isFromPack, group }: TemplateView): number =>
      isFromPack ? -1 : [...MOST_USED, ...CATEGORIES].indexOf(group);
    return views.sort((a, b) => rank(a) - rank(b) || a.group.localeCompare(b.group));
  }

  /** If it throws, nothing has changed. */
  async #rebuild(packs: Map<string, PackEntry>): Promise<void> {
    const registry = new TemplateRegistry();
    const sources = new Map<string, { pack: string; needsServer: boolean }>();
    for (const { info, bytes } of packs.values()) {
      await describePack(bytes, registry);
      for (const id of info.templates)
        sources.set(id, { pack: info.name, needsServer: info.host.target === null });
    }
    for (const template of this.#ofServer.filter(({ id }) => !registry.get(id))) {
      registry.register(onlyDescribed(template));
      sources.set(template.id, { pack: template.pack ?? "On the server", needsServer: true });
    }
    this.registry = registry;
    this.#packs = packs;
    this.#sources = sources;
  }
}
