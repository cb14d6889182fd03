import { type Metadata, ReflowError } from "#graph";
import {
  errorAt,
  isRecord,
  MAX_NODES,
  MAX_SUBGRAPH_DEPTH,
  nameTaken,
  quote,
  recursiveSubgraph,
  subgraphWithPolicy,
  subgraphWithSchedule,
  tooManyNodes,
} from "#graph/internal";
import { parseWithJsonSchema } from "../actors/config.js";
import type { PortDescriptor } from "../actors/descriptor.js";
import type { Host } from "../actors/host.js";
import { narrowPermissions } from "../actors/narrow-permissions.js";
import { unknownTemplate } from "../actors/registry.js";
import type { ActorTemplate, Config, SubgraphTemplate } from "../actors/template.js";
import type { ConfigLayers } from "../config/layers.js";
import { checkMaySeeSecrets, withSecretsOf } from "../config/secrets.js";
import { admit } from "../messages/admit.js";
import { reviveMessage } from "../messages/message.js";
import { type Blueprint, type NodePlan, type PortAddress, unknownNode } from "./blueprint.js";
import { checkPortTypes, directLinker, type Linker } from "./linking.js";
import { RunningNode } from "./node.js";
import type { Link } from "./outlets.js";
import { checkPolicy, checkPolicyFits, type NodePolicy } from "./policy.js";
import type { Run } from "./run.js";
import {
  findPort,
  layered,
  leavesOf,
  type NodePort,
  resolvePort,
  type Scope,
  type TemplateLookup,
  takesAliases,
} from "./scope.js";

const MOST_REPORTED = 20;

/** A node whose actor has yet to be created. */
export interface PendingNode {
  readonly node: RunningNode;
  readonly template: ActorTemplate;
  readonly policy: NodePolicy;
  readonly metadata: NodePlan["metadata"];
  readonly host: Host;
}

const NO_POLICY: NodePolicy = {};

function leadsTo({ node, port }: NodePort): (link: Link) => boolean {
  return (link) => link.receiver === node && link.port === port;
}

/** Turns a blueprint into linked nodes. Subgraphs are flattened, so nesting costs nothing per packet. */
export class Wiring {
  readonly pending: PendingNode[] = [];
  readonly #run: Run;
  readonly #root: Scope;
  readonly #layers: ConfigLayers;
  readonly #linker: Linker;
  readonly #problems: ReflowError[] = [];
  #problemCount = 0;
  #size = 0;

  constructor(
    run: Run,
    blueprint: Blueprint,
    known: TemplateLookup,
    layers: ConfigLayers,
    linker = directLinker,
  ) {
    const templates = layered(blueprint.subgraphs, known);
    this.#run = run;
    this.#layers = layers;
    this.#linker = linker;
    this.#root = { blueprint, prefix: "", templates, host: undefined, enclosing: [], members: new Map() };
    this.#expand(this.#root, {});
    // A node that could not be made has not asked for its config.
    if (this.#problemCount === 0) for (const problem of layers.leftOver(templates)) this.#note(problem);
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

  nodes(): RunningNode[] {
    return leavesOf(this.#root);
  }

  inport(address: PortAddress): NodePort {
    return resolvePort(this.#root, address, "inports")[0] as NodePort;
  }

  outports(address: PortAddress): NodePort[] {
    return resolvePort(this.#root, address, "outports");
  }

  /** Whether the node has an inport of this name, and no such outport. */
  hasOnlyInport({ node, port }: PortAddress): boolean {
    const member = this.#member(node);
    const isActor = member instanceof RunningNode;
    const { inports, outports } = (isActor ? member : (member.enclosing.at(-1) as SubgraphTemplate))
      .descriptor;
    const aliases = isActor && takesAliases(member.template);
    const has = (ports: readonly PortDescriptor[]): boolean =>
      findPort(ports, port, this.#root.blueprint.caseSensitive, aliases) >= 0;
    return has(inports) && !has(outports);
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

  connect(from: PortAddress, to: PortAddress, metadata?: Metadata): void {
    this.#connect(this.#root, { from, to, metadata }, (source, target) =>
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
    for (const connection of scope.blueprint.connections)
      this.#collect(() => this.#connect(scope, connection, isRepeat));
    for (const { to, data } of scope.blueprint.initials)
      this.#collect(() => this.#addInitial(scope, to, data()));
  }

  #addCounted(scope: Scope, plan: NodePlan, override: unknown): void {
    if (++this.#size > MAX_NODES) throw tooManyNodes();
    this.#collect(() => this.#addMember(scope, plan, override), scope.prefix + plan.id);
  }

  #addMember(scope: Scope, plan: NodePlan, override: unknown): void {
    const id = scope.prefix + plan.id;
    const template = scope.templates.get(plan.component);
    // Finding near names is slow, and only the first problems are shown.
    if (!template)
      throw unknownTemplate(plan.component, this.#problemCount < MOST_REPORTED ? scope.templates.list() : []);
    if (scope.host) checkMaySeeSecrets(plan.config, scope.host.permissions);
    const config = this.#layers.configOf(id, plan, template, override);
    const given = this.#layers.policyOf(id, plan.policy);
    if ("blueprint" in template) {
      if (given) throw subgraphWithPolicy();
      if (isRecord(plan.metadata?.stepped)) throw subgraphWithSchedule();
      scope.members.set(plan.id, this.#addSubgraph(scope, plan, template, config));
      return;
    }
    const policy = given ? checkPolicy(given) : NO_POLICY;
    const actor = template.forConfig?.(config) ?? template;
    checkPolicyFits(policy, actor);
    const { component, metadata } = plan;
    const node = new RunningNode(
      this.#run,
      id,
      {
        component,
        template: scope.host ? withSecretsOf(template, scope.host.permissions) : template,
        descriptor: actor.descriptor,
        config,
      },
      policy,
    );
    scope.members.set(plan.id, node);
    this.pending.push({ node, template: actor, policy, metadata, host: scope.host ?? this.#run.host });
  }

  #addSubgraph(outer: Scope, plan: NodePlan, template: SubgraphTemplate, config: Config): Scope {
    if (outer.enclosing.includes(template) || outer.enclosing.length >= MAX_SUBGRAPH_DEPTH)
      throw recursiveSubgraph(plan.component);
    const host = outer.host ?? this.#run.host;
    const { confinedTo } = template;
    const scope: Scope = {
      host: confinedTo
        ? { ...host, permissions: narrowPermissions(host.permissions, confinedTo) }
        : outer.host,
      blueprint: template.blueprint,
      prefix: `${outer.prefix}${plan.id}/`,
      templates: layered(template.blueprint.subgraphs, layered(template.templates, outer.templates)),
      enclosing: [...outer.enclosing, template],
      members: new Map(),
    };
    this.#expand(scope, parseWithJsonSchema(template.descriptor.config, config));
    return scope;
  }

  #connect(
    scope: Scope,
    { from, to, metadata }: Blueprint["connections"][number],
    isRepeat: (source: NodePort, target: NodePort) => boolean,
  ): void {
    const sources = resolvePort(scope, from, "outports");
    const [target] = resolvePort(scope, to, "inports");
    if (!target) return;
    const inport = target.node.inports[target.port] as PortDescriptor;
    for (const source of sources) {
      checkPortTypes(
        source.node.id,
        source.node.outlets.ports[source.port] as PortDescriptor,
        target.node.id,
        inport,
      );
      if (!isRepeat(source, target)) this.#linker.connect(source, target, metadata);
    }
  }

  #addInitial(scope: Scope, to: PortAddress, data: unknown): void {
    for (const { node, port } of resolvePort(scope, to, "inports")) {
      try {
        this.#linker.addInitial(
          { node, port },
          admit(node.inports[port] as PortDescriptor, reviveMessage(data)),
        );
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
      this.#note(error, nodeId);
    }
  }

  #note(error: ReflowError, nodeId?: string): void {
    if (this.#problemCount++ >= MOST_REPORTED) return;
    this.#problems.push(nodeId === undefined ? error : errorAt(`node ${quote(nodeId)}`, error, error.code));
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
