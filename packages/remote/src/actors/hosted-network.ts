import type { Config, NetworkOptions, NodePolicy, Template, TemplateDescriptor } from "#core";
import { defaultRegistry } from "#core";
import {
  type ActorInstance,
  Blueprint,
  ConfigLayers,
  createRun,
  Input,
  layered,
  markIncomplete,
  type NodePort,
  type Run,
  type RunningNode,
  replaceConfig,
  type TraceCaller,
  Wiring,
} from "#core/internal";
import { ReflowError } from "#graph";
import { confirming, withDonePort } from "./confirming.js";
import { Intake, type IntakeListener } from "./intake.js";
import { DONE, FAILED, type Replies } from "./replies.js";
import type { Stretch } from "./requests.js";

/** What a network gives to the actors that it runs for others. */
export interface HostOptions
  extends Pick<NetworkOptions, "registry" | "permissions" | "secrets" | "folder" | "tracer" | "inboxSize"> {
  /** Gets the nodes of each that has started. */
  readonly onStart?: ((nodes: readonly RunningNode[]) => void) | undefined;
}

export interface Hosting {
  readonly name: string;
  readonly template: Template;
  readonly nodeId: string;
  readonly config: Config;
  readonly policy: NodePolicy | undefined;
  readonly caller: TraceCaller | undefined;
  readonly host: HostOptions;
}

/** A graph's inports share one channel, so nothing can pause those that run ahead of a join inside it. */
const MOST_WAITING_IN_GRAPH = 1_000_000;

/** A network of one node, whose packets come from a peer, and whose outputs go back there. */
export class HostedNetwork {
  readonly run: Run;
  readonly descriptor: TemplateDescriptor;
  /** If it is a graph. */
  readonly intake: Intake | undefined;
  readonly #wiring: Wiring;
  /** Unless it is a graph. */
  readonly #node: RunningNode | undefined;
  readonly #inports: readonly NodePort[];
  readonly #inputs: readonly Input[];
  readonly #onStart: HostOptions["onStart"];
  readonly #nodeId: string;

  constructor(
    { name, template, nodeId, config, policy, caller, host }: Hosting,
    replies: Replies,
    listener: IntakeListener,
  ) {
    const { registry = defaultRegistry, tracer, onStart, ...options } = host;
    const isGraph = "blueprint" in template;
    const run = createRun({
      ...options,
      onDeadLetter: (letter) => replies.letter(letter),
      onLog: ({ node, level, text }) => replies.log(level, node === nodeId ? text : `${node}: ${text}`),
    });
    const blueprint = new Blueprint();
    const id = `${name} (exposed)`;
    const templates = new Map([[id, isGraph ? template : withDonePort(template)]]);
    blueprint.addNode({ id: nodeId, component: id, config, configIsMetadata: false, policy });
    run.events.probe = tracer?.probeRun({ name, secrets: run.events.secrets, caller });
    try {
      this.#wiring = new Wiring(run, blueprint, layered(templates, registry), new ConfigLayers());
    } catch (error) {
      run.events.probe?.finish(error as ReflowError);
      throw error;
    }
    const node = isGraph ? undefined : (this.#wiring.nodes()[0] as RunningNode);
    const { descriptor } = node ?? template;
    this.run = run;
    this.descriptor = node ? { ...descriptor, outports: descriptor.outports.slice(0, -1) } : descriptor;
    this.#node = node;
    this.#nodeId = nodeId;
    this.#onStart = onStart;
    this.#inports = descriptor.inports.map(({ name: port }) => this.#wiring.inport({ node: nodeId, port }));
    this.#inputs = this.#inports.map((inport) => new Input(run, inport));
    this.intake = isGraph ? new Intake(run, listener) : undefined;
    this.#connect(replies);
  }

  async start(): Promise<void> {
    await this.run.start(this.#wiring.pending.splice(0));
    const node = this.#node;
    if (node) node.actor = confirming(node.actor as ActorInstance, this.descriptor.outports.length);
    this.#onStart?.(this.#wiring.nodes());
  }

  /** The channel's credit bounds the inbox, so there is no waiting for room. */
  put(stretches: readonly Stretch[]): void {
    for (const { port, packets } of stretches) {
      void this.#inputs[port]?.putAll(packets);
      this.intake?.add(this.#inports[port] as NodePort, packets.length);
    }
    if (this.#node) return;
    const queued = ({ inbox }: RunningNode): number =>
      inbox.joins ? Math.max(...inbox.lanes.map(({ length }) => length)) : 0;
    if (
      !this.run.topology.canStall ||
      this.#wiring.nodes().every((node) => queued(node) <= MOST_WAITING_IN_GRAPH)
    )
      return;
    const summary = `more than ${MOST_WAITING_IN_GRAPH} packets wait for their partners in an exposed graph`;
    this.run.stop(
      new ReflowError("REMOTE_LIMIT", summary, { hint: "feed its inports evenly, or use placement" }),
    );
  }

  async configure(config: Config): Promise<void> {
    if (this.#node) return replaceConfig(this.#node, config);
    throw new ReflowError("CONFIG_INVALID", "an exposed graph takes no update", {
      hint: "add a new node in its place",
    });
  }

  end(isIncomplete: boolean): void {
    if (isIncomplete) for (const node of this.#wiring.nodes()) markIncomplete(node);
    this.run.closeInput();
  }

  #connect(replies: Replies): void {
    const [node, { outports }] = [this.#node, this.descriptor];
    if (!node) {
      for (const [index, { name: port }] of outports.entries())
        for (const source of this.#wiring.outports({ node: this.#nodeId, port }))
          replies.listenTo(source, index);
      return;
    }
    const { errorPort } = node;
    for (const port of node.outlets.ports.keys())
      replies.listenTo({ node, port }, port === errorPort ? FAILED : port === outports.length ? DONE : port);
    replies.errorPort = errorPort;
    replies.isInOrder = true;
  }
}
