import type { ActorTemplate, Config, DeadLetter, LogLevel, TemplateDescriptor } from "#core";
import {
  type ActorInstance,
  type ActorSetup,
  NO_INPUTS,
  type Packet,
  type Pipeline,
  route,
  routeLetter,
  type Tick,
} from "#core/internal";
import { ReflowError } from "#graph";
import type { Link } from "../link/link.js";
import { Call } from "./call.js";
import type { CallOwner, Results } from "./deliveries.js";
import { Window } from "./window.js";

/** Where a remote actor is. */
export interface Route {
  readonly actor: string;
  link(signal: AbortSignal): Promise<Link>;
  /** Whether the whole run stops when the actor is lost, as it must for a part of its own graph. */
  readonly isVital?: boolean;
}

/** A node whose actor runs on another network. If that is lost, a new one is made for the next tick. */
export class ProxyActor implements ActorInstance, CallOwner {
  readonly #route: Route;
  readonly #descriptor: TemplateDescriptor;
  readonly #setup: ActorSetup;
  #config: Config;
  #call: Call | undefined;
  #opening: Promise<Call> | undefined;
  /** The tick of `init`, through which outputs can leave at any time. */
  #between: Tick | undefined;

  private constructor(route: Route, descriptor: TemplateDescriptor, setup: ActorSetup) {
    this.#route = route;
    this.#descriptor = descriptor;
    this.#setup = setup;
    this.#config = setup.config;
  }

  static creator(route: Route, descriptor: TemplateDescriptor): ActorTemplate["create"] {
    return async (setup) => {
      if (!setup.node) {
        throw new ReflowError("OPTION_INVALID", "a remote actor needs a live network", {
          hint: "a durable run scales out through workers on Redis instead",
        });
      }
      const actor = new ProxyActor(route, descriptor, setup);
      await actor.#open();
      return actor;
    };
  }

  init(tick: Tick): undefined {
    this.#between = tick;
    this.#call?.listen(this);
    return undefined;
  }

  async run(tick: Tick): Promise<void> {
    const call = await this.#open();
    tick.signal.throwIfAborted();
    await this.#resultOf(tick, (results) => call.send(results, tick.port, tick.packet));
  }

  async runPipeline(pipeline: Pipeline): Promise<void> {
    try {
      await new Window(pipeline, await this.#open(), this.#descriptor).closed;
    } catch (error) {
      for (let left = pipeline.behind(0)?.end ?? 0; left > 0; left--) pipeline.fail(error);
    }
  }

  /** One that was lost has been reported, and has nothing left to flush. */
  flush(tick: Tick): Promise<void> | undefined {
    const call = this.#call;
    if (!call) return undefined;
    return this.#resultOf(tick, (results) => call.end(results, this.#setup.incomplete === true));
  }

  async reconfigure(config: Config): Promise<void> {
    await (await this.#open()).configure(config);
    this.#config = config;
  }

  dispose(): undefined {
    this.#call?.close();
    return undefined;
  }

  emit(port: number, packet: Packet): void {
    try {
      void this.#between?.send(port, packet);
    } catch (error) {
      this.#report(error);
    }
  }

  release(): Promise<void> {
    return (this.#between as Tick).room();
  }

  log(level: LogLevel, text: string): void {
    this.#setup.log(level, text);
  }

  letter(letter: DeadLetter): void {
    const { node } = this.#setup;
    if (!node || node.ended) return;
    const own = letter.node === node.id ? { ...letter, template: node.component } : letter;
    const { secrets } = node.run.events;
    routeLetter(node, { ...own, inputs: secrets.value(own.inputs), error: secrets.value(own.error) });
  }

  /** Its state is gone with it, which must not pass unnoticed even if no packet was under way. */
  onLost(error: ReflowError, ticks: number): void {
    const { node, signal } = this.#setup;
    this.#call = this.#opening = undefined;
    if (signal.aborted) return;
    if (this.#route.isVital) node?.run.stop(error);
    else if (ticks === 0) this.#report(error);
  }

  #report(error: unknown): void {
    const { node } = this.#setup;
    if (node && !node.ended) route(node, NO_INPUTS, error);
  }

  /** Every tick waits for the same promise, so those that overlap are sent in their order. */
  #open(): Promise<Call> {
    this.#opening ??= this.#connect().catch((error: unknown) => {
      this.#opening = undefined;
      throw error;
    });
    return this.#opening;
  }

  async #connect(): Promise<Call> {
    const { nodeId, signal, node, policy: { concurrency, timeoutMs } = {} } = this.#setup;
    const request = {
      actor: this.#route.actor,
      node: nodeId,
      config: this.#config,
      policy: { concurrency, timeoutMs },
      caller: node?.run.events.probe?.asCaller(),
    };
    const call = await Call.open(await this.#route.link(signal), this.#descriptor, request, signal);
    this.#call = call;
    if (this.#between) call.listen(this);
    return call;
  }

  #resultOf(tick: Tick, send: (results: Results) => void): Promise<void> {
    // A tick behind others has room only once they are done, and one of those may be retried behind it.
    const roomy = this.#setup.node?.overlaps ? (this.#between as Tick) : tick;
    let spoilt: unknown;
    return new Promise((resolve, reject) =>
      send({
        emit(port, packet) {
          try {
            void tick.send(port, packet);
          } catch (error) {
            spoilt ??= error;
          }
        },
        release: () => roomy.room(),
        settle: (error) => ((error ?? spoilt) === undefined ? resolve() : reject(error ?? spoilt)),
      }),
    );
  }
}
