import type { Config, NodePolicy, TemplateDescriptor } from "#core";
import { parseDescriptor } from "#core/abi";
import { ALL_PORTS, type Packet, portsOf, Queue, type TraceCaller } from "#core/internal";
import { ReflowError } from "#graph";
import { quote } from "#graph/internal";
import { protocolFault, readFailure } from "../errors.js";
import { Allowance, costOf, WINDOW_BYTES } from "../link/credit.js";
import type { Channel, Link } from "../link/link.js";
import {
  ANSWER,
  CLOSE,
  CONFIGURE,
  CREDIT,
  END,
  FRAME,
  HURRY,
  NOTHING,
  OPEN,
  readFields,
  writeFields,
} from "../link/wire.js";
import { type CallOwner, Deliveries, type Results } from "./deliveries.js";
import { Outflow } from "./outflow.js";
import { onNetwork } from "./reports.js";

export interface CallRequest {
  readonly actor: string;
  readonly node: string;
  readonly config: Config;
  readonly policy?: Pick<NodePolicy, "concurrency" | "timeoutMs">;
  readonly caller?: TraceCaller | undefined;
}

/** The end of an actor's channel that gives it ticks. Results come in the order of the ticks. */
export class Call implements Channel {
  /** Set when the actor is known to be gone. Results from before that may still be waiting. */
  failure: ReflowError | undefined;
  onCredit: (() => void) | undefined;
  /** Of the catalog's entry that the actor was made from. */
  serial = 0;
  /** A graph's outputs and failures belong to no tick in particular. */
  isGraph = false;
  readonly #link: Link;
  readonly #channel: number;
  readonly #node: string;
  readonly #outflow: Outflow;
  readonly #allowance: Allowance;
  readonly #answers = new Queue<(fields: Record<string, unknown> | ReflowError) => void>();
  readonly #deliveries: Deliveries;
  #hasEnded = false;
  #hasHurried = false;

  private constructor(link: Link, descriptor: TemplateDescriptor, node: string) {
    const channel = link.open(this);
    this.#link = link;
    this.#channel = channel;
    this.#node = node;
    this.#deliveries = new Deliveries(link, descriptor.outports.length, (frame) =>
      this.#allowance.free(costOf(frame)),
    );
    this.#outflow = new Outflow(link, channel);
    this.#allowance = new Allowance(
      (kind, payload) => link.session.send(kind, channel, payload),
      WINDOW_BYTES,
    );
  }

  /** Resolves once the actor has been made there, with the ports of `descriptor`. */
  static async open(
    link: Link,
    descriptor: TemplateDescriptor,
    request: CallRequest,
    signal?: AbortSignal,
  ): Promise<Call> {
    signal?.throwIfAborted();
    const call = new Call(link, descriptor, request.node);
    const close = (): void => call.close();
    signal?.addEventListener("abort", close);
    try {
      const answer = await call.#ask(OPEN, request);
      call.serial = Number(answer.serial ?? 0);
      call.isGraph = answer.isGraph === true;
      if (portsOf(parseDescriptor(answer.descriptor)) === portsOf(descriptor)) return call;
      const actor = `actor ${quote(request.actor)} of network ${quote(link.peer.network)}`;
      throw new ReflowError("TEMPLATE_MISMATCH", `${actor} has other ports than it had when it was listed`, {
        hint: "register it again; if its ports depend on its config, have it exposed with a fixed config",
      });
    } catch (error) {
      call.close();
      throw error;
    } finally {
      signal?.removeEventListener("abort", close);
    }
  }

  /** Whether further ticks would have to wait for credit. */
  get full(): boolean {
    return this.#outflow.sender.full;
  }

  /** Begins to deliver. */
  listen(owner: CallOwner): void {
    this.#deliveries.begin(owner);
  }

  /** Throws if the tick cannot be sent. */
  send(results: Results, port: number, packet: Packet): void {
    const outflow = this.#outflow;
    const start = outflow.writer.length;
    if (this.failure) throw this.failure;
    if (port !== ALL_PORTS) outflow.packet(port, packet);
    else for (const [index, each] of (packet as Packet[]).entries()) outflow.packet(index, each, start);
    outflow.writer.done();
    this.#expect(results, 1);
  }

  /** Sends the packets for as long as they are small integers, and returns how many. */
  sendIntegers(results: Results, port: number, packets: readonly Packet[]): number {
    const count = this.failure ? 0 : this.#outflow.writer.integerTicks(port, packets, 0, packets.length);
    if (count > 0) this.#expect(results, count);
    return count;
  }

  /** Says that further ticks wait for those so far. A graph would keep the last of them until it is idle. */
  hurry(): void {
    if (!this.isGraph || this.#hasHurried) return;
    this.#hasHurried = true;
    this.#outflow.send(HURRY, NOTHING);
  }

  async configure(config: Config): Promise<void> {
    await this.#ask(CONFIGURE, { config });
  }

  /** Ends the actor's inputs. Its last outputs count as those of one more tick. */
  end(results: Results, incomplete: boolean): void {
    if (this.failure) throw this.failure;
    this.#hasEnded = true;
    this.#deliveries.expect(results, 1);
    this.#outflow.send(END, writeFields({ incomplete }));
  }

  /** Stops the actor. What has not been delivered is discarded. */
  close(): void {
    this.#deliveries.discard();
    this.#stop(new ReflowError("CANCELLED", "the remote actor was stopped"));
  }

  receive(kind: number, payload: Uint8Array): void {
    if (kind === FRAME) {
      this.#allowance.take(payload);
      this.#deliveries.add(payload);
    } else if (kind === CREDIT) {
      this.#outflow.sender.grant(payload);
      this.onCredit?.();
    } else if (kind === ANSWER && this.#answers.length > 0) {
      const fields = readFields(payload);
      const answer = fields.error === undefined ? fields : this.#errorIn(fields);
      this.#answers.shift()(answer);
    } else if (kind === END && this.#hasEnded) {
      this.#deliveries.add(null);
    } else if (kind === CLOSE) {
      this.#stop(this.#errorIn(readFields(payload)));
    } else {
      throw protocolFault(`a part of kind ${kind} has no place here`);
    }
  }

  lose(error: ReflowError): void {
    this.#stop(error);
  }

  #errorIn({ error }: Record<string, unknown>): ReflowError {
    return onNetwork(this.#link.peer.network, readFailure(error), this.#node);
  }

  #ask(kind: number, fields: object): Promise<Record<string, unknown>> {
    const payload = writeFields(fields);
    if (this.failure) throw this.failure;
    this.#link.checkSize(payload.length, "the config");
    this.#outflow.send(kind, payload);
    return new Promise((resolve, reject) =>
      this.#answers.push((answer) => (answer instanceof ReflowError ? reject(answer) : resolve(answer))),
    );
  }

  #expect(results: Results, ticks: number): void {
    this.#hasHurried = false;
    this.#deliveries.expect(results, ticks);
    this.#outflow.written();
  }

  #stop(error: ReflowError): void {
    if (!this.failure) {
      this.failure = error;
      this.#link.forget(this.#channel);
      this.#outflow.close();
      this.#link.session.send(CLOSE, this.#channel, NOTHING);
    }
    while (this.#answers.length > 0) this.#answers.shift()(error);
    this.#deliveries.add(error);
  }
}
