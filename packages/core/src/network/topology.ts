import { type Cycle, findCycles } from "./cycles.js";
import { RunningNode } from "./node.js";

/** The nodes that have not ended, and what follows from their links. */
export class Topology {
  readonly nodes = new Set<RunningNode>();
  /** The nodes that have been removed, and are finishing their work. */
  readonly leaving = new Set<RunningNode>();
  cycles: readonly Cycle[] = [];
  canStall = false;
  #stale = false;

  analyse(): void {
    const nodes = [...this.nodes];
    this.cycles = findCycles(nodes);
    this.canStall = this.cycles.length > 0 || nodes.some((node) => node.inbox.joins);
  }

  /** Takes note of an edit. Those that are made together are analysed together. */
  changed(): void {
    if (this.#stale) return;
    this.#stale = true;
    queueMicrotask(() => {
      this.#stale = false;
      for (const node of this.cycles.length > 0 ? this.nodes : []) forgetCycle(node);
      this.analyse();
    });
  }

  /** Cuts the links into `nodes`, but not those from other nodes that are leaving, whose last packets must arrive. */
  cutOff(nodes: readonly RunningNode[]): void {
    for (const node of nodes) this.leaving.add(node);
    const receivers = new Set<unknown>(nodes);
    for (const sender of this.nodes) {
      if (!this.leaving.has(sender)) sender.outlets.cut(({ receiver }) => receivers.has(receiver), sender);
      else if (nodes.length === 1)
        sender.outlets.cut(({ receiver }) => receiver === sender && receivers.has(sender), sender);
    }
    this.changed();
  }

  forget(node: RunningNode): void {
    this.nodes.delete(node);
    if (this.leaving.size > 0) this.leaving.delete(node);
  }
}

function forgetCycle(node: RunningNode): void {
  node.cycle = undefined;
  for (const link of node.outlets.links()) {
    link.enters = undefined;
    if (link.receiver instanceof RunningNode) link.limit = link.receiver.inbox.size;
  }
  node.inbox.resumeSenders();
  node.wake();
}
