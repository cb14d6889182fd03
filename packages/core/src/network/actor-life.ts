import type { ReflowError } from "#graph";
import type { Host } from "../actors/host.js";
import { after } from "../actors/maybe-async.js";
import {
  type ActorInstance,
  type ActorSetup,
  type Config,
  isThenable,
  type MaybeAsync,
} from "../actors/template.js";
import { callSafely } from "./events.js";
import { withPolicy } from "./failure-policy.js";
import { bury, incomplete, NO_INPUTS } from "./failures.js";
import type { LogEntry } from "./log.js";
import type { RunningNode } from "./node.js";
import type { NodePolicy } from "./policy.js";
import { ActiveTick } from "./tick.js";
import type { PendingNode } from "./wiring.js";

class NodeSetup implements ActorSetup {
  readonly nodeId: string;
  readonly config: Config;
  readonly policy: NodePolicy;
  readonly host: Host;
  readonly #node: RunningNode;
  readonly #onLog: (entry: LogEntry) => void;

  constructor({ node, policy, host }: PendingNode, config: Config, onLog: (entry: LogEntry) => void) {
    this.nodeId = node.id;
    this.config = config;
    this.policy = policy;
    this.host = host;
    this.#node = node;
    this.#onLog = onLog;
  }

  get incomplete(): boolean {
    return incomplete.has(this.#node);
  }

  get node(): RunningNode {
    return this.#node;
  }

  get signal(): AbortSignal {
    return this.#node.signal;
  }

  get log(): ActorSetup["log"] {
    const { secrets } = this.#node.run.events;
    return (level, text) =>
      callSafely(this.#onLog, { node: this.nodeId, level, text: secrets.text(String(text)) });
  }

  hideSecrets(error: ReflowError): ReflowError {
    return this.#node.run.events.secrets.value(error);
  }
}

/** Creates, initialises and disposes of actors, in that order even when a node ends in the middle. */
export class ActorLife {
  readonly #onLog: (entry: LogEntry) => void;
  readonly #onDisposing: (node: RunningNode, disposal: MaybeAsync) => void;
  readonly #initialising = new Set<RunningNode>();

  /** The `disposal` that `onDisposing` gets never rejects. */
  constructor(
    onLog: (entry: LogEntry) => void,
    onDisposing: (node: RunningNode, disposal: MaybeAsync) => void,
  ) {
    this.#onLog = onLog;
    this.#onDisposing = onDisposing;
  }

  create(pending: PendingNode): MaybeAsync {
    const { node } = pending;
    const config = node.run.events.secrets.resolve(node.config, node.template);
    if (!(config instanceof Promise)) return this.#create(pending, config);
    return config.then((resolved) => (node.ended ? undefined : this.#create(pending, resolved)));
  }

  #create(pending: PendingNode, config: Config): MaybeAsync {
    const { node, template, policy } = pending;
    const setup = new NodeSetup(pending, config, this.#onLog);
    const adopt = (actor: ActorInstance): MaybeAsync => {
      const ours = template.isolates ? { ...policy, timeoutMs: undefined } : policy;
      node.actor = withPolicy(actor, node.descriptor, ours, setup.host.clock);
      if (node.ended) this.#dispose(node);
      return undefined;
    };
    const created = template.create(setup);
    return isThenable(created) ? created.then(adopt) : adopt(created);
  }

  init(node: RunningNode): MaybeAsync {
    const initialised = node.ended ? undefined : node.actor?.init?.(new ActiveTick(node));
    if (!initialised) return undefined;
    this.#initialising.add(node);
    return Promise.resolve(initialised).finally(() => {
      this.#initialising.delete(node);
      if (node.ended) this.#dispose(node);
    });
  }

  /** Starts one node of a network that is already running. If that fails, so does each of the node's ticks. */
  async startLate(pending: PendingNode): Promise<void> {
    const { node } = pending;
    try {
      if (!node.ended) await after(this.create(pending), () => this.init(node));
    } catch (error) {
      const failed = node.actor;
      node.actor = {
        run() {
          throw error;
        },
        dispose: (tick) => failed?.dispose?.(tick),
      };
      if (!node.ended) bury(node, NO_INPUTS, error);
      throw error;
    } finally {
      node.started = true;
      node.wake();
    }
  }

  /** The node has ended. */
  retire(node: RunningNode): void {
    if (!this.#initialising.has(node)) this.#dispose(node);
  }

  #dispose(node: RunningNode): void {
    const report = (error: unknown): void => bury(node, NO_INPUTS, error);
    let disposal: MaybeAsync;
    try {
      disposal = node.actor?.dispose?.(new ActiveTick(node))?.then(undefined, report);
    } catch (error) {
      report(error);
    }
    this.#onDisposing(node, disposal);
  }
}
