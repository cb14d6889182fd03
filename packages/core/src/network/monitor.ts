import type { ReflowError } from "#graph";
import { clipped, stringifyJson } from "#graph/internal";
import type { EncodedStrings } from "../abi/encoded-strings.js";
import type { Redactor } from "../config/redaction.js";
import { excerptOf } from "../messages/excerpt.js";
import type { MessageKind } from "../messages/message.js";
import { kindOf, type Packet, plainValue } from "../messages/packet.js";
import type { LogEntry } from "./log.js";
import type { RunningNode } from "./node.js";
import type { Link } from "./outlets.js";
import type { NodeProbe, TracedBatch, TracedTick, TraceSource } from "./probe.js";

export interface ShownPacket {
  readonly type: MessageKind;
  /** The start of its JSON, or for bytes their number. */
  readonly text: string;
}

export interface PortSnapshot {
  readonly port: string;
  readonly packets: number;
  /** The oldest first. */
  readonly last: readonly ShownPacket[];
}

export interface NodeSnapshot {
  readonly id: string;
  /** A node is `blocked` while its receivers have no room. */
  readonly state: "waiting" | "working" | "blocked" | "ended";
  readonly ticks: number;
  readonly failures: number;
  /** The last few. */
  readonly errors: readonly string[];
  /** Unless the node is a join, its inports share one queue. */
  readonly queues: readonly { readonly port: string; readonly packets: number }[];
  /** The outports that have sent anything. */
  readonly sent: readonly PortSnapshot[];
}

/** How a run stands. It is whole, so any number of them can be missed. */
export interface Snapshot {
  readonly nodes: readonly NodeSnapshot[];
  readonly outputs: readonly PortSnapshot[];
  readonly logs: readonly LogEntry[];
}

const [MOST_ERRORS, MOST_LOGS] = [3, 100];
const OF_A_PORT = { packets: 8, bytes: 200 };
const OF_AN_OUTPUT = { packets: 100, bytes: 2000 };

type Packets = readonly Packet[] | EncodedStrings;

/** The last packets that have passed. Only those that someone is shown are ever turned into text. */
class Tail {
  #count = 0;
  #fresh: Packet[] = [];
  #encoded: EncodedStrings | undefined;
  #shown: readonly ShownPacket[] = [];
  readonly #limits: typeof OF_A_PORT;

  constructor(limits: typeof OF_A_PORT) {
    this.#limits = limits;
  }

  add(packets: Packets): void {
    const most = this.#limits.packets;
    this.#count += packets.length;
    if (packets.length >= most) [this.#fresh, this.#encoded] = [[], undefined];
    else this.#decode();
    if ("decode" in packets) this.#encoded = packets;
    else
      for (let at = Math.max(0, packets.length - most); at < packets.length; at++)
        this.#fresh.push(packets[at] as Packet);
    if (this.#fresh.length > 2 * most) this.#fresh = this.#fresh.slice(-most);
  }

  snapshot(port: string, secrets: Redactor | undefined): PortSnapshot {
    const { packets: most, bytes } = this.#limits;
    // A secret that the excerpt has cut in two would no longer be known for one.
    const show = (packet: Packet): ShownPacket => {
      const value = plainValue(packet);
      const text =
        value instanceof Uint8Array
          ? `${value.length} bytes`
          : stringifyJson(excerptOf(secrets?.value(packet) ?? packet, bytes));
      return { type: kindOf(packet), text };
    };
    this.#decode();
    this.#shown = [...this.#shown, ...this.#fresh.splice(0).slice(-most).map(show)].slice(-most);
    return { port, packets: this.#count, last: this.#shown };
  }

  #decode(): void {
    if (this.#encoded) this.#fresh.push(...this.#encoded.decode().slice(-this.#limits.packets));
    this.#encoded = undefined;
  }
}

const UNTRACED: TracedBatch = { enter() {}, leave() {}, together() {}, end() {} };

/** It wants no tick, so the node runs in batches as ever. A tracer's probe goes on working behind it. */
class NodeMonitor implements NodeProbe {
  readonly #node: RunningNode;
  readonly #traced: NodeProbe | undefined;
  readonly #tails: (Tail | undefined)[] = [];
  #errors: string[] = [];
  #failures = 0;
  #ticksSeen = 0;

  constructor(node: RunningNode, traced: NodeProbe | undefined) {
    this.#node = node;
    this.#traced = traced;
  }

  snapshot(): NodeSnapshot {
    const { id, inbox, inports, outlets, ended, sending, inFlight, run } = this.#node;
    const ticks = inbox.ticksTaken;
    const isBlocked =
      sending || (inbox.ticks > 0 && outlets.links().some(({ lane, limit }) => lane.length >= limit));
    const isWorking = inFlight > 0 || inbox.ticks > 0 || ticks > this.#ticksSeen;
    const state = ended
      ? "ended"
      : isBlocked && ticks === this.#ticksSeen
        ? "blocked"
        : isWorking
          ? "working"
          : "waiting";
    this.#ticksSeen = ticks;
    return {
      id,
      state,
      ticks,
      failures: this.#failures,
      errors: this.#errors,
      queues: inports.map(({ name }, index) => ({ port: name, packets: inbox.laneOf(index).length })),
      sent: outlets.ports.flatMap(
        ({ name }, index) => this.#tails[index]?.snapshot(name, run.events.secrets) ?? [],
      ),
    };
  }

  sending(port: number, links: readonly Link[], packets: Packets): void {
    this.#tails[port] ??= new Tail(OF_A_PORT);
    this.#tails[port].add(packets);
    this.#traced?.sending(port, links, packets);
  }

  failing(error: ReflowError): void {
    this.#failures++;
    this.#errors = [...this.#errors, clipped(error.message)].slice(-MOST_ERRORS);
    this.#traced?.failing(error);
  }

  skipsOne = (): boolean => false;
  entering = (port: number, packets: readonly Packet[]): void => this.#traced?.entering(port, packets);
  untraced = (ahead: number): number => this.#traced?.untraced(ahead) ?? Number.POSITIVE_INFINITY;
  begin = (ahead: number): TracedTick => (this.#traced as NodeProbe).begin(ahead);
  beginFlush = (): TracedTick | undefined => this.#traced?.beginFlush();
  beginBatch = (): TracedBatch => this.#traced?.beginBatch() ?? UNTRACED;
  blocked = (is: boolean): void => this.#traced?.blocked(is);
  count = (): void => this.#traced?.count();
  ended = (): void => this.#traced?.ended();
}

/** Watches one network for someone who looks at it now and then, as an editor does. */
export class Monitor {
  /** For the network's option of that name. */
  readonly tracer: TraceSource;
  readonly #nodes: NodeMonitor[] = [];
  readonly #outputs: ReadonlyMap<string, Tail>;
  #logs: LogEntry[] = [];
  #secrets: Redactor | undefined;

  constructor(outports: readonly string[], tracer?: TraceSource) {
    this.#outputs = new Map(outports.map((port) => [port, new Tail(OF_AN_OUTPUT)]));
    const probeRun: TraceSource["probeRun"] = (about) => {
      const traced = tracer?.probeRun(about);
      this.#secrets = about.secrets;
      return {
        asCaller: () => traced?.asCaller(),
        probeNode: (node) =>
          this.#nodes[this.#nodes.push(new NodeMonitor(node, traced?.probeNode(node))) - 1] as NodeProbe,
        finish: (failure) => traced?.finish(failure),
      };
    };
    this.tracer = { ...(tracer as TraceSource), probeRun };
  }

  output(port: string, packet: Packet): void {
    this.#outputs.get(port)?.add([packet]);
  }

  log(entry: LogEntry): void {
    if (this.#logs.push({ ...entry, text: clipped(entry.text) }) > 2 * MOST_LOGS)
      this.#logs = this.#logs.slice(-MOST_LOGS);
  }

  snapshot(): Snapshot {
    return {
      nodes: this.#nodes.map((node) => node.snapshot()),
      outputs: Array.from(this.#outputs, ([port, tail]) => tail.snapshot(port, this.#secrets)),
      logs: this.#logs.slice(-MOST_LOGS),
    };
  }

  /** Gives `take` a snapshot now and then: less often if they are slow, so that the run keeps most of the time. */
  every(ms: number, take: (snapshot: Snapshot) => void): () => void {
    const turn = (): void => {
      const began = performance.now();
      take(this.snapshot());
      timer = setTimeout(turn, Math.max(ms, 10 * (performance.now() - began)));
    };
    let timer = setTimeout(turn, 0);
    return () => clearTimeout(timer);
  }
}
