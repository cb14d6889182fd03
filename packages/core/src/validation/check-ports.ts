import { formatPortType, type GraphEnd, portTypesCompatible, ReflowError } from "#graph";
import { copyJson, errorAt, type GraphStore, type Place, quote } from "#graph/internal";
import type { PortDescriptor, TemplateDescriptor } from "../actors/descriptor.js";
import { admit } from "../messages/admit.js";
import { reviveMessage } from "../messages/message.js";
import { checkPortTypes } from "../network/linking.js";
import { nodeOutports } from "../network/node.js";
import { findPort, unknownPort } from "../network/scope.js";
import { scheduledPorts } from "../stepped/schedule.js";
import type { Findings } from "./findings.js";

type Side = "inports" | "outports";

export type NodePorts = Pick<TemplateDescriptor, Side | "awaitAllInports"> & { readonly aliases?: boolean };

/** A graph that has been read as far as it could be. */
export interface ReadGraph {
  readonly store: GraphStore;
  readonly top: Place;
  /** Of its connections and initial packets. */
  readonly places: ReadonlyMap<object, Place>;
  /** What comes before its nodes' ids in a network. */
  readonly prefix: string;
  readonly findings: Findings;
}

const ANY = { type: "any" } as const;

/** Checks all that names a port of a node. A node whose ports are not known is passed over. */
export class PortCheck {
  readonly #graph: ReadGraph;
  readonly #nodes: ReadonlyMap<string, NodePorts>;
  /** By node, the inports that get packets from inside the graph, and those that get them only from outside. */
  readonly #fed = new Map<string, Map<PortDescriptor, "inside" | "outside">>();
  /** A misspelt inport is one problem, not a second one too because the right one is unconnected. */
  readonly #misnamed = new Set<string>();

  constructor(graph: ReadGraph, nodes: ReadonlyMap<string, NodePorts>) {
    this.#graph = graph;
    this.#nodes = nodes;
  }

  /** Returns the graph's own ports, with the types of the ports behind them. */
  run(stepped: boolean): NodePorts {
    this.#connections();
    this.#initials();
    if (stepped) this.#scheduled();
    const [inports, outports] = [this.#exposed("inports"), this.#exposed("outports")];
    this.#unconnected();
    return { inports, outports, awaitAllInports: false };
  }

  #find(nodeId: string, name: string, side: Side, place: () => Place): PortDescriptor | undefined {
    const node = this.#nodes.get(nodeId);
    if (!node) return undefined;
    const { store, prefix, findings } = this.#graph;
    const ports = side === "inports" ? node.inports : nodeOutports(node);
    const port = ports[findPort(ports, name, store.caseSensitive, node.aliases)];
    if (!port) findings.error(place(), unknownPort(prefix + nodeId, side, name, ports), prefix + nodeId);
    if (!port && side === "inports") this.#misnamed.add(nodeId);
    return port;
  }

  #feed({ nodeId }: Pick<GraphEnd, "nodeId">, port: PortDescriptor, from: "inside" | "outside"): void {
    if (!this.#isRequired(nodeId, port)) return;
    const fed = this.#fed.get(nodeId) ?? new Map();
    if (!fed.has(port)) fed.set(port, from);
    this.#fed.set(nodeId, fed);
  }

  #isRequired(nodeId: string, port: PortDescriptor): boolean {
    return port.required === true || this.#nodes.get(nodeId)?.awaitAllInports === true;
  }

  #connections(): void {
    const { store, places, prefix, findings } = this.#graph;
    for (const connection of store.connections.items()) {
      const { from, to } = connection;
      const place = places.get(connection) as Place;
      const outport = this.#find(from.nodeId, from.portId, "outports", () => place.at("from", "portId"));
      const inport = this.#find(to.nodeId, to.portId, "inports", () => place.at("to", "portId"));
      if (inport) this.#feed(to, inport, "inside");
      try {
        if (outport && inport) checkPortTypes(prefix + from.nodeId, outport, prefix + to.nodeId, inport);
      } catch (error) {
        findings.error(place, error as ReflowError, prefix + from.nodeId, prefix + to.nodeId);
      }
    }
  }

  #initials(): void {
    const { store, places, prefix, findings } = this.#graph;
    for (const initial of store.initials.items()) {
      const { to, data } = initial;
      const place = places.get(initial) as Place;
      const inport = this.#find(to.nodeId, to.portId, "inports", () => place.at("to", "portId"));
      if (!inport) continue;
      this.#feed(to, inport, "inside");
      try {
        admit(inport, reviveMessage(copyJson(data)));
      } catch (error) {
        const id = prefix + to.nodeId;
        findings.error(
          place.at("data"),
          errorAt(`the initial packet of node ${quote(id)}`, error, "MESSAGE_INVALID"),
          id,
        );
      }
    }
  }

  #scheduled(): void {
    for (const { id, metadata } of this.#graph.store.nodes.items()) {
      const names = scheduledPorts(metadata?.stepped);
      for (const port of this.#nodes.get(id)?.inports ?? [])
        if (names.includes(port.name)) this.#feed({ nodeId: id }, port, "inside");
    }
  }

  #exposed(side: Side): PortDescriptor[] {
    const { store, top, prefix, findings } = this.#graph;
    return store.exposed[side === "inports" ? "inport" : "outport"].items().map(({ name, end }) => {
      const place = top.at(side, name);
      const key = end.portName === end.portId ? "portId" : "portName";
      const inner = this.#find(end.nodeId, end.portName, side, () => place.at(key));
      if (!inner) return { name, type: ANY, description: "" };
      const [from, to] = side === "inports" ? [end.portType, inner.type] : [inner.type, end.portType];
      if (!portTypesCompatible(from, to)) {
        const behind = `node ${quote(prefix + end.nodeId)} port ${quote(inner.name)} is ${formatPortType(inner.type)}`;
        const summary = `${side.slice(0, -1)} ${quote(name)} is declared as ${formatPortType(end.portType)}, but ${behind}`;
        const error = new ReflowError("PORT_TYPE_MISMATCH", summary, {
          hint: "correct its portType, or leave that out",
        });
        findings.warning(place.at("portType"), error, [prefix + end.nodeId]);
      }
      if (side === "inports") this.#feed(end, inner, "outside");
      const required = side === "inports" && this.#fed.get(end.nodeId)?.get(inner) === "outside";
      return { name, type: inner.type, description: "", ...(required && { required }) };
    });
  }

  #unconnected(): void {
    const { top, prefix, findings } = this.#graph;
    for (const [id, { inports }] of this.#nodes) {
      for (const port of this.#misnamed.has(id) ? [] : inports) {
        if (!this.#isRequired(id, port) || this.#fed.get(id)?.has(port)) continue;
        const summary = `node ${quote(prefix + id)} needs packets on inport ${quote(port.name)}, which is not connected`;
        const hint = "connect it, give it an initial packet, or expose it";
        findings.error(
          top.at("processes", id),
          new ReflowError("PORT_UNCONNECTED", summary, { hint }),
          prefix + id,
        );
      }
    }
  }
}
