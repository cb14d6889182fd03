import { type Graph, ReflowError } from "#graph";
import { isRecord, nameTaken, quote } from "#graph/internal";
import {
  defaultRegistry,
  type TemplateRegistry,
  type TemplateSource,
  toTemplate,
} from "../actors/registry.js";
import { blueprintOf, toGraph } from "../actors/subgraph.js";
import type { Config, Template } from "../actors/template.js";
import { ConfigLayers } from "../config/layers.js";
import type { Message } from "../messages/message.js";
import { Blueprint, type PortAddress, unknownConnection } from "./blueprint.js";
import type { DeadLetter } from "./dead-letters.js";
import { EventStream, type NetworkEvent } from "./events.js";
import { Input, type PacketSource } from "./input.js";
import type { CheckedId, InportOf, NodeArguments, OutportOf, WithNode } from "./known-templates.js";
import { checkTracer, createRun, type NetworkOptions } from "./options.js";
import { OutputReader } from "./output-reader.js";
import type { NodePolicy } from "./policy.js";
import type { TraceSource } from "./probe.js";
import type { Run } from "./run.js";
import { layered } from "./scope.js";
import { READY } from "./tick.js";
import { type Traffic, trafficOf } from "./traffic.js";
import { Wiring } from "./wiring.js";

const NO_CONFIG: Config = Object.freeze({});

/**
 * A graph of actors that runs once: build it, start it, feed it, end it. It can be edited until it ends.
 * Along a chain of calls, its type gathers the nodes of declared packs, so that their ports are checked.
 */
export class Network {
  #blueprint = new Blueprint();
  #name = "";
  readonly #templates = new Map<string, Template>();
  readonly #registry: TemplateRegistry;
  readonly #signal: AbortSignal | undefined;
  readonly #layers: ConfigLayers;
  readonly #run: Run;
  readonly #tracer: TraceSource | undefined;
  #earlyReaders: { address: PortAddress; reader: OutputReader }[] = [];
  readonly #inputs = new Map<string, Map<string, Input>>();
  #wiring: Wiring | undefined;
  #starting: Promise<void> | undefined;
  /** Resolves when the nodes that were added while it ran have started, to the first failure among them. */
  #additions: Promise<ReflowError | undefined> | undefined;
  #reportedElsewhere = false;

  constructor(options: NetworkOptions = {}) {
    this.#run = createRun(options);
    this.#registry = options.registry ?? defaultRegistry;
    this.#signal = options.signal;
    this.#tracer = checkTracer(options.tracer);
    this.#layers = new ConfigLayers(options.config);
  }

  /** A network with the nodes, connections and initial packets that the graph has now. */
  static fromGraph(graph: Graph | object | string, options?: NetworkOptions): Network {
    const network = new Network(options);
    const parsed = toGraph(graph);
    network.#blueprint = blueprintOf(parsed);
    network.#name = parsed.name;
    return network;
  }

  /** The first 1,000 ticks that failed unhandled or never ran. */
  get deadLetters(): readonly DeadLetter[] {
    return this.#run.deadLetters.kept;
  }

  /** Makes a template known to this network alone. It hides one of the same id in the registry. */
  registerActor(id: string, actor: TemplateSource): this {
    this.#checkOpen();
    if (this.#templates.has(id)) throw nameTaken("an actor", id);
    this.#templates.set(id, toTemplate(id, actor));
    return this;
  }

  addNode<Node extends string, Id extends string>(
    id: Node,
    template: CheckedId<Id>,
    ...rest: NodeArguments<NoInfer<Id>, NodePolicy>
  ): WithNode<this, Node, Id>;
  addNode(id: string, template: string, config?: Config | null, policy?: NodePolicy): unknown {
    this.#checkOpen();
    if (typeof id !== "string" || typeof template !== "string" || !isRecord(config ?? NO_CONFIG)) {
      throw new ReflowError("OPTION_INVALID", `cannot add node ${quote(id)}`, {
        hint: "addNode takes a node id, a template id and a config object; register an actor first, then use its id",
      });
    }
    const plan = { id, component: template, config: config ?? NO_CONFIG, configIsMetadata: false, policy };
    if (this.#wiring)
      this.#noteAddition(this.#run.add(this.#wiring.addNode(plan), this.#starting as Promise<void>));
    else this.#blueprint.addNode(plan);
    return this;
  }

  /**
   * A running node gets no more packets. It processes those it has and is flushed, and its outputs arrive.
   * Resolves when it has been disposed of. Its id is free at once.
   */
  async removeNode(id: string): Promise<void> {
    this.#beginEdit();
    if (!this.#wiring) this.#blueprint.removeNode(id);
    this.#inputs.delete(id);
    for (const { address, reader } of this.#earlyReaders) if (address.node === id) reader.attach([]);
    this.#earlyReaders = this.#earlyReaders.filter(({ address }) => address.node !== id);
    if (!this.#wiring) return;
    const reason = new ReflowError("NODE_UNKNOWN", `node ${quote(id)} has been removed`, {
      hint: "let a feed finish before you remove its node",
    });
    await this.#run.remove(this.#wiring.removeNode(id), reason);
  }

  addConnection<From extends string, To extends string>(
    fromNode: From,
    fromPort: OutportOf<this, From>,
    toNode: To,
    toPort: InportOf<this, To>,
  ): this {
    this.#beginEdit();
    const [from, to] = [this.#address(fromNode, fromPort), this.#address(toNode, toPort)];
    if (this.#wiring) this.#wiring.connect(from, to);
    else this.#blueprint.connections.push({ from, to });
    return this;
  }

  /** Packets that have already been sent over it are still processed. */
  removeConnection<From extends string, To extends string>(
    fromNode: From,
    fromPort: OutportOf<this, From>,
    toNode: To,
    toPort: InportOf<this, To>,
  ): this {
    this.#beginEdit();
    const [from, to] = [this.#address(fromNode, fromPort), this.#address(toNode, toPort)];
    if (this.#wiring ? this.#wiring.disconnect(from, to) : this.#blueprint.removeConnection(from, to))
      return this;
    throw unknownConnection(from, to);
  }

  /** A packet that the port receives first: a plain value, a Message or Message JSON. */
  addInitial<Node extends string>(node: Node, port: InportOf<this, Node>, message: unknown): this {
    this.#beginEdit();
    const to = this.#address(node, port);
    if (this.#wiring) this.#wiring.addInitial(to, message);
    else this.#blueprint.initials.push({ to, data: () => message });
    return this;
  }

  /**
   * Merges `changes` into a running node's config; `undefined` removes a key. The node keeps its state and its packets.
   * If it rejects, the node goes on as it was. A node inside a subgraph is `outer/inner`.
   */
  async updateConfig(node: string, changes: Config): Promise<void> {
    this.#checkStarted();
    await Promise.all([this.#starting, this.#additions]);
    await this.#run.updateConfig(node, changes);
  }

  /** The text, a value or an error without the secrets that this network has resolved. */
  hideSecrets<Value>(value: Value): Value {
    return this.#run.events.secrets.value(value);
  }

  /** What an outport sends from now on. Read it while you feed: when it is full, it pauses the node. */
  outputs<Node extends string>(node: Node, port: OutportOf<this, Node>): AsyncIterableIterator<Message> {
    const address = this.#address(node, port);
    this.#run.ticking?.cutShort();
    const reader = new OutputReader(this.#run.inboxSize);
    if (this.#starting) reader.attach(this.#wiring?.outports(address) ?? []);
    else this.#earlyReaders.push({ address, reader });
    return reader;
  }

  /** The events from now on, to be read with `recv()` or `for await`. */
  events(): EventStream {
    return new EventStream(this.#run.events);
  }

  /** Calls `listener` with each event as it happens. Returns a function that unsubscribes. */
  subscribe(listener: (event: NetworkEvent) => void): () => void {
    return this.#run.events.subscribe(listener);
  }

  /** The counts of each node's ticks and each connection's packets so far. Unlike a listener, it slows nothing. */
  traffic(): Traffic {
    return trafficOf(this.#wiring?.nodes() ?? []);
  }

  /**
   * Checks the graph and creates the actors. Packets can be sent without waiting for it.
   * Called again, it waits for the nodes that have been added since, and rejects if one could not start.
   */
  start(): Promise<void> {
    if (this.#additions) return this.#waitForAdditions();
    this.#starting ??= this.#start();
    if (this.#signal?.aborted) this.#takeOverReporting();
    return this.#starting;
  }

  /** Sends a plain value or a Message. Resolves once there is room for the next. */
  send<Node extends string>(node: Node, port: InportOf<this, Node>, value: unknown): Promise<void> {
    try {
      return this.#input(node, port).put(value) ?? READY;
    } catch (error) {
      return Promise.reject(error);
    }
  }

  /** Sends each item of an iterable, async iterable or stream, reading it no faster than the network works. */
  async feed<Node extends string>(
    node: Node,
    port: InportOf<this, Node>,
    source: PacketSource,
  ): Promise<void> {
    await this.#input(node, port).feed(source);
  }

  /** Resolves when no feed is under way and no node has a tick to run. */
  async idle(): Promise<void> {
    this.#checkStarted();
    await this.#run.idle();
  }

  /** Closes the inputs, flushes and drains. Rejects if the run was stopped, or has dead letters. */
  async end(): Promise<void> {
    this.#checkStarted();
    this.#run.closeInput();
    await this.#run.finished;
    const failure = this.#run.failure ?? this.#run.deadLetters.failure();
    if (failure) throw failure;
  }

  /** Ends the triggers and file watches, so that `end()` can flush the other nodes and resolve. Returns how many. */
  stopSources(): number {
    return this.#run.stopSources();
  }

  /** Stops at once, without flushing. Resolves when the actors have been disposed of; it never rejects. */
  shutdown(cause?: unknown): Promise<void> {
    this.#cancel(cause);
    this.#starting ??= this.#start();
    this.#takeOverReporting();
    return this.#run.finished;
  }

  #address(node: string, port: string): PortAddress {
    return (this.#wiring ?? this.#blueprint).address(node, port);
  }

  #cancel(cause: unknown): void {
    const hint = "use end() to let a network finish its work";
    if (!this.#run.isOver)
      this.#run.stop(new ReflowError("CANCELLED", "the network was shut down", { hint, cause }));
    this.#takeOverReporting();
  }

  #start(): Promise<void> {
    const { events } = this.#run;
    events.probe = this.#tracer?.probeRun({ name: this.#name, secrets: events.secrets });
    this.#watchSignal();
    const readers = this.#earlyReaders.splice(0);
    try {
      if (this.#run.failure) throw this.#run.failure;
      const wiring = new Wiring(
        this.#run,
        this.#blueprint,
        layered(this.#templates, this.#registry),
        this.#layers,
      );
      const sources = readers.map(({ address }) => wiring.outports(address));
      for (const [index, { reader }] of readers.entries()) reader.attach(sources[index] ?? []);
      this.#wiring = wiring;
    } catch (error) {
      for (const { reader } of readers) reader.attach([]);
      this.#run.stop(error as ReflowError);
    }
    return this.#run.start(this.#wiring?.pending.splice(0) ?? []);
  }

  #watchSignal(): void {
    const signal = this.#signal;
    if (!signal) return;
    const cancel = (): void => this.#cancel(signal.reason);
    if (signal.aborted) cancel();
    signal.addEventListener("abort", cancel);
    void this.#run.finished.then(() => signal.removeEventListener("abort", cancel));
  }

  #input(node: string, port: string): Input {
    this.#checkStarted();
    this.#checkOpen();
    const known = this.#inputs.get(node)?.get(port);
    if (known) return known;
    const input = new Input(this.#run, (this.#wiring as Wiring).inport({ node, port }));
    this.#inputs.set(node, (this.#inputs.get(node) ?? new Map<string, Input>()).set(port, input));
    return input;
  }

  /** Callers need not await `start()`. Once another call reports the failure, it is no unhandled rejection. */
  #takeOverReporting(): void {
    if (this.#reportedElsewhere || !this.#starting) return;
    this.#reportedElsewhere = true;
    this.#starting.catch(() => {});
  }

  #checkStarted(): void {
    this.#takeOverReporting();
    if (this.#starting) return;
    throw new ReflowError("NETWORK_NOT_STARTED", "the network has not started", {
      hint: "call start() first",
    });
  }

  #checkOpen(): void {
    if (this.#run.acceptsInput) return;
    const hint = "do this before end(); a network runs once";
    throw this.#run.failure ?? new ReflowError("NETWORK_ENDED", "the network's input has ended", { hint });
  }

  #beginEdit(): void {
    this.#checkOpen();
    this.#run.ticking?.cutShort();
  }

  #noteAddition(addition: Promise<ReflowError | undefined>): void {
    const earlier = this.#additions;
    this.#additions = addition.then(async (failure) => (await earlier) ?? failure);
  }

  async #waitForAdditions(): Promise<void> {
    const additions = this.#additions;
    await this.#starting;
    const failure = (await Promise.race([additions, this.#run.finished])) ?? this.#run.failure;
    if (this.#additions === additions) this.#additions = undefined;
    if (failure) throw failure;
  }
}
