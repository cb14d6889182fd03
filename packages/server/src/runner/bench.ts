import { type NetworkOptions, type ReflowError, templateList } from "#core";
import { defaultResolvers } from "#core/internal";
import type { Orchestrator } from "#durable";
import type { Exported } from "#durable/internal";
import { secretsFromFolder } from "#loader";
import type { Tracer } from "#trace";
import { startTracing, type Tracing } from "#trace/internal";
import type { RunnerSetup } from "../protocol.js";
import { Graphs } from "./graphs.js";
import { Packs } from "./packs.js";

/** What the server has asked of the task under way. */
export interface Control {
  stop?: ReflowError;
  drain?: boolean;
  watch?: boolean;
  onChange?: (() => void) | undefined;
}

/** All that a runner keeps from one task to the next. */
export class Bench {
  readonly setup: RunnerSetup;
  readonly packs: Packs;
  readonly graphs: Graphs;
  readonly network: Pick<NetworkOptions, "permissions" | "secrets" | "inboxSize">;
  modules: Exported | undefined;
  tracer: Tracer | undefined;
  runs: Orchestrator | undefined;
  #tracing: Tracing | undefined;

  private constructor(setup: RunnerSetup, warn: (text: string) => void) {
    const { permissions, secretsDir, inboxSize, limits } = setup;
    const fromFiles = secretsDir === undefined ? [] : [secretsFromFolder(secretsDir)];
    this.setup = setup;
    this.packs = new Packs(setup.packSettings, setup.trustsUploads, warn);
    this.graphs = new Graphs(limits.nodes);
    this.network = { permissions, inboxSize, secrets: [...fromFiles, ...defaultResolvers(permissions)] };
  }

  static async open(setup: RunnerSetup, warn: (text: string) => void): Promise<Bench> {
    const bench = new Bench(setup, warn);
    // The standard templates are defined at their first use, which should not be a run's.
    templateList();
    bench.#tracing = await startTracing(setup.trace, warn);
    bench.tracer = bench.#tracing?.tracer.labelled({ attributes: { "reflow.tenant": setup.tenant } });
    await bench.packs.loadAll(setup.packs);
    if (setup.flows.length > 0)
      bench.modules = await (await import("#durable/internal")).loadFlowModules(setup.flows);
    return bench;
  }

  async close(): Promise<void> {
    await this.runs?.close();
    await this.#tracing?.close();
  }
}
