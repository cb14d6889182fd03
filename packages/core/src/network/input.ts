import { ReflowError } from "#graph";
import { describeThrown, errorAt, quote } from "#graph/internal";
import type { PortDescriptor } from "../actors/descriptor.js";
import { admit } from "../messages/admit.js";
import type { Packet } from "../messages/packet.js";
import type { Lane } from "./lane.js";
import type { RunningNode } from "./node.js";
import type { Run } from "./run.js";
import type { NodePort } from "./scope.js";

export type PacketSource = Iterable<unknown> | AsyncIterable<unknown>;

/** Strings and bytes are iterable too, but nobody means them as one packet per character or byte. */
export function isPacketSource(value: unknown): value is PacketSource {
  if (typeof value !== "object" || value === null || value instanceof Uint8Array) return false;
  return Symbol.iterator in value || Symbol.asyncIterator in value;
}

function feedFailed(cause: unknown): ReflowError {
  return new ReflowError(
    "CANCELLED",
    `the network was stopped, because a feed failed: ${describeThrown(cause)}`,
    { cause },
  );
}

/** A source whose items are runs of packets. That spares a promise for each packet. */
export class PacketBatches implements AsyncIterable<Iterable<unknown>> {
  readonly #batches: AsyncIterable<Iterable<unknown>>;
  /** Throws the error of a packet that was refused, perhaps with where the packet came from. */
  readonly explain: (error: unknown) => never;

  constructor(batches: AsyncIterable<Iterable<unknown>>, explain: (error: unknown) => never) {
    this.#batches = batches;
    this.explain = explain;
  }

  [Symbol.asyncIterator](): AsyncIterator<Iterable<unknown>> {
    return this.#batches[Symbol.asyncIterator]();
  }
}

/** The application's way into one inport. */
export class Input {
  private readonly run: Run;
  private readonly node: RunningNode;
  private readonly port: number;
  private readonly inport: PortDescriptor;
  private readonly lane: Lane;
  private room: Promise<void> | undefined = undefined;
  /** Why its feeds were cut off: the run has stopped, or the node has been removed. */
  private interruption: ReflowError | undefined = undefined;

  constructor(run: Run, { node, port }: NodePort) {
    this.run = run;
    this.node = node;
    this.port = port;
    this.inport = node.inports[port] as PortDescriptor;
    this.lane = node.inbox.laneOf(port);
    run.feeds.lanes.add(this.lane);
  }

  /** Queues the packet at once, which keeps the order of calls. Returns a promise if the caller should wait. */
  put(value: unknown): Promise<void> | undefined {
    if (this.interruption) throw this.interruption;
    const packet = this.admit(value);
    this.node.probe?.entering(this.port, [packet]);
    this.lane.add(this.port, packet);
    return this.added(1);
  }

  /** Like `put`, but it takes over the array, and leaves it to each tick to check its packet. */
  putAll(packets: readonly Packet[]): Promise<void> | undefined {
    this.node.probe?.entering(this.port, packets);
    if (packets.length > 0) this.lane.addAll(this.port, packets);
    return this.added(packets.length);
  }

  /** Keeps this lane open until the source has been sent. */
  async feed(source: PacketSource): Promise<void> {
    if (!isPacketSource(source)) {
      throw new ReflowError(
        "OPTION_INVALID",
        "feed takes an iterable, an async iterable or a stream of packets",
        {
          hint: "use send for one packet",
        },
      );
    }
    const { run, node, lane } = this;
    let finish = (): void => {};
    try {
      await new Promise<void>((resolve, reject) => {
        const interrupt = (reason: ReflowError): void => {
          this.interruption = reason;
          reject(reason);
          // A Node stream that is waiting for data would not notice that its iterator was left.
          (source as { destroy?(): void }).destroy?.();
        };
        finish = run.feeds.begin({ node, lane, interrupt });
        this.pump(source).then(resolve, reject);
      });
    } catch (error) {
      // `end()` is waiting for this feed, and must not flush as if the input were whole.
      if (run.feeds.closing && !this.interruption) run.stop(feedFailed(error));
      throw error;
    } finally {
      finish();
      run.scheduler.requestDrain();
    }
  }

  private async pump(source: PacketSource): Promise<void> {
    if (source instanceof PacketBatches) {
      for await (const batch of source)
        await this.feedAtOnce(batch).catch((error: unknown) => source.explain(error));
    } else if (Symbol.asyncIterator in source) {
      for await (const value of source) {
        const room = this.put(value);
        if (room) await room;
      }
    } else {
      await this.feedAtOnce(source);
    }
  }

  /** Fills the inbox an array at a time. */
  private async feedAtOnce(source: Iterable<unknown>): Promise<void> {
    const iterator = source[Symbol.iterator]();
    try {
      for (let more = true; more; ) {
        if (this.interruption) throw this.interruption;
        const packets: Packet[] = [];
        let room: Promise<void> | undefined;
        try {
          more = this.gather(iterator, packets, Math.max(1, this.node.inbox.size - this.lane.length));
        } finally {
          room = this.putAll(packets);
        }
        if (room) await room;
      }
    } catch (error) {
      iterator.return?.();
      throw error;
    }
  }

  private gather(iterator: Iterator<unknown>, packets: Packet[], most: number): boolean {
    while (packets.length < most) {
      const next = iterator.next();
      if (next.done) return false;
      packets.push(this.admit(next.value));
    }
    return true;
  }

  private admit(value: unknown): Packet {
    try {
      return admit(this.inport, value);
    } catch (error) {
      throw errorAt(`node ${quote(this.node.id)}`, error, "PACKET_TYPE");
    }
  }

  private added(count: number): Promise<void> | undefined {
    if (this.lane.length === count || this.lane.watched) this.node.wake();
    return this.fullLane() ? this.waitForRoom() : undefined;
  }

  private fullLane(): Lane | undefined {
    const { node, lane } = this;
    return lane.length >= node.inbox.size ? lane : node.cycle?.crowdedMember(node)?.inbox.laneOf(0);
  }

  private waitForRoom(): Promise<void> {
    this.node.cycle?.makeRoomFor(this.lane.length);
    this.room ??= new Promise((resolve) => {
      const waker = {
        wake: (): void => {
          const full = this.fullLane();
          full?.pause(waker);
          if (full) return;
          this.room = undefined;
          resolve();
        },
      };
      this.fullLane()?.pause(waker);
    });
    return this.room;
  }
}
