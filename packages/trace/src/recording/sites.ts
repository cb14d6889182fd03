import type { NodeName, Site } from "../batch.js";
import type { Edge, EdgeTotals, NodeTotals } from "../model.js";
import type { Settings } from "../options.js";

// The nodes and edges of a run, with what has been seen there.

export class NodeSite implements Site {
  batch = 0;
  index = 0;
  readonly name: NodeName;
  readonly always: boolean;
  readonly hidden: boolean;
  ticks = 0;
  failures = 0;
  traced = 0;
  tracedMs = 0;
  tracedWaitMs = 0;
  maxMs = 0;
  flushMs = 0;

  constructor(name: NodeName, { always, never }: Settings) {
    this.name = name;
    this.hidden = never(name.node);
    this.always = !this.hidden && always(name.node);
  }

  totals(): NodeTotals {
    const { name, ticks, failures, traced, tracedMs, tracedWaitMs, maxMs, flushMs } = this;
    return {
      id: name.node,
      template: name.template,
      ticks,
      failures,
      traced,
      tracedMs,
      tracedWaitMs,
      maxMs,
      flushMs,
    };
  }
}

export class EdgeSite implements Site {
  batch = 0;
  index = 0;
  readonly name: Edge;
  readonly always: boolean;
  readonly hidden: boolean;
  packets = 0;
  traced = 0;
  tracedBytes = 0;
  maxQueueDepth = 0;

  constructor(name: Edge, { always, never }: Settings) {
    const ends = [name.from, name.to].filter((node) => node !== null);
    this.name = name;
    this.hidden = ends.some(never);
    this.always = !this.hidden && ends.some(always);
  }

  totals(): EdgeTotals {
    const { name, packets, traced, tracedBytes, maxQueueDepth } = this;
    return { ...name, packets, traced, tracedBytes, maxQueueDepth };
  }
}
