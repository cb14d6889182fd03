import { formatPortType, portTypesCompatible, ReflowError } from "#graph";
import { errorAt, isRecord, nameTaken, quote } from "#graph/internal";
import { closedKeys, parseWithJsonSchema } from "../actors/config.js";
import type { PortDescriptor } from "../actors/descriptor.js";
import { outportIndex } from "../actors/ports.js";
import { unknownTemplate } from "../actors/registry.js";
import type { ActorTemplate, Config, SubgraphTemplate, Template } from "../actors/template.js";
import { admit } from "../messages/admit.js";
import { reviveMessage } from "../messages/message.js";
import { type Blueprint, type NodePlan, type PortAddress, unknownNode } from "./blueprint.js";
import { RunningNode } from "./node.js";
import type { Link } from "./outlets.js";
import { checkPolicy, type NodePolicy } from "./policy.js";
import type { Run } from "./run.js";
import { layered, leavesOf, type NodePort, resolvePort, type Scope, type TemplateLookup } from "./scope.js";

const MAX_SUBGRAPH_DEPTH = 64;
const MAX_NODES = 2_000_000;
const MOST_REPORTED = 20;

/** A node whose actor has yet to be created. */
export interface PendingNode {
  readonly node: RunningNode;
  readonly template: ActorTemplate;
  readonly config: Config;
  readonly policy: NodePolicy;
}

const NO_POLICY: NodePolicy = {};

function configOf(plan: NodePlan, template: Template, override: unknown): Config {
  const keys = plan.configIsMetadata ? closedKeys(template.descriptor.config) : undefined;
  const own = keys
    ? Object.fromEntries(Object.entries(plan.config).filter(([key]) => keys.includes(key)))
    : plan.config;
  return isRecord(override) ? { ...own, ...override } : own;
}

function leadsTo({ node, port }: NodePort): (link: Link) => boolean {
  return (link) => link.receiver === node && link.port === port;
}

/** Turns a blueprint into linked nodes. Subgraphs are flattened, so nesting costs nothing per packet. */
export class Wiring {
  readonly pending: PendingNode[] = [];
  readonly #run: Run;
  readonly #root: Scope;
  readonly #problems: ReflowError[] = [];
  #problemCount = 0;
  #size = 0;

  constructor(run: Run, blueprint: Blueprint, templates: TemplateLookup) {
    this.#run = run;
    this.#root = { blueprint, prefix: "", templates, enclosing: [], members: new Map() };
    this.#expand(this.#root, {});
    this.#reportProblems();
    // From here on the nodes themselves are the record, and the plan would only take up memory.
    blueprint.clear();
  }

  address(node: string, port: string): PortAddress {
    this.#member(node);
    return { node, port };
  }

  #member(id: string): RunningNode | Scope {
    const member = this.#root.members.get(id);
    if (member) return member;
    throw unknownNode(id, this.#root.members.keys());
  }

  inport(address: PortAddress): NodePort {
    return resolvePort(this.#root, address, "inports")[0] as NodePort;
  }

  outports(address: PortAddress): NodePort[] {
    return resolvePort(this.#root, address, "outports");
  }

  /** Adds a node to the running network, and returns its actors. A node with a problem changes nothing. */
  addNode(plan: NodePlan): PendingNode[] {
    if (this.#root.members.has(plan.id)) throw nameTaken("a node", plan.id);
    try {
      this.#size = this.#run.topology.nodes.size;
      this.#addCounted(this.#root, plan, undefined);
      this.#reportProblems();
      return this.pending.splice(0);
    } catch (error) {
      this.#root.members.delete(plan.id);
      this.pending.length = this.#problems.length = this.#problemCount = 0;
      throw error;
    }
  }

  /** Forgets a node, and returns the actors that it stands for. */
  removeNode(id: string): RunningNode[] {
    const member = this.#member(id);
    this.#root.members.delete(id);
    return leavesOf(member);
  }

  connect(from: PortAddress, to: PortAddress): void {
    this.#connect(this.#root, from, to, (source, target) =>
      source.node.outlets.linksOf(source.port).some(leadsTo(target)),
    );
    this.#run.topology.changed();
  }

  /** Returns false if there is no such connection. */
  disconnect(from: PortAddress, to: PortAddress): boolean {
    const isIt = leadsTo(this.inport(to));
    const counts = this.outports(from).map(({ node, port }) =>
      node.outlets.cut((link, at) => at === port && isIt(link), node),
    );
    this.#run.topology.changed();
    return counts.some((count) => count > 0);
  }

  addInitial(to: PortAddress, data: unknown): void {
    this.#addInitial(this.#root, to, data);
    this.inport(to).node.wake();
  }

  #expand(scope: Scope, overrides: Config): void {
    for (const plan of scope.blueprint.nodes.values()) {
      this.#addCounted(scope, plan, Object.hasOwn(overrides, plan.id) ? overrides[plan.id] : undefined);
    }
    const linked = new Set<string>();
    const isRepeat = (source: NodePort, target: NodePort): boolean =>
      linked.size ===
      linked.add(JSON.stringify([source.node.id, source.port, target.node.id, target.port])).size;
    for (const { from, to } of scope.blueprint.connections)
      this.#collect(() => this.#connect(scope, from, to, isRepeat));
    for (const { to, data } of scope.blueprint.initials)
      this.#collect(() => this.#addInitial(scope, to, data()));
  }

  #addCounted(scope: Scope, plan: NodePlan, override: unknown): void {
    if (++this.#size > MAX_NODES) {
      const hint = "check for subgraphs that multiply each other, or split the network";
      throw new ReflowError("GRAPH_TOO_LARGE", `the network has more than ${MAX_NODES} nodes`, { hint });
    }
    this.#collect(() => this.#addMember(scope, plan, override), scope.prefix + plan.id);
  }

  #addMember(scope: Scope, plan: NodePlan, override: unknown): void {
    const id = scope.prefix + plan.id;
    const template = scope.templates.get(plan.component);
    // Finding near names is slow, and only the first problems are shown.
    if (!template)
      throw unknownTemplate(plan.component, this.#problemCount < MOST_REPORTED ? scope.templates.list() : []);
    const config = configOf(plan, template, override);
    if ("blueprint" in template) {
      scope.members.set(plan.id, this.#addSubgraph(scope, plan, template, config));
      return;
    }
    const policy = plan.policy ? checkPolicy(plan.policy) : NO_POLICY;
    const actor = template.forConfig?.(config) ?? template;
    const { descriptor } = actor;
    if (isRecord(policy.fallback))
      for (const port of Object.keys(policy.fallback)) outportIndex(descriptor.outports, port);
    if (!template.isolates && ((policy.isolation ?? "inline") !== "inline" || (policy.replicas ?? 1) > 1)) {
      throw new ReflowError(
        "OPTION_INVALID",
        `template ${quote(plan.component)} is not from a pack, so it can only run inline`,
        {
          hint: "for isolation or replicas, build it into a pack: reflow-pack new DIR --lang typescript",
        },
      );
    }
    const node = new RunningNode(this.#run, id, plan.component, descriptor, policy);
    scope.members.set(plan.id, node);
    this.pending.push({ node, template: actor, config, policy });
  }

  #addSubgraph(outer: Scope, plan: NodePlan, template: SubgraphTemplate, config: Config): Scope {
    if (outer.enclosing.includes(template) || outer.enclosing.length >= MAX_SUBGRAPH_DEPTH) {
      const summary = `subgraph ${quote(plan.component)} contains itself, or nests over ${MAX_SUBGRAPH_DEPTH} deep`;
      throw new ReflowError("SUBGRAPH_RECURSIVE", summary, {
        hint: "use a cycle of connections to repeat work",
      });
    }
    if (plan.policy) {
      throw new ReflowError("OPTION_INVALID", "a subgraph takes no policy", {
        hint: "give it to the nodes inside",
      });
    }
    const scope: Scope = {
      blueprint: template.blueprint,
      prefix: `${outer.prefix}${plan.id}/`,
      templates: layered(template.templates, outer.templates),
      enclosing: [...outer.enclosing, template],
      members: new Map(),
    };
    this.#expand(scope, parseWithJsonSchema(template.descriptor.config, config));
    return scope;
  }

  #connect(
    scope: Scope,
    from: PortAddress,
    to: PortAddress,
    isRepeat: (source: NodePort, target: NodePort) => boolean,
  ): void {
    const sources = resolvePort(scope, from, "outports");
    const [target] = resolvePort(scope, to, "inports");
    if (!target) return;
    const inport = target.node.inports[target.port] as PortDescriptor;
    for (const { node, port } of sources) {
      const outport = node.outlets.ports[port] as PortDescriptor;
      if (!portTypesCompatible(outport.type, inport.type)) {
        const end = (owner: RunningNode, { name, type }: PortDescriptor): string =>
          `node ${quote(owner.id)} port ${quote(name)} (${formatPortType(type)})`;
        throw new ReflowError(
          "PORT_TYPE_MISMATCH",
          `cannot connect ${end(node, outport)} to ${end(target.node, inport)}`,
          {
            hint: "put a node between them that converts the packets",
          },
        );
      }
      if (isRepeat({ node, port }, target)) continue;
      const { inbox } = target.node;
      const lane = inbox.laneOf(target.port);
      node.outlets.connect(port, {
        receiver: target.node,
        lane,
        port: target.port,
        limit: inbox.size,
        enters: undefined,
      });
    }
  }

  #addInitial(scope: Scope, to: PortAddress, data: unknown): void {
    for (const { node, port } of resolvePort(scope, to, "inports")) {
      try {
        node.inbox.laneOf(port).add(port, admit(node.inports[port] as PortDescriptor, reviveMessage(data)));
      } catch (error) {
        throw errorAt(`the initial packet of node ${quote(node.id)}`, error, "MESSAGE_INVALID");
      }
    }
  }

  #collect(step: () => void, nodeId?: string): void {
    try {
      step();
    } catch (error) {
      if (!(error instanceof ReflowError) || error.code === "GRAPH_TOO_LARGE") throw error;
      if (this.#problemCount++ >= MOST_REPORTED) return;
      this.#problems.push(nodeId === undefined ? error : errorAt(`node ${quote(nodeId)}`, error, error.code));
    }
  }

  #reportProblems(): void {
    const [first] = this.#problems;
    if (!first) return;
    if (this.#problemCount === 1) throw first;
    throw new ReflowError(first.code, `the graph has ${this.#problemCount} problems`, {
      hint: this.#problems.map((problem) => problem.message),
      cause: first,
    });
  }
}
