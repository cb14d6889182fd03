import { randomBytes } from "node:crypto";
import { type ActorTemplate, defineActor, Network, type NetworkConfig, type NetworkOptions } from "#core";
import {
  type ActorSetup,
  ConfigLayers,
  hostAllowed,
  plainValue,
  planNode,
  type RunningNode,
} from "#core/internal";
import { type Graph, type GraphNode, ReflowError } from "#graph";
import { errorAt, quote } from "#graph/internal";
import { readCaller } from "../actors/exposures.js";
import { checkNetworkId, checkToken, parseAddress } from "../addresses.js";
import { lost } from "../errors.js";
import { readLinkOptions } from "../link/settings.js";
import { statusOf } from "../link/status-of.js";
import { type Assignment, COMMANDS, crossingEnds, PART } from "./assignment.js";
import { HOME } from "./homes.js";
import { hostedName } from "./plan.js";
import { Site, type Survey } from "./site.js";

/** How long the process that has assigned a part may take to link to it. */
const CLAIM_MS = 60_000;
const GATE = "(start)";

export interface PartHost {
  /** Of the part's network. */
  readonly options: NetworkOptions;
  /** For its nodes that are run from afar. Each of those is a run of its own. */
  readonly hostedTracer: NetworkOptions["tracer"];
  /** Called with the network before it starts, and again once its actors exist. */
  prepare(network: Network): void;
  onStart(network: Network): void;
}

/** Where a part takes its links: on loopback, for its server to pass them on. */
export interface Seat extends Survey {
  readonly port: number;
  readonly token: string;
}

/** The config without what it says of these nodes, which the part's own network does not have. */
function without(config: NetworkConfig, nodes: readonly GraphNode[]): NetworkConfig {
  const isOther = ([key]: [string, unknown]): boolean =>
    !nodes.some(({ id }) => key === id || key.startsWith(`${id}/`));
  const others = <Value>(byNode: Readonly<Record<string, Value>> = {}) =>
    Object.fromEntries(Object.entries(byNode).filter(isOther));
  return { ...config, nodes: others(config.nodes), policies: others(config.policies) };
}

/** The part of a graph that a server has been assigned. It lasts as long as the link from the process that runs the graph. */
export class Part {
  /** Resolves when all of it has been torn down: to why its network has failed, if it has. */
  readonly finished: Promise<ReflowError | undefined>;
  readonly #site: Site;
  readonly #graph: Graph;
  readonly #config: NetworkConfig;
  readonly #host: PartHost;
  /** The nodes of its network that its graph's author has not written. */
  readonly #added: ReadonlySet<string>;
  readonly #hosted: RunningNode[] = [];
  #network: Network | undefined;
  /** Settles when its network has ended. */
  #running: Promise<void> | undefined;
  #claimTimer: NodeJS.Timeout | undefined;
  #tearDown: (reason: ReflowError) => void = () => {};

  constructor(assignment: Assignment, graph: Graph, host: PartHost) {
    const { crossings, hosted, config, resumeMs, heartbeatMs } = assignment;
    const settings = readLinkOptions({ resumeMs, heartbeatMs, maxConnections: crossings.length + 1 });
    this.#graph = graph;
    this.#config = without(config, hosted);
    this.#host = host;
    this.#added = new Set([GATE, ...crossingEnds(assignment)]);
    const share = { crossings, others: hosted.length + [PART, COMMANDS].length };
    this.#site = new Site(checkNetworkId(assignment.network), share, settings, host.options, (event) => {
      if (event.network !== HOME) return;
      clearTimeout(this.#claimTimer);
      if (event.type === "lost") this.stop(event.error);
    });
    for (const node of hosted) this.#exposeNode(node, config);
    this.#site.expose(PART.id, { descriptor: PART, create: (setup) => this.#createActors(setup) });
    this.#site.expose(COMMANDS.id, this.#commands());
    this.finished = new Promise<ReflowError>((resolve) => {
      this.#tearDown = resolve;
    }).then((reason) => this.#finish(reason));
  }

  async open(): Promise<Seat> {
    const { hub } = this.#site;
    const survey = this.#site.survey(this.#graph, this.#config);
    const token = randomBytes(24).toString("base64url");
    const url = await hub.listen({
      host: "127.0.0.1",
      port: 0,
      token,
      tls: undefined,
      status: () => statusOf(hub, []),
    });
    this.#claimTimer = setTimeout(
      () => this.stop(lost(HOME, "has not linked to the part that it assigned")),
      CLAIM_MS,
    );
    return { ...survey, port: Number(new URL(url).port), token };
  }

  stop(reason: ReflowError): void {
    this.#tearDown(reason);
  }

  /** How many ticks each of the graph's own nodes has taken here. */
  ticks(): number[] {
    const own = (this.#network?.traffic().nodes ?? []).filter(({ id }) => !this.#added.has(id));
    return [...own.map(({ ticks }) => ticks), ...this.#hosted.map(({ inbox }) => inbox.ticksTaken)];
  }

  async #finish(reason: ReflowError): Promise<ReflowError | undefined> {
    clearTimeout(this.#claimTimer);
    await this.#network?.shutdown(reason);
    const failure = await (this.#running ?? Promise.reject(reason)).then(
      () => undefined,
      (error: ReflowError) => error,
    );
    // The reason is on its way to the other end by then.
    await new Promise((resolve) => setImmediate(resolve));
    await this.#site.close();
    return failure;
  }

  /** To the rest of the run, a part that its server has stopped is lost. */
  #explain(error: ReflowError): ReflowError {
    if (error.code !== "CANCELLED") return error;
    const { summary, hints } = error.cause instanceof ReflowError ? error.cause : error;
    return new ReflowError(
      "REMOTE_LOST",
      `network ${quote(this.#site.hub.id)} has stopped its part: ${summary}`,
      { hint: hints },
    );
  }

  #exposeNode(node: GraphNode, config: NetworkConfig): void {
    try {
      const [layers, plan, template] = [
        new ConfigLayers(config),
        planNode(node),
        this.#site.registry.require(node.component),
      ];
      const settings = {
        config: layers.configOf(node.id, plan, template, undefined),
        policy: layers.policyOf(node.id, plan.policy),
      };
      const { options, hostedTracer: tracer } = this.#host;
      const { registry, permissions, secrets, folder, inboxSize } = options;
      this.#site.expose(hostedName(node.id), template, settings, {
        registry,
        permissions,
        secrets,
        folder,
        inboxSize,
        tracer,
        onStart: (nodes) => this.#hosted.push(...nodes),
      });
    } catch (error) {
      throw errorAt(`node ${quote(node.id)}`, error, "GRAPH_INVALID");
    }
  }

  #commands(): ActorTemplate {
    const run = async ({
      port,
      packet,
    }: {
      port: number;
      packet: Parameters<typeof plainValue>[0];
    }): Promise<void> => {
      if (port === 0) await this.#connect(plainValue(packet) as Record<string, string>);
      else this.#network?.stopSources();
    };
    return { descriptor: COMMANDS, create: () => ({ run }) };
  }

  async #connect({ url: address = "", token }: Record<string, string>): Promise<void> {
    const [url, { hub }, allowed] = [
      parseAddress(address),
      this.#site,
      this.#host.options.permissions?.network,
    ];
    checkToken(token);
    if (allowed !== true && !hostAllowed(allowed || [], url)) {
      throw new ReflowError("PERMISSION_DENIED", `network ${quote(hub.id)} may not reach ${url.host}`, {
        hint: `its operator can allow that with --allow-network ${url.host}`,
      });
    }
    await hub.connect({ url, token, timeoutMs: hub.settings.connectTimeoutMs }, false);
  }

  /** Every part makes its actors before any of them starts, so that a bad config stops the run before anything has acted. */
  async #createActors({
    node,
    config,
    log,
    signal,
  }: ActorSetup): Promise<Awaited<ReturnType<ActorTemplate["create"]>>> {
    if (this.#network) throw new ReflowError("NETWORK_ENDED", "the part has been started already");
    const [self, { options, prepare, onStart }, site] = [node as RunningNode, this.#host, this.#site];
    const { tracer } = options;
    const network = Network.fromGraph(this.#graph, {
      ...options,
      registry: site.registry,
      config: this.#config,
      tracer: tracer && {
        ...tracer,
        probeRun: (about) => tracer.probeRun({ ...about, caller: readCaller(config.caller) }),
      },
      onLog(entry) {
        options.onLog?.(entry);
        log(entry.level, `${entry.node}: ${entry.text}`);
      },
      onDeadLetter(letter) {
        options.onDeadLetter?.(letter);
        if (!self.ended) self.run.deadLetters.add(letter);
      },
    });
    this.#network = network;
    signal.addEventListener("abort", () => {
      void network.shutdown(signal.reason);
      site.begin();
    });
    await new Promise<void>((resolve, reject) => {
      const init = (): Promise<void> => {
        resolve();
        return site.begun;
      };
      prepare(network.registerActor(GATE, defineActor({ id: GATE, init, run() {} })).addNode(GATE, GATE));
      this.#running = network.start().then(() => {
        onStart(network);
        return network.end();
      });
      this.#running.catch(reject);
    });
    // Its dead letters have been passed on. Any other failure must stop the whole run.
    const ended = (this.#running as Promise<void>).catch((error: ReflowError) => {
      if (error.code !== "RUN_FAILED") self.run.stop(this.#explain(error));
    });
    return { run: () => void site.begin(), flush: () => ended };
  }
}
