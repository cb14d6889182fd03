import { randomUUID } from "node:crypto";
import type { NetworkConfig, TemplateRegistry } from "#core";
import type { Graph } from "#graph";
import { quote } from "#graph/internal";
import { flatten } from "#graph/ir";
import { type Address, type Deployment, DistributedNetwork, deployGraph, type PeerEvent } from "#remote";
import { identify, parseAddress, splitRemoteId } from "#remote/internal";
import { splitAssignment } from "../assignment.js";
import { note, usageError } from "../program.js";
import type { PeerOptions } from "./options.js";

const TIMEOUT_MS = 10_000;

const tokenFor = (name = ""): string | undefined =>
  process.env[`REFLOW_PEER_TOKEN_${name.toUpperCase().replace(/\W/g, "_")}`] ||
  process.env.REFLOW_PEER_TOKEN ||
  undefined;

const warn = (text: string): void => note(`warning: ${text}`);

function noteEvent({ type, network }: PeerEvent): void {
  if (type === "cut") note(`note: the link to ${quote(network)} is cut, and its packets wait`);
  if (type === "resumed") note(`note: the link to ${quote(network)} is back`);
}

/** The other processes of one `reflow run`: servers that take parts of the graph, and networks that expose actors. */
export class RunPeers {
  readonly #options: PeerOptions;
  readonly #own: DistributedNetwork;
  readonly #servers = new Map<string, Address>();
  #deployment: Deployment | undefined;

  constructor(options: PeerOptions) {
    const token = process.env.REFLOW_DISCOVERY_TOKEN || tokenFor();
    const discovery = options.discovery?.map((url) => ({ url, token }));
    this.#options = options;
    this.#own = new DistributedNetwork({
      id: `run-${randomUUID()}`,
      discovery,
      resumeMs: options.peerWait,
      onEvent: noteEvent,
      onWarning: warn,
    });
  }

  get registry(): TemplateRegistry {
    return this.#own.registry;
  }

  async link(graph: Graph): Promise<void> {
    const named = new Set(
      flatten()(graph)
        .nodes()
        .map(({ component }) => splitRemoteId(component)?.network),
    );
    const given = new Set<string>();
    for (const text of this.#options.peer ?? []) {
      const name = await this.#add(text);
      if (given.has(name))
        throw usageError(`two peers are named ${quote(name)}`, "name each, as in --peer gpu=URL");
      given.add(name);
    }
    for (const { network, url, kind } of await this.#own.discover()) {
      if (given.has(network)) continue;
      if (kind === "server") this.#servers.set(network, { url, token: tokenFor(network) });
      else if (named.has(network)) await this.#own.connect({ url, token: tokenFor(network) });
    }
  }

  async deploy(graph: Graph, config: NetworkConfig, folder: string): Promise<Deployment> {
    const { place = [], peerWait: resumeMs } = this.#options;
    const placement = Object.fromEntries(
      place.map((text) => splitAssignment("--place", text, "node", "--place NODE=NETWORK")),
    );
    this.#deployment = await deployGraph(graph, {
      peers: Object.fromEntries(this.#servers),
      registry: this.registry,
      placement,
      config,
      folder,
      resumeMs,
      onEvent: noteEvent,
      onWarning: warn,
    });
    const used = this.#deployment.plan.parts.map(({ network }) => network);
    for (const name of this.#options.discovery ? [] : this.#servers.keys())
      if (!used.includes(name)) warn(`no node is placed on ${quote(name)}; add --place NODE=${name}`);
    return this.#deployment;
  }

  async close(): Promise<void> {
    await Promise.all([this.#deployment?.close(), this.#own.shutdown()]);
  }

  /** Resolves to the peer's name. */
  async #add(text: string): Promise<string> {
    const [, name, url = text] = /^([\w.-]+)=(.*)$/.exec(text) ?? [];
    const token = tokenFor(name);
    const { kind, network } = await identify({ url: parseAddress(url), token, timeoutMs: TIMEOUT_MS });
    if (kind === "server") this.#servers.set(name ?? network, { url, token });
    else if ((name ?? network) === network) await this.#own.connect({ url, token });
    else
      throw usageError(
        `the network at ${url} is ${quote(network)}, not ${quote(name)}`,
        "only a reflow serve can be given another name",
      );
    return name ?? network;
  }
}
