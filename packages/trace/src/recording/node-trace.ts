import { performance } from "node:perf_hooks";
import type { ReflowError } from "#core";
import {
  type EncodedStrings,
  type Lane,
  type Link,
  type NodeProbe,
  type Packet,
  Queue,
  type RunningNode,
} from "#core/internal";
import { MANY, type Mark, Marks } from "./marks.js";
import type { Recorder } from "./recorder.js";
import { Sampler } from "./sampler.js";
import type { EdgeSite, NodeSite } from "./sites.js";
import { Batch, Tick } from "./ticks.js";

/** A tick passes its tracing on to so many of its outputs. The rest are sampled, or one file would trace all its rows. */
const MOST_INHERITING = 64;
const NONE = Number.POSITIVE_INFINITY;

type Packets = readonly Packet[] | EncodedStrings;

/** Where a link leads. A reader outside the network has no marks. */
interface Route {
  readonly link: Link;
  readonly site: EdgeSite;
  readonly marks: Marks | undefined;
  /** How many earlier links of its outport lead to the same lane. */
  readonly sharing: number;
  /** How many of the link's packets its site has. */
  counted: number;
}

/**
 * Follows packets through one node. Packets are bare values that carry nothing, so a traced one is known by its
 * position: in its lane as it comes, and among all of the node's outputs as it leaves.
 */
export class NodeTrace implements NodeProbe {
  readonly recorder: Recorder;
  readonly site: NodeSite;
  /** How long its ticks have waited for room downstream. */
  blockedMs = 0;
  private blockedSince = NONE;
  private readonly node: RunningNode;
  private readonly onEnd: (trace: NodeTrace) => void;
  /** By lane. */
  private readonly marks: Marks[];
  /** Unless it is a join. */
  private readonly onlyMarks: Marks | undefined;
  private lastMark: Mark | undefined = undefined;
  private readonly entries: ({ site: EdgeSite; sampler: Sampler } | undefined)[] = [];
  /** By outport. */
  private readonly routes: (Route[] | undefined)[] = [];
  private readonly sampler: Sampler;
  private readonly hasAlways: boolean;
  private sent = 0;
  /** No output before this position is traced. */
  private quietUntil = 0;
  /** The traced ticks whose outputs have not all left, and the one among them that may have more. */
  private readonly causes = new Queue<Tick>();
  private leader: Tick | undefined = undefined;
  private countedTicks = 0;

  constructor(recorder: Recorder, node: RunningNode, onEnd: (trace: NodeTrace) => void) {
    this.onEnd = onEnd;
    this.recorder = recorder;
    this.node = node;
    this.site = recorder.nodeSite({ node: node.id, template: node.component });
    this.hasAlways = recorder.settings.hasAlways;
    this.marks = node.inbox.lanes.map((lane) => new Marks(lane));
    this.onlyMarks = node.inbox.joins ? undefined : this.marks[0];
    this.sampler = new Sampler(recorder.settings.sample, true);
  }

  /** Brings the counts of its site and its edges up to date. */
  count(): void {
    const { inbox, outlets } = this.node;
    this.site.ticks += inbox.ticksTaken - this.countedTicks;
    this.countedTicks = inbox.ticksTaken;
    for (const port of outlets.ports.keys()) {
      for (const route of this.routesOf(port, outlets.linksOf(port))) {
        route.site.packets += route.link.sent - route.counted;
        route.counted = route.link.sent;
      }
    }
  }

  ended(): void {
    this.count();
    this.onEnd(this);
  }

  entering(port: number, packets: readonly Packet[]): void {
    const { site, sampler } = this.entryAt(port);
    const [first, end] = [site.packets, site.packets + packets.length];
    site.packets = end;
    if (sampler.next >= end && !site.always) return;
    const [lane, time] = [this.node.inbox.laneOf(port), performance.now()];
    for (let at = first; at < end; at++) {
      if (!site.always && sampler.next > at) at = sampler.next;
      if (at >= end) break;
      const depth = lane.length + at - first;
      const id = this.recorder.flow(site, 0, time, packets[at - first] as Packet, depth);
      this.marksAt(port).push({
        position: lane.taken + depth,
        id,
        time,
        followed: sampler.picks(at),
        span: undefined,
      });
    }
  }

  skipsOne(): boolean {
    if (this.sent >= this.quietUntil) return false;
    this.sent++;
    return true;
  }

  sending(port: number, links: readonly Link[], packets: Packets): void {
    const first = this.sent;
    const end = first + packets.length;
    this.sent = end;
    if (end <= this.quietUntil) return;
    this.trace(port, links, packets, first);
    const isQuiet = this.causes.length === 0 && !this.hasAlways;
    this.quietUntil = isQuiet ? Math.min(Math.floor(this.sampler.next), end + MANY) : 0;
  }

  private trace(port: number, links: readonly Link[], packets: Packets, first: number): void {
    const { causes, sent: end } = this;
    const routes = this.routesOf(port, links);
    const delivery = {
      routes,
      packets,
      first,
      end,
      time: NONE,
      all: this.hasAlways && routes.some(({ site }) => site.always),
    };
    let at = first;
    while (causes.length > 0 && causes.at(0).from < end) {
      const tick = causes.at(0);
      const [from, to] = [Math.max(at, tick.from), Math.min(end, tick.to)];
      if (from > at) this.pick(delivery, at, from, undefined);
      this.pick(delivery, from, to, tick);
      at = Math.max(from, to);
      if (tick.to > end) break;
      causes.shift();
    }
    this.pick(delivery, at, end, undefined);
  }

  untraced(ahead: number): number {
    if (this.onlyMarks) return this.onlyMarks.distance(ahead);
    return this.marks.reduce((least, marks) => Math.min(least, marks.distance(ahead)), MANY);
  }

  begin(ahead: number, start = performance.now()): Tick {
    const joined = this.onlyMarks ? undefined : this.marks.filter((marks) => marks.distance(ahead) === 0);
    const others = joined?.map((marks) => marks.shift());
    const first = others ? others.shift() : this.onlyMarks?.shift();
    this.lastMark = first;
    return new Tick(this, start, first, others?.length ? others : undefined, false);
  }

  beginFlush(): Tick | undefined {
    const { lastMark, site, recorder } = this;
    if (!lastMark && !site.always && Math.random() >= recorder.settings.sample) return undefined;
    const tick = new Tick(this, performance.now(), lastMark, undefined, true);
    // A trigger's flush lasts as long as the run, and is all waiting.
    return this.node.template.endless ? tick.untimed() : tick;
  }

  beginBatch(): Batch {
    return new Batch(this);
  }

  /** A failure is recorded even if its tick was not traced. */
  failing({ summary }: ReflowError): void {
    this.site.failures++;
    if (this.leader) {
      this.leader.error = summary;
      return;
    }
    // A join's packets that have no partner fail, and so leave their lane without a tick.
    for (const marks of this.marks) while (marks.distance(0) < 0) marks.shift();
    const tick = new Tick(this, performance.now(), undefined, undefined, false).untimed();
    tick.error = summary;
    tick.record();
  }

  blocked(is: boolean): void {
    if (is) this.blockedSince = Math.min(this.blockedSince, performance.now());
    else if (this.blockedSince !== NONE) this.blockedMs += performance.now() - this.blockedSince;
    if (!is) this.blockedSince = NONE;
  }

  lead(tick: Tick, held: number): void {
    tick.from = this.sent + held;
    this.leader = tick;
    this.quietUntil = 0;
    // Those that have sent nothing would otherwise pile up in a sink.
    while (this.causes.length > 0 && this.causes.at(0).to <= this.sent) this.causes.shift();
    this.causes.push(tick);
  }

  close(tick: Tick, held: number): void {
    tick.to = this.sent + held;
    if (this.leader === tick) this.leader = undefined;
  }

  /** Traces those among the outputs from `from` to `to` that should be. They all have the same cause. */
  private pick(delivery: Delivery, from: number, to: number, cause: Tick | undefined): void {
    const { sampler } = this;
    const inheritsUntil = cause?.followed ? cause.from + MOST_INHERITING : 0;
    for (let at = from; at < to; at++) {
      const inherits = at < inheritsUntil;
      if (!inherits && !delivery.all && sampler.next > at) at = Math.ceil(sampler.next);
      if (at >= to) break;
      if (inherits) sampler.inherit(at);
      this.mark(delivery, at - delivery.first, cause, inherits || sampler.picks(at));
    }
  }

  private mark(delivery: Delivery, index: number, cause: Tick | undefined, followed: boolean): void {
    const { routes, packets } = delivery;
    if (routes.length === 0) return;
    const packet = packets.at(index) as Packet;
    if (delivery.time === NONE) delivery.time = performance.now();
    const { time } = delivery;
    for (const { link, site, marks, sharing } of routes) {
      if (!followed && !site.always) continue;
      const depth = link.lane.length + sharing * (delivery.end - delivery.first) + index;
      const id = this.recorder.flow(site, cause?.id ?? 0, time, packet, depth);
      marks?.push({ position: link.lane.taken + depth, id, time, followed, span: cause?.span });
    }
  }

  private marksAt(port: number): Marks {
    return this.onlyMarks ?? (this.marks[port] as Marks);
  }

  private entryAt(port: number): { site: EdgeSite; sampler: Sampler } {
    const { recorder, node } = this;
    if (this.entries[port]) return this.entries[port];
    const site = recorder.edgeSite({
      from: null,
      fromPort: null,
      to: node.id,
      toPort: node.inports[port]?.name ?? "",
    });
    const sampler = new Sampler(recorder.settings.sample, false);
    sampler.next += site.packets;
    this.entries[port] = { site, sampler };
    return this.entries[port];
  }

  private routesOf(port: number, links: readonly Link[]): readonly Route[] {
    const known = this.routes[port];
    // Links are only ever removed, or added at the end.
    if (known?.length === links.length && known.at(-1)?.link === links.at(-1)) return known;
    const [from, fromPort] = [this.node.id, this.node.outlets.ports[port]?.name ?? ""];
    const seen = new Map<Lane, number>();
    const counts = new Map(known?.map(({ link, counted }) => [link, counted]));
    this.routes[port] = links.map((link) => {
      const { id: to = null, inports, probe } = link.receiver as Partial<RunningNode>;
      const site = this.recorder.edgeSite({ from, fromPort, to, toPort: inports?.[link.port]?.name ?? null });
      const sharing = seen.get(link.lane) ?? 0;
      seen.set(link.lane, sharing + 1);
      return {
        link,
        site,
        sharing,
        counted: counts.get(link) ?? 0,
        marks: (probe as NodeTrace | undefined)?.marksAt(link.port),
      };
    });
    return this.routes[port];
  }
}

interface Delivery {
  readonly routes: readonly Route[];
  readonly packets: Packets;
  /** The positions of its packets. */
  readonly first: number;
  readonly end: number;
  /** Whether one of its edges is always traced. */
  readonly all: boolean;
  time: number;
}
