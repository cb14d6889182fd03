import type { RunningNode } from "./node.js";

export interface NodeTraffic {
  /** Inside a subgraph it is `outer/inner`. */
  readonly id: string;
  readonly template: string;
  /** How many ticks it has taken from its inbox. */
  readonly ticks: number;
  /** How many packets wait for it now. */
  readonly queued: number;
}

export interface EdgeTraffic {
  readonly from: string;
  readonly fromPort: string;
  readonly to: string;
  readonly toPort: string;
  readonly packets: number;
}

export interface Traffic {
  readonly nodes: NodeTraffic[];
  readonly edges: EdgeTraffic[];
}

function edgesFrom({ id: from, outlets }: RunningNode): EdgeTraffic[] {
  return outlets.ports.flatMap(({ name: fromPort }, index) =>
    outlets.linksOf(index).flatMap(({ receiver: { id: to, inports }, port, sent: packets }) => {
      if (to === undefined) return [];
      return [{ from, fromPort, to, toPort: inports?.[port]?.name ?? "", packets }];
    }),
  );
}

export function trafficOf(nodes: readonly RunningNode[]): Traffic {
  return {
    nodes: nodes.map(({ id, component: template, inbox }) => ({
      id,
      template,
      ticks: inbox.ticksTaken,
      queued: inbox.lanes.reduce((sum, { length }) => sum + length, 0),
    })),
    edges: nodes.flatMap(edgesFrom),
  };
}
