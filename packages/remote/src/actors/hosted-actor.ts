import type { Config } from "#core";
import { Queue } from "#core/internal";
import { ReflowError } from "#graph";
import { failureOf, isRecord } from "#graph/internal";
import { protocolFault } from "../errors.js";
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
  readFields,
  writeFields,
} from "../link/wire.js";
import { HostedNetwork, type Hosting } from "./hosted-network.js";
import type { IntakeListener } from "./intake.js";
import { Outflow } from "./outflow.js";
import { Replies, type RepliesOwner } from "./replies.js";
import { readTicks } from "./requests.js";

/** An exposed actor as one peer's request finds it. */
export interface Grant extends Hosting {
  /** Of its entry in the catalog. */
  readonly serial: number;
  /** The config to run with, for the one that the peer gives. Throws if it may give none. */
  configFor(given: Config): Config;
}

/** The end of an actor's channel where the actor runs. */
export class HostedActor implements Channel, RepliesOwner, IntakeListener {
  nodeId = "";
  template = "";
  unsettled = 0;
  /** Resolves when its actors have been disposed of. */
  readonly finished: Promise<void>;
  readonly #link: Link;
  readonly #channel: number;
  readonly #outflow: Outflow;
  readonly #allowance: Allowance;
  readonly #replies: Replies;
  /** The frames whose credit has not been given back. */
  readonly #frames = new Queue<{ ticks: number; cost: number }>();
  #network: HostedNetwork | undefined;
  #grant: Grant | undefined;
  #hasStarted = false;
  #takesTicks = false;
  #updates: Promise<void> = Promise.resolve();

  /** `find` throws why the peer may not have the actor. */
  constructor(link: Link, channel: number, find: () => Grant) {
    this.#link = link;
    this.#channel = channel;
    this.#outflow = new Outflow(link, channel);
    this.#allowance = new Allowance(
      (kind, payload) => link.session.send(kind, channel, payload),
      WINDOW_BYTES,
    );
    this.#replies = new Replies(this.#outflow, this);
    link.accept(channel, this);
    link.hosted++;
    this.finished = this.#live(find).then(
      () => this.#outflow.send(END, NOTHING),
      (error: unknown) => this.#close(this.#failed(error)),
    );
  }

  receive(kind: number, payload: Uint8Array): void {
    const network = this.#network;
    if (kind === CLOSE) {
      this.lose(new ReflowError("CANCELLED", "its caller has ended"));
    } else if (kind === CREDIT) {
      this.#outflow.sender.grant(payload);
      this.#replies.onCredit();
    } else if (!network || !this.#takesTicks) {
      throw protocolFault("an actor was given work before its start, or after its end");
    } else if (kind === FRAME) {
      this.#allowance.take(payload);
      if (!network.run.failure) this.#take(network, payload);
    } else if (kind === CONFIGURE) {
      this.#configure(network, readFields(payload).config);
    } else if (kind === HURRY) {
      network.intake?.hurry();
    } else if (kind === END) {
      this.#takesTicks = false;
      network.end(readFields(payload).incomplete === true);
    }
  }

  lose(error: ReflowError): void {
    this.#link.forget(this.#channel);
    this.#link.hosted--;
    this.#outflow.close();
    this.#network?.run.stop(error);
  }

  onSettled(): void {
    this.unsettled--;
    if (!this.#network?.intake) this.onTaken();
  }

  onConfirmed(): void {
    this.#replies.settle();
  }

  onTaken(): void {
    if (--this.#frames.at(0).ticks === 0) this.#allowance.free(this.#frames.shift().cost);
  }

  async #live(find: () => Grant): Promise<void> {
    const grant = find();
    this.#grant = grant;
    this.nodeId = grant.nodeId;
    this.template = grant.name;
    const network = new HostedNetwork(
      { ...grant, config: grant.configFor(grant.config) },
      this.#replies,
      this,
    );
    this.#network = network;
    await network.start();
    const descriptor = { ...network.descriptor, config: null };
    this.#hasStarted = this.#takesTicks = true;
    this.#answer(writeFields({ descriptor, serial: grant.serial, isGraph: network.intake !== undefined }));
    await network.run.finished;
    this.#replies.reportTheRest();
    if (network.run.failure) throw network.run.failure;
  }

  #take(network: HostedNetwork, frame: Uint8Array): void {
    const { ticks, stretches } = readTicks(this.#link, network.descriptor, frame);
    if (ticks === 0) throw protocolFault("a frame has no tick");
    this.unsettled += ticks;
    this.#frames.push({ ticks, cost: costOf(frame) });
    network.put(stretches);
  }

  #configure(network: HostedNetwork, config: unknown): void {
    if (!isRecord(config)) throw protocolFault("a config is no object");
    this.#updates = this.#updates
      .then(() => network.configure((this.#grant as Grant).configFor(config)))
      .then(
        () => this.#answer(writeFields({})),
        (error: unknown) => this.#answer(this.#failed(error)),
      );
  }

  /** It does not wait behind frames, which the caller may not take before it has the answer. */
  #answer(payload: Uint8Array): void {
    this.#link.session.send(ANSWER, this.#channel, payload);
  }

  /** A caller takes no frames before the start, so a failure to start cannot wait behind them. */
  #close(payload: Uint8Array): void {
    if (this.#hasStarted) this.#outflow.send(CLOSE, payload);
    else this.#link.session.send(CLOSE, this.#channel, payload);
  }

  #failed(error: unknown): Uint8Array {
    const hidden = this.#network?.run.events.secrets.value(error) ?? error;
    return writeFields({ error: failureOf(hidden, "ACTOR_FAILED") });
  }
}
