import {
  defaultRegistry,
  type NetworkConfig,
  type NetworkOptions,
  type Template,
  TemplateRegistry,
} from "#core";
import { blueprintOf, ConfigLayers, createRun, type NodePort, Wiring } from "#core/internal";
import type { Graph, PortType } from "#graph";
import { Exposures } from "../actors/exposures.js";
import type { HostOptions } from "../actors/hosted-network.js";
import { Hub } from "../link/hub.js";
import type { LinkSettings } from "../link/settings.js";
import type { ExposeSettings } from "../options.js";
import type { PeerEvent } from "../status.js";
import { Inlet, proxyTemplate } from "./crossing-ends.js";
import { HOME } from "./homes.js";
import type { Crossing } from "./plan.js";

/** What a network knows of the ports at its ends of the crossings, each by `JSON.stringify([side, node, port])`. */
export interface Survey {
  readonly types: Readonly<Record<string, PortType>>;
  /** How many of its nodes run until they are stopped. */
  readonly sources: number;
}

export const portKey = (side: "in" | "out", node: string, port: string): string =>
  JSON.stringify([side, node, port]);

/** A registry with a few more templates, which hide its own. */
class Overlay extends TemplateRegistry {
  readonly added = new Map<string, Template>();
  readonly #base: TemplateRegistry;

  constructor(base: TemplateRegistry) {
    super();
    this.#base = base;
  }

  override get(id: string): Template | undefined {
    return this.added.get(id) ?? this.#base.get(id);
  }

  override list(): string[] {
    return this.#base.list();
  }
}

export interface Share {
  readonly crossings: readonly Crossing[];
  /** How many actors it exposes besides those of the crossings. A run needs each of them once. */
  readonly others: number;
}

/** One network's share of one run: its links, and the templates of its ends of the crossings. */
export class Site {
  readonly hub: Hub;
  readonly exposures: Exposures;
  readonly registry: Overlay;
  /** Lets packets in. */
  begin: () => void = () => {};
  readonly begun = new Promise<void>((resolve) => {
    this.begin = resolve;
  });
  readonly #crossings: readonly Crossing[];

  constructor(
    network: string,
    { crossings, others }: Share,
    settings: LinkSettings,
    { registry = defaultRegistry, permissions, secrets, folder }: NetworkOptions,
    onEvent?: (event: PeerEvent) => void,
  ) {
    this.registry = new Overlay(registry);
    this.exposures = new Exposures(
      network,
      () => ({ registry, permissions, secrets, folder }),
      crossings.length + others,
    );
    this.hub = new Hub(network, settings, this.exposures, onEvent);
    this.#crossings = crossings;
    for (const crossing of crossings) {
      if (crossing.from === network) this.registry.added.set(crossing.proxy, this.#proxyFor(crossing));
      if (crossing.to !== network) continue;
      const { exposed, standIn } = new Inlet(crossing, this.begun);
      this.registry.added.set(crossing.standIn, standIn);
      this.expose(crossing.id, exposed);
    }
  }

  expose(name: string, template: Template, settings?: ExposeSettings, host?: HostOptions): void {
    this.exposures.add([[name, () => template]], settings, host);
  }

  /** Wires the graph without making an actor, and throws what is wrong with it. */
  survey(graph: Graph, config: NetworkConfig | undefined): Survey {
    const wiring = new Wiring(createRun({}), blueprintOf(graph), this.registry, new ConfigLayers(config));
    const types: Record<string, PortType> = {};
    const note = (side: "in" | "out", node: string | null, port: string): void => {
      if (node === null) return;
      const ends = side === "in" ? [wiring.inport({ node, port })] : wiring.outports({ node, port });
      const typeOf = (end: NodePort) =>
        (side === "in" ? end.node.inports : end.node.outlets.ports)[end.port]?.type;
      const [type] = ends.map(typeOf);
      if (type) types[portKey(side, node, port)] = type;
    };
    for (const { from, to, node, ports } of this.#crossings) {
      for (const { port, targets } of ports) {
        if (from === this.hub.id) note("out", node, port);
        if (to === this.hub.id) for (const target of targets) note("in", target.node, target.port);
      }
    }
    return { types, sources: wiring.pending.filter(({ template }) => template.endless).length };
  }

  async close(): Promise<void> {
    await this.hub.close();
    await this.exposures.finished();
  }

  /** Without a link of its own to the other network, the packets go through the process that runs the graph. */
  #proxyFor(crossing: Crossing): Template {
    const { peers } = this.hub;
    return proxyTemplate(crossing, (signal) =>
      peers.linkTo(peers.links(crossing.to).length > 0 ? crossing.to : HOME, signal),
    );
  }
}
