import { type DeadLetter, type LogLevel, Message } from "#core";
import { abandon, Lane, linkTo, type NodePort, type Packet } from "#core/internal";
import { ReflowError } from "#graph";
import { clipped, errorAt, quote } from "#graph/internal";
import { WINDOW_BYTES } from "../link/credit.js";
import type { Outflow } from "./outflow.js";
import { writeLetter, writeTickFailure } from "./reports.js";

/** How many outputs a node may send in one turn, before it looks at the credit again. */
const ROOM = 1024;
/** Logs and dead letters cannot be paused, so beyond this backlog they are only counted. */
const MOST_BACKLOG = 4 * WINDOW_BYTES;

/** In place of an outport's index. */
export const [DONE, FAILED] = [-1, -2];

export interface RepliesOwner {
  readonly nodeId: string;
  readonly template: string;
  /** How many ticks have come and not been settled. */
  readonly unsettled: number;
  onSettled(): void;
}

/** A hosted actor's receiver. It writes each packet into a frame, and counts as full while there is no credit. */
export class Replies extends Lane {
  /** The index of the `error` outport, if the template declares one. */
  errorPort = -1;
  /** Whether each tick's outputs are followed by its result, as they are unless it is a graph. */
  isInOrder = false;
  readonly #outflow: Outflow;
  readonly #owner: RepliesOwner;
  /** Why an output of the tick that is being written could not be sent. */
  #spoilt: unknown;
  #unreported = 0;

  constructor(outflow: Outflow, owner: RepliesOwner) {
    super();
    this.#outflow = outflow;
    this.#owner = owner;
  }

  listenTo({ node, port }: NodePort, as: number): void {
    node.outlets.connect(port, linkTo({ wake() {} }, this, as, ROOM));
  }

  override add(port: number, packet: Packet): void {
    const letter = port === FAILED ? this.#letterIn(packet) : undefined;
    if (port === DONE) this.settle();
    else if (!letter) this.#output(port === FAILED ? this.errorPort : port, packet);
    else if (Object.keys(letter.inputs).length > 0) this.settle(letter.error);
    else this.letter(letter);
  }

  override addAll(port: number, packets: readonly Packet[], encoded?: { decode(): unknown }): void {
    encoded?.decode();
    for (const packet of packets) this.add(port, packet);
  }

  /** Ends the oldest tick. */
  settle(error: unknown = this.#spoilt): void {
    this.#spoilt = undefined;
    if (error === undefined) this.#outflow.writer.done();
    else this.#outflow.writer.fail(writeTickFailure(error));
    this.#written();
    this.#owner.onSettled();
  }

  log(level: LogLevel, text: string): void {
    if (this.#outflow.sender.backlog > MOST_BACKLOG) return;
    this.#outflow.writer.log(level, clipped(text));
    this.#written();
  }

  letter(letter: DeadLetter): void {
    if (this.#outflow.sender.backlog > MOST_BACKLOG) this.#unreported++;
    else this.#write(letter);
  }

  /** Before the end. */
  reportTheRest(): void {
    if (this.#unreported === 0) return;
    const summary = `${this.#unreported} more ticks failed, faster than that could be reported`;
    this.#unreported = 0;
    this.#write(this.#letterOf(new ReflowError("ACTOR_FAILED", summary)));
  }

  onCredit(): void {
    if (this.#outflow.sender.full) return;
    this.length = 0;
    this.reportTheRest();
    this.resumeSenders();
  }

  #output(port: number, packet: Packet): void {
    try {
      this.#outflow.packet(port, packet);
      this.#written();
    } catch (error) {
      abandon(packet);
      if (this.isInOrder && this.#owner.unsettled > 0) this.#spoilt ??= error;
      else this.letter(this.#letterOf(error));
    }
  }

  #letterOf(thrown: unknown): DeadLetter {
    const { nodeId: node, template } = this.#owner;
    return { node, template, inputs: {}, error: errorAt(`node ${quote(node)}`, thrown, "ACTOR_FAILED") };
  }

  /** The node's own failure, unlike an Error that its actor sends. */
  #letterIn(packet: Packet): DeadLetter | undefined {
    const cause = packet instanceof Message ? (packet.cause as Partial<DeadLetter> | undefined) : undefined;
    return cause?.node === this.#owner.nodeId && cause.error && cause.inputs
      ? (cause as DeadLetter)
      : undefined;
  }

  #write(letter: DeadLetter): void {
    this.#outflow.writer.fail(writeLetter(letter));
    this.#written();
  }

  #written(): void {
    this.#outflow.written();
    if (this.#outflow.sender.full) this.length = ROOM;
  }
}
