import { ReflowError } from "#graph";
import { quote } from "#graph/internal";
import type { PortDescriptor } from "../actors/descriptor.js";
import type { Packet } from "../messages/packet.js";
import { abandon, streamIn } from "../messages/stream-routing.js";
import { bury, NO_INPUTS } from "../network/failures.js";
import { Lane } from "../network/lane.js";
import type { RunningNode } from "../network/node.js";
import { linkTo, type Receiver } from "../network/outlets.js";
import { sameValue } from "./same-value.js";
import type { Schedule } from "./schedule.js";

export interface Wire {
  readonly from: Cell;
  readonly fromPort: number;
  readonly to: Cell;
  readonly toPort: number;
  readonly delay: boolean;
}

export function streamRefused({ name }: PortDescriptor): ReflowError {
  return new ReflowError("PACKET_TYPE", `port ${quote(name)} cannot hold a stream in a stepped network`, {
    hint: "a stream can be read only once; use bytes",
  });
}

/** A node whose ports hold values. It stands between the node's actor and the others. */
export class Cell implements Receiver {
  readonly node: RunningNode;
  /** Its place among the nodes, which settles the order within a wave. */
  readonly order: number;
  /** One more than the highest of its senders', leaving out delay connections. */
  level = 0;
  schedule: Schedule | undefined;
  /** The time that its `delta` port has not been told of. */
  untoldMs = 0;
  readonly wires = new Set<Wire>();
  readonly incoming = new Set<Wire>();
  readonly inputs: (Packet | undefined)[] = [];
  readonly outputs: (Packet | undefined)[] = [];
  readonly #changedInputs = new Set<number>();
  /** The last packet that the actor has sent on each port, since `takeChanges`. */
  readonly #sent = new Map<number, Packet>();
  readonly #lane = new Lane();
  readonly #onSent: (cell: Cell) => void;

  constructor(node: RunningNode, order: number, onSent: (cell: Cell) => void) {
    this.node = node;
    this.order = order;
    this.#onSent = onSent;
    // A failure is handled only if something is connected to the error port.
    for (const port of node.outports.keys()) if (port !== node.errorPort) this.listenTo(port);
  }

  listenTo(port: number): void {
    if (this.node.outlets.linksOf(port).length > 0) return;
    this.node.outlets.connect(port, linkTo(this, this.#lane, port, Number.POSITIVE_INFINITY));
  }

  ignore(port: number): void {
    this.node.outlets.cut((_link, at) => at === port, this.node);
  }

  wake(): void {
    while (this.#lane.length > 0) {
      const { port } = this.#lane;
      const packet = this.#lane.shift();
      if (streamIn(packet)) {
        abandon(packet);
        bury(this.node, NO_INPUTS, streamRefused(this.node.outlets.ports[port] as PortDescriptor));
      } else {
        this.#sent.set(port, packet);
        this.#onSent(this);
      }
    }
  }

  /** Returns whether that is a change. */
  setInput(port: number, packet: Packet, always: boolean): boolean {
    if (!always && sameValue(packet, this.inputs[port])) return false;
    this.inputs[port] = packet;
    this.#changedInputs.add(port);
    return true;
  }

  /** Hands the actor its ticks for what has changed. Returns false if there are none. */
  fire(): boolean {
    const { node, inputs } = this;
    const changed = new Set(this.#changedInputs);
    this.#changedInputs.clear();
    const packets = node.inports.map((_, port) => (changed.has(port) ? inputs[port] : undefined));
    const ticks = node.inbox.joins ? this.#joined(changed) : packets;
    for (const [port, packet] of ticks.entries())
      if (packet !== undefined) node.inbox.laneOf(port).add(port, packet);
    const runs = ticks.some((packet) => packet !== undefined);
    if (runs) node.wake();
    return runs;
  }

  /** The outports whose values have changed. */
  takeChanges(): Set<number> {
    const changed = new Set<number>();
    for (const [port, packet] of this.#sent) {
      if (!sameValue(packet, this.outputs[port])) changed.add(port);
      this.outputs[port] = packet;
    }
    this.#sent.clear();
    return changed;
  }

  /** A join that time or events drive runs only for those, or a controller would count the same time twice. */
  #joined(changed: ReadonlySet<number>): (Packet | undefined)[] {
    const { delta, events } = this.schedule ?? {};
    const drivers = [...(delta === undefined ? [] : [delta]), ...(events?.values() ?? [])];
    if (drivers.length > 0 && !drivers.some((port) => changed.has(port))) return [];
    const atRest = (port: number): Packet => (port === delta ? 0 : null);
    const packets = this.node.inports.map((_, port) =>
      drivers.includes(port) && !changed.has(port) ? atRest(port) : this.inputs[port],
    );
    return packets.includes(undefined) ? [] : packets;
  }
}
