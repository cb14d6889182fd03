import { type Graph, type GraphEnd, type Metadata, ReflowError } from "#graph";
import { checkOptionNames, quote, suggestName } from "#graph/internal";
import type { PortDescriptor } from "../actors/descriptor.js";
import { defaultRegistry } from "../actors/registry.js";
import { blueprintOf, toGraph } from "../actors/subgraph.js";
import { ConfigLayers } from "../config/layers.js";
import { admit } from "../messages/admit.js";
import { Message } from "../messages/message.js";
import { type Packet, plainValue } from "../messages/packet.js";
import { streamIn } from "../messages/stream-routing.js";
import { type PortAddress, planNode, unknownConnection } from "../network/blueprint.js";
import { DeadLetters } from "../network/dead-letters.js";
import { createRun, type NetworkOptions } from "../network/options.js";
import type { Run } from "../network/run.js";
import type { NodePort } from "../network/scope.js";
import { Wiring } from "../network/wiring.js";
import { streamRefused } from "./cell.js";
import { Stepper } from "./stepper.js";

export interface SteppedOptions extends Omit<NetworkOptions, "inboxSize" | "clock" | "signal" | "tracer"> {
  /** What the simulated clock reads at first, in milliseconds since 1970. The default is 0. */
  startTime?: number | undefined;
}

export interface StepReport {
  /** The nodes that ran. Those of one wave ran at the same time. */
  readonly waves: readonly (readonly string[])[];
}

const OPTIONS = [
  "registry",
  "onDeadLetter",
  "onLog",
  "permissions",
  "folder",
  "config",
  "secrets",
  "startTime",
];

function checkTime(ms: number, name: string): void {
  if (Number.isFinite(ms) && ms >= 0) return;
  throw new ReflowError(
    "OPTION_INVALID",
    `${name} is ${typeof ms === "string" ? `the text ${quote(ms)}` : String(ms)}`,
    {
      hint: "it must be milliseconds, from 0",
    },
  );
}

function exposed(ports: Record<string, GraphEnd>): Map<string, PortAddress> {
  return new Map(
    Object.entries(ports).map(([name, end]) => [name, { node: end.nodeId, port: end.portName }]),
  );
}

/**
 * A graph run step by step. Its ports hold values, and a step runs only the nodes whose inputs have changed.
 * Steps and edits take turns, in the order of the calls.
 */
export class SteppedNetwork {
  readonly #run: Run;
  readonly #stepper: Stepper;
  readonly #wiring: Wiring;
  readonly #inports: Map<string, PortAddress>;
  readonly #outports: Map<string, PortAddress>;
  /** Since the last step ended. */
  #failures: DeadLetters;
  #turnsWaiting = 0;
  #lastTurn: Promise<unknown> = Promise.resolve();

  private constructor(graph: Graph, { startTime = 0, onDeadLetter, ...options }: SteppedOptions) {
    checkTime(startTime, "startTime");
    this.#run = createRun({
      ...options,
      onDeadLetter: (letter) => {
        this.#failures.add(letter);
        onDeadLetter?.(letter);
      },
    });
    this.#failures = new DeadLetters(this.#run.events, undefined);
    this.#stepper = new Stepper(this.#run, startTime);
    const [templates, layers] = [options.registry ?? defaultRegistry, new ConfigLayers(options.config)];
    this.#wiring = new Wiring(this.#run, blueprintOf(graph), templates, layers, this.#stepper.circuit);
    this.#inports = exposed(graph.inports());
    this.#outports = exposed(graph.outports());
  }

  /** Checks the graph and creates its actors. Initial packets are the ports' first values, and wait for the first step. */
  static async start(graph: Graph | object | string, options: SteppedOptions = {}): Promise<SteppedNetwork> {
    checkOptionNames(options, OPTIONS, "the stepped network's options");
    const network = new SteppedNetwork(toGraph(graph), options);
    const { circuit } = network.#stepper;
    const pending = network.#stepper.adopt(network.#wiring.pending.splice(0));
    for (const address of network.#inports.values()) network.#wiring.inport(address);
    for (const address of network.#outports.values())
      for (const { node, port } of network.#wiring.outports(address)) circuit.cellOf(node).listenTo(port);
    circuit.assignLevels();
    await network.#run.start(pending);
    return network;
  }

  /** The simulated time, in milliseconds. */
  get time(): number {
    return this.#stepper.time.now;
  }

  /** Sets an exposed inport, or a node's inport, for the next step. */
  setPortValue(inport: string, value: unknown): void;
  setPortValue(node: string, inport: string, value: unknown): void;
  setPortValue(name: string, ...rest: [unknown] | [string, unknown]): void {
    if (this.#run.failure) throw this.#run.failure;
    const address = rest.length === 2 ? { node: name, port: rest[0] } : this.#exposed(name, this.#inports);
    const target = this.#wiring.inport(address);
    const inport = target.node.inports[target.port] as PortDescriptor;
    const packet = admit(inport, rest.at(-1));
    if (streamIn(packet)) throw streamRefused(inport);
    const set = (): void => this.#stepper.circuit.addInitial(target, packet);
    if (this.#turnsWaiting === 0) set();
    else this.#inTurn(async () => set()).catch(() => {});
  }

  /** The plain value of an exposed port, or of a node's port; `undefined` if it has none yet. An outport goes first. */
  getPortValue(name: string, port?: string): unknown {
    const { circuit } = this.#stepper;
    const read = (packet: Packet | undefined): unknown =>
      packet === undefined ? undefined : plainValue(packet);
    const isInport =
      port === undefined
        ? !this.#outports.has(name) && this.#inports.has(name)
        : this.#wiring.hasOnlyInport({ node: name, port });
    const address =
      port === undefined
        ? this.#exposed(name, isInport ? this.#inports : this.#outports)
        : { node: name, port };
    if (isInport) return read(circuit.inputAt(this.#wiring.inport(address)));
    const outputs = this.#wiring
      .outports(address)
      .map((source) => circuit.cellOf(source.node).outputs[source.port]);
    return read(outputs.findLast((packet) => packet !== undefined));
  }

  /** A step in which no time passes. It rejects with `RUN_FAILED` if a tick failed; the network can go on after that. */
  runPending(): Promise<StepReport> {
    return this.#inTurn(() => this.#step(() => {}));
  }

  /** A step in which `deltaMs` of simulated time passes. */
  tick(deltaMs: number): Promise<StepReport> {
    return this.#inTurn(() => {
      checkTime(deltaMs, "the tick's delta");
      return this.#step(() => this.#stepper.passTime(deltaMs));
    });
  }

  /** A step in which the nodes that take this event get `data`, or else a Flow. */
  fireEvent(name: string, data: unknown = Message.flow()): Promise<StepReport> {
    return this.#inTurn(() => {
      const port = { name, type: { type: "any" } } as const;
      return this.#step(this.#stepper.event(name, admit(port, data)));
    });
  }

  /** Takes what `Graph.addNode` takes. */
  addNode(id: string, component: string, metadata: Metadata | null = null): Promise<void> {
    return this.#inTurn(async () => {
      const added = this.#wiring.addNode(planNode({ id, component, metadata }));
      try {
        const pending = this.#stepper.adopt(added);
        this.#stepper.circuit.assignLevels();
        const failure = await this.#run.add(pending, Promise.resolve());
        if (failure) throw failure;
      } catch (error) {
        this.#remove(id);
        this.#failures = new DeadLetters(this.#run.events, undefined);
        throw error;
      }
    });
  }

  /** The ports that it fed keep their values. */
  removeNode(id: string): Promise<void> {
    return this.#inTurn(async () => this.#remove(id));
  }

  /** The inport gets the outport's value in the next step. It rejects if that would make a cycle without a delay. */
  addConnection(
    fromNode: string,
    fromPort: string,
    toNode: string,
    toPort: string,
    { delay = false } = {},
  ): Promise<void> {
    return this.#inTurn(async () => {
      const [from, to] = [
        { node: fromNode, port: fromPort },
        { node: toNode, port: toPort },
      ];
      this.#wiring.connect(from, to, { delay });
      try {
        this.#stepper.circuit.assignLevels();
      } catch (error) {
        this.#disconnect(from, to);
        throw error;
      }
    });
  }

  removeConnection(fromNode: string, fromPort: string, toNode: string, toPort: string): Promise<void> {
    return this.#inTurn(async () => {
      const [from, to] = [
        { node: fromNode, port: fromPort },
        { node: toNode, port: toPort },
      ];
      if (!this.#disconnect(from, to)) throw unknownConnection(from, to);
    });
  }

  /** Stops, without flushing, and resolves when the actors have been disposed of. */
  close(): Promise<void> {
    this.#run.stop(
      new ReflowError("CANCELLED", "the stepped network has been closed", { hint: "start another" }),
    );
    return this.#run.finished;
  }

  #exposed(name: string, ports: ReadonlyMap<string, PortAddress>): PortAddress {
    const address = ports.get(name);
    if (address) return address;
    const side = ports === this.#inports ? "inport" : "outport";
    throw new ReflowError("PORT_UNKNOWN", `the graph has no ${side} ${quote(name)}`, {
      hint: suggestName(name, ports.keys(), `${side}s`),
    });
  }

  #disconnect(from: PortAddress, to: PortAddress): boolean {
    const target = this.#wiring.inport(to);
    const cut = (source: NodePort): boolean => this.#stepper.circuit.disconnect(source, target);
    return this.#wiring.outports(from).map(cut).includes(true);
  }

  #remove(id: string): void {
    for (const node of this.#wiring.removeNode(id)) {
      this.#stepper.forget(this.#stepper.circuit.cellOf(node));
      if (this.#run.topology.nodes.has(node)) node.end();
    }
  }

  async #step(drive: () => void | Promise<void>): Promise<StepReport> {
    const waves = await this.#stepper.step(drive);
    const failure = this.#failures.failure();
    if (!failure) return { waves };
    this.#failures = new DeadLetters(this.#run.events, undefined);
    throw failure;
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    this.#turnsWaiting++;
    const result = this.#lastTurn
      .then(() => (this.#run.failure ? Promise.reject(this.#run.failure) : work()))
      .finally(() => this.#turnsWaiting--);
    this.#lastTurn = result.catch(() => {});
    return result;
  }
}
