import type { ActorTemplate, NetworkConfig, NetworkOptions } from "#core";
import { checkPortTypes } from "#core/internal";
import { type Graph, type PortType, parsePortType, ReflowError } from "#graph";
import { errorAt, isRecord, quote } from "#graph/internal";
import { DirectSends } from "../actors/direct.js";
import { remoteTemplate } from "../actors/remote-template.js";
import { below } from "../addresses.js";
import { protocolFault } from "../errors.js";
import { dataOf, type Endpoint, requestJson } from "../http.js";
import type { LinkSettings } from "../link/settings.js";
import type { PeerEvent } from "../status.js";
import { type Assignment, COMMANDS, PART } from "./assignment.js";
import { proxyTemplate } from "./crossing-ends.js";
import { HOME } from "./homes.js";
import { withoutScriptFiles } from "./inline-scripts.js";
import { hostedName, type PlacementPlan, type PlannedPart } from "./plan.js";
import { portKey, Site } from "./site.js";

/** A server may have to start a process for the part. */
const ASSIGN_MS = 120_000;

export interface MeshSetup {
  readonly plan: PlacementPlan;
  readonly servers: ReadonlyMap<string, Endpoint>;
  readonly configOf: (network: string) => NetworkConfig;
  readonly settings: LinkSettings;
  readonly options: NetworkOptions;
  readonly warn: (text: string) => void;
  readonly onEvent: ((event: PeerEvent) => void) | undefined;
}

function withPackHint(error: ReflowError): ReflowError {
  if (error.code !== "TEMPLATE_UNKNOWN") return error;
  return new ReflowError(error.code, error.summary, {
    hint: [...error.hints, "packs are not sent along: start that server with reflow serve --pack FILE"],
    cause: error,
  });
}

/** The links of one run, as the process that runs the graph makes them. */
export class Mesh {
  readonly id = crypto.randomUUID();
  readonly site: Site;
  /** How many nodes of the other networks run until they are stopped. */
  sources = 0;
  readonly #setup: MeshSetup;
  readonly #commands: DirectSends;
  /** Where each part takes links. */
  readonly #seats = new Map<string, Endpoint>();
  readonly #types = new Map<string, PortType>();

  constructor(setup: MeshSetup) {
    this.#setup = setup;
    this.site = new Site(
      HOME,
      { crossings: setup.plan.crossings, others: 0 },
      setup.settings,
      setup.options,
      setup.onEvent,
    );
    this.#commands = new DirectSends(this.site.hub.peers, () => {});
  }

  /** Assigns the parts and links them. Returns the graph to run here. */
  async build(): Promise<Graph> {
    const { plan, configOf } = this.#setup;
    const [{ graph }, ...parts] = plan.parts as [PlannedPart, ...PlannedPart[]];
    // All must have come to an end, or one could be left without anyone to tear it down.
    for (const outcome of await Promise.allSettled(parts.map((part) => this.#assign(part))))
      if (outcome.status === "rejected") throw outcome.reason;
    for (const part of parts) this.#standFor(part, graph);
    this.#noteTypes(this.site.survey(graph, configOf(HOME)).types);
    this.#checkCrossings(graph);
    await this.#connectParts();
    return graph;
  }

  stopSources(): void {
    for (const network of this.#seats.keys())
      this.#commands.send(network, COMMANDS.id, { "sources.stop": null }).catch(() => {});
  }

  async #assign(part: PlannedPart): Promise<void> {
    const { network } = part;
    const { plan, servers, configOf, settings, options } = this.#setup;
    const server = servers.get(network) as Endpoint;
    try {
      const assignment: Assignment = {
        type: "subgraph.assign",
        network,
        ...(await withoutScriptFiles(part, configOf(network), options.folder ?? ".")),
        crossings: plan.crossings.filter(({ from, to }) => from === network || to === network),
        metadata: { workflow_id: this.id },
        resumeMs: settings.resumeMs,
        heartbeatMs: settings.heartbeatMs,
      };
      const request = { ...server, url: below(server.url, "mesh"), timeoutMs: ASSIGN_MS };
      const { link, token, types, sources } = dataOf(server, await requestJson(request, "POST", assignment));
      if (typeof link !== "string" || typeof token !== "string" || !isRecord(types))
        throw protocolFault("it has offered no link");
      const seat = { ...server, url: below(server.url, link), token };
      await this.site.hub.connect(seat, false);
      this.#seats.set(network, seat);
      this.#noteTypes(types);
      this.sources += Number(sources);
    } catch (error) {
      throw withPackHint(errorAt(`network ${quote(network)}`, error, "REMOTE_PROTOCOL"));
    }
  }

  /** Adds the node that stands for a part, and the templates of its nodes that are run from here. */
  #standFor({ network, hosted }: PlannedPart, graph: Graph): void {
    const { hub, registry } = this.site;
    const remote = (actor: string): ActorTemplate => {
      const entry = hub.peers.catalogOf(network)?.get(actor);
      if (!entry) throw protocolFault(`network ${quote(network)} lacks what it was assigned`);
      return remoteTemplate(actor, entry, {
        actor,
        link: (signal) => hub.peers.linkTo(network, signal),
        isVital: true,
      });
    };
    for (const { id } of hosted) registry.added.set(hostedName(id), remote(hostedName(id)));
    const [id, part] = [`(network ${network})`, remote(PART.id)];
    registry.added.set(id, {
      descriptor: part.descriptor,
      create: (setup) => {
        const { nodeId, signal, log, node } = setup;
        // No part starts before the network here has, so from now on its inlets can take packets.
        this.site.begin();
        return part.create({
          nodeId,
          signal,
          log,
          node,
          config: { caller: node?.run.events.probe?.asCaller() },
        });
      },
    });
    graph.addNode(id, id).addInitial(id, "start", true);
  }

  #noteTypes(types: Readonly<Record<string, unknown>>): void {
    for (const [key, type] of Object.entries(types)) this.#types.set(key, parsePortType(type));
  }

  /** Refuses what one network would, and gives the graph's inports the types of the ports behind them. */
  #checkCrossings(graph: Graph): void {
    const portOf = (side: "in" | "out", node: string, name: string) => ({
      name,
      description: "",
      type: this.#types.get(portKey(side, node, name)) ?? parsePortType("any"),
    });
    for (const { node, ports, proxy } of this.#setup.plan.crossings) {
      for (const { port, targets } of ports) {
        for (const target of targets) {
          if (target.node === null) continue;
          const inport = portOf("in", target.node, target.port);
          if (node !== null) checkPortTypes(node, portOf("out", node, port), target.node, inport);
          else if (inport.type.type !== "any")
            graph.removeInport(port).addInport(port, proxy, port, inport.type);
        }
      }
    }
  }

  async #connectParts(): Promise<void> {
    const between = this.#setup.plan.crossings.filter(({ from, to }) => from !== HOME && to !== HOME);
    const keyOf = ({ from, to }: (typeof between)[number]): string => [from, to].sort().join(" ");
    const pairs = new Map(between.map((crossing) => [keyOf(crossing), crossing]));
    const connectPair = async ([key, { from, to }]: [string, (typeof between)[number]]): Promise<void> => {
      const refusal = (await this.#connect(from, to)) && (await this.#connect(to, from));
      if (!refusal) return;
      const hint = refusal.hints[0] ?? "";
      this.#setup.warn(
        `packets between ${quote(from)} and ${quote(to)} pass through this process: ${refusal.summary}; ${hint}`,
      );
      for (const crossing of between.filter((each) => keyOf(each) === key)) {
        const link = (signal: AbortSignal) => this.site.hub.peers.linkTo(crossing.to, signal);
        this.site.expose(crossing.id, proxyTemplate(crossing, link));
      }
    };
    await Promise.all([...pairs].map(connectPair));
  }

  /** Has one part dial another. Resolves to why it could not. */
  async #connect(dialer: string, listener: string): Promise<ReflowError | undefined> {
    const { url, token } = this.#seats.get(listener) as Endpoint;
    try {
      await this.#commands.send(dialer, COMMANDS.id, { "peer.connect": { url: url.href, token } });
      return undefined;
    } catch (error) {
      const { code, summary, hints } = error as ReflowError;
      if (code === "REMOTE_LOST") throw error;
      return new ReflowError(code, summary.replace(/^node "[^"]*": /, ""), { hint: hints });
    }
  }
}
