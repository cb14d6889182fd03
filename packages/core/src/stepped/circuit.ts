import { type Metadata, ReflowError } from "#graph";
import { describePath, quote, stronglyConnected, wayRound } from "#graph/internal";
import type { Packet } from "../messages/packet.js";
import type { Linker } from "../network/linking.js";
import type { RunningNode } from "../network/node.js";
import type { NodePort } from "../network/scope.js";
import { Cell, type Wire } from "./cell.js";

interface Write {
  readonly cell: Cell;
  readonly port: number;
  readonly packet: Packet;
}

export function undelayedCycle(path: readonly string[]): ReflowError {
  return new ReflowError(
    "CYCLE_UNDELAYED",
    `there is a cycle without a delay: ${describePath(path, quote)}`,
    {
      hint: 'give one of its connections the metadata { "delay": true }, and its receiver an initial packet',
    },
  );
}

const sameStepReceivers = (cell: Cell): Cell[] =>
  [...cell.wires].flatMap(({ to, delay }) => (delay ? [] : [to]));

/** The values of a stepped network, and which nodes they have put out of date. */
export class Circuit implements Linker {
  readonly cells = new Map<RunningNode, Cell>();
  /** For the next step: what delay connections carry. */
  readonly #delayed = new Map<Wire, Packet>();
  /** For the next step, by cell and port: what the program has set, which outranks that. */
  readonly #set = new Map<Cell, Map<number, Write>>();
  readonly #haveSent = new Set<Cell>();
  /** By level. */
  readonly #stale = new Map<number, Set<Cell>>();
  #lowestStale = 0;
  #added = 0;
  #levelsHold = false;

  cellOf(node: RunningNode): Cell {
    const cell = this.cells.get(node) ?? new Cell(node, this.#added++, this.#noteSent);
    this.cells.set(node, cell);
    return cell;
  }

  connect(source: NodePort, target: NodePort, metadata: Metadata | null | undefined): void {
    if (this.#wiresBetween(source, target).length > 0) return;
    const [from, to] = [this.cellOf(source.node), this.cellOf(target.node)];
    const wire = { from, fromPort: source.port, to, toPort: target.port, delay: metadata?.delay === true };
    from.listenTo(source.port);
    from.wires.add(wire);
    to.incoming.add(wire);
    this.#levelsHold = false;
    const held = from.outputs[source.port];
    if (held !== undefined) this.#delayed.set(wire, held);
  }

  /** Returns false if there is no such connection. The inport keeps its value. */
  disconnect(source: NodePort, target: NodePort): boolean {
    const wires = this.#wiresBetween(source, target);
    for (const wire of wires) this.#cut(wire);
    return wires.length > 0;
  }

  remove(node: RunningNode): void {
    const cell = this.cellOf(node);
    for (const wire of [...cell.wires, ...cell.incoming]) this.#cut(wire);
    this.#set.delete(cell);
    this.#haveSent.delete(cell);
    this.cells.delete(node);
  }

  addInitial({ node, port }: NodePort, packet: Packet): void {
    const cell = this.cellOf(node);
    this.#set.set(cell, (this.#set.get(cell) ?? new Map<number, Write>()).set(port, { cell, port, packet }));
  }

  inputAt({ node, port }: NodePort): Packet | undefined {
    const cell = this.cellOf(node);
    const write = this.#set.get(cell)?.get(port);
    return write ? write.packet : cell.inputs[port];
  }

  /** Throws if there is a cycle without a delay. */
  assignLevels(): void {
    if (this.#levelsHold) return;
    const sets = stronglyConnected(this.cells.values(), sameStepReceivers).reverse();
    for (const set of sets) {
      const path = wayRound(set[0] as Cell, set, sameStepReceivers);
      if (path.length > 0) throw undelayedCycle(path.map(({ node }) => node.id));
    }
    for (const cell of this.cells.values()) cell.level = 0;
    for (const cell of sets.flat())
      for (const receiver of sameStepReceivers(cell))
        receiver.level = Math.max(receiver.level, cell.level + 1);
    this.#levelsHold = true;
  }

  beginStep(): void {
    this.assignLevels();
    const writes = [...this.#set.values()].flatMap((byPort) => [...byPort.values()]);
    for (const [{ to, toPort }, packet] of this.#delayed)
      if (!this.#set.get(to)?.has(toPort)) this.write(to, toPort, packet);
    for (const { cell, port, packet } of writes) this.write(cell, port, packet);
    this.#delayed.clear();
    this.#set.clear();
  }

  write(cell: Cell, port: number, packet: Packet, always = false): void {
    if (!cell.setInput(port, packet, always)) return;
    this.#lowestStale = this.#stale.size === 0 ? cell.level : Math.min(this.#lowestStale, cell.level);
    this.#stale.set(cell.level, (this.#stale.get(cell.level) ?? new Set<Cell>()).add(cell));
  }

  /** Passes on what has been sent, and returns the next cells to run, of which none depends on another. */
  nextWave(): Cell[] | undefined {
    // In the order of the nodes, not that in which their ticks happened to end.
    for (const cell of inOrder(this.#haveSent)) {
      const changed = cell.takeChanges();
      for (const wire of cell.wires) {
        if (!changed.has(wire.fromPort)) continue;
        const packet = cell.outputs[wire.fromPort] as Packet;
        if (wire.delay) this.#delayed.set(wire, packet);
        else this.write(wire.to, wire.toPort, packet);
      }
    }
    this.#haveSent.clear();
    if (this.#stale.size === 0) return undefined;
    while (!this.#stale.has(this.#lowestStale)) this.#lowestStale++;
    const wave = this.#stale.get(this.#lowestStale) as Set<Cell>;
    this.#stale.delete(this.#lowestStale);
    return inOrder(wave);
  }

  readonly #noteSent = (cell: Cell): void => void this.#haveSent.add(cell);

  #wiresBetween(source: NodePort, target: NodePort): Wire[] {
    const [from, to] = [this.cellOf(source.node), this.cellOf(target.node)];
    const fewer = from.wires.size < to.incoming.size ? from.wires : to.incoming;
    return [...fewer].filter(
      (wire) =>
        wire.from === from && wire.to === to && wire.fromPort === source.port && wire.toPort === target.port,
    );
  }

  #cut(wire: Wire): void {
    const { from, fromPort, to } = wire;
    from.wires.delete(wire);
    to.incoming.delete(wire);
    this.#delayed.delete(wire);
    this.#levelsHold = false;
    const wasLastForErrors =
      fromPort === from.node.errorPort && ![...from.wires].some((other) => other.fromPort === fromPort);
    if (wasLastForErrors) from.ignore(fromPort);
  }
}

function inOrder(cells: Iterable<Cell>): Cell[] {
  return [...cells].sort((a, b) => a.order - b.order);
}
