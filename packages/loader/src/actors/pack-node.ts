import type { Config, TemplateDescriptor } from "#core";
import type { ActorInstance, ActorSetup, Batch, Handover, MaybeAsync, Tick } from "#core/internal";
import { describeThrown } from "#graph/internal";
import type { Build } from "../build.js";
import { fittingTemplate, withPortsOf } from "./port-map.js";
import type { Runner } from "./runner.js";

export interface NodeOwner {
  forget(node: PackNode): void;
  reconfigure(node: PackNode, config: Config): Promise<void>;
}

/** What a network holds for a node of a pack. It can be paused between ticks, and be given another actor. */
export class PackNode implements ActorInstance {
  ended = false;
  readonly descriptor: TemplateDescriptor;
  readonly setup: ActorSetup;
  config: Config;
  private readonly owner: NodeOwner;
  private runner!: Runner;
  private underWay = 0;
  private pausing: { held: (() => void)[]; onQuiet?: () => void } | undefined = undefined;

  constructor(descriptor: TemplateDescriptor, setup: ActorSetup, owner: NodeOwner) {
    this.descriptor = descriptor;
    this.setup = setup;
    this.config = setup.config;
    this.owner = owner;
  }

  get oneByOne(): boolean {
    return this.runner.oneByOne;
  }

  begin(build: Build): MaybeAsync {
    return this.track(
      this.startRunner(build, this.setup.handover).then(
        (runner) => {
          this.runner = runner;
        },
        (error: unknown) => {
          this.ended = true;
          this.owner.forget(this);
          throw error;
        },
      ),
    );
  }

  runBatch(batch: Batch): MaybeAsync {
    if (this.pausing) return undefined;
    return this.track(this.runner.runBatch(batch));
  }

  run(tick: Tick): MaybeAsync {
    return this.unlessPaused(() => this.runner.run(tick));
  }

  flush(tick: Tick): MaybeAsync {
    return this.unlessPaused(() => this.runner.flush(tick));
  }

  handOver(): Promise<Handover> {
    return this.runner.handOver();
  }

  dispose(): Promise<void> {
    this.ended = true;
    this.pausing?.onQuiet?.();
    return this.runner.dispose().finally(() => this.owner.forget(this));
  }

  reconfigure(config: Config): Promise<void> {
    return this.owner.reconfigure(this, config);
  }

  /** Holds back further ticks. Unless it is quiet already, returns a promise that resolves when it is. */
  pause(): Promise<void> | undefined {
    const pausing = this.pausing ?? { held: [] };
    this.pausing = pausing;
    if (this.quiet) return undefined;
    return new Promise((resolve) => {
      pausing.onQuiet = resolve;
    });
  }

  resume(): void {
    const held = this.pausing?.held ?? [];
    this.pausing = undefined;
    for (const proceed of held) proceed();
  }

  /** For a node that is paused and quiet: an actor of `build` with a copy of its state. */
  async startSuccessor(build: Build): Promise<Runner> {
    return this.startRunner(build, await this.runner.handOver());
  }

  /** Puts `successor` to work, and returns the actor that is now spare. */
  exchange(successor: Runner): Runner {
    if (this.ended) return successor;
    const spare = this.runner;
    this.runner = successor;
    return spare;
  }

  /** No packet depends on a spare actor, so its failure to end is only logged. */
  discard(spare: Runner): Promise<void> {
    return spare
      .dispose()
      .catch((error: unknown) =>
        this.setup.log("warn", `a replaced actor failed to end: ${describeThrown(error)}`),
      );
  }

  private get quiet(): boolean {
    return this.ended || (this.underWay === 0 && !this.runner.sendsStreams);
  }

  private async startRunner(build: Build, handover?: Handover): Promise<Runner> {
    const actual = fittingTemplate(this.descriptor, build.descriptors);
    return withPortsOf(this.descriptor, actual, await build.start(actual, this.setup, this.config, handover));
  }

  private unlessPaused(work: () => MaybeAsync): MaybeAsync {
    const { pausing } = this;
    // Only later ticks can finish a stream that an earlier one has left open.
    if (pausing && (pausing.held.length > 0 || this.underWay > 0 || !this.runner.sendsStreams)) {
      return new Promise((resolve, reject) => {
        pausing.held.push(() => {
          try {
            resolve(this.ended ? undefined : this.unlessPaused(work));
          } catch (error) {
            reject(error);
          }
        });
      });
    }
    try {
      return this.track(work());
    } finally {
      if (pausing) this.checkQuiet();
    }
  }

  private track(result: MaybeAsync): MaybeAsync {
    if (!result) return undefined;
    this.underWay++;
    const done = (): void => {
      this.underWay--;
      this.checkQuiet();
    };
    result.then(done, done);
    return result;
  }

  private checkQuiet(): void {
    const { pausing } = this;
    if (!pausing) return;
    if (this.quiet) pausing.onQuiet?.();
    else if (this.underWay === 0) for (const proceed of pausing.held.splice(0)) proceed();
  }
}
