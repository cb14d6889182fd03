import type { Manifest } from "#bundle";
import { GRAPHS_TARGET, packLabel } from "#bundle/internal";
import type { Config, Template, TemplateDescriptor } from "#core";
import type { Handover } from "#core/internal";
import { type ActorSetup, parseWithJsonSchema } from "#core/internal";
import { PackActor } from "./actors/pack-actor.js";
import type { Runner } from "./actors/runner.js";
import type { PackModule } from "./backends/module.js";
import { openModule } from "./backends/open-module.js";
import { checkSameTemplates } from "./compare-templates.js";
import { Connection } from "./connection.js";
import type { Guest, GuestPlan } from "./isolation/guest.js";
import { type Placement, placementOf } from "./isolation/placement.js";
import type { PackCode } from "./isolation/protocol.js";
import type { PackSettings, SkippedTarget } from "./pack.js";
import type { PackFile } from "./pack-file.js";
import { codeTemplates, graphTemplates } from "./pack-graphs.js";
import type { Candidate } from "./targets.js";
import { sandboxOf } from "./wasm/sandbox.js";

/** One target of one version of a pack. It starts actors: on this thread, or apart. */
export class Build {
  readonly manifest: Manifest;
  readonly raw: boolean;
  /** A durable run stores the whole pack, for workers of other triples. */
  readonly source: PackFile["source"];
  /** Threads and processes are started from these bytes, which have been checked, whatever becomes of the file. */
  readonly code: PackCode;
  readonly settings: PackSettings;
  readonly skipped: readonly SkippedTarget[];
  /** Where its actors run, unless a node asks for more. */
  readonly placement: Placement;
  readonly graphs: readonly Template[];
  /** Of the actors in its code. */
  descriptors: readonly TemplateDescriptor[] = [];
  #inline: { module: PackModule; connection: Connection } | undefined;
  /** The guest that told the descriptors. The first node takes it over. */
  #spare: Guest | undefined;

  constructor(
    file: PackFile,
    candidate: Candidate,
    data: Buffer,
    settings: PackSettings,
    skipped: readonly SkippedTarget[],
  ) {
    const { entrypoint, extism, permissions } = file.manifest;
    this.manifest = file.manifest;
    this.raw = file.raw;
    this.source = file.source;
    this.code = {
      candidate,
      data,
      calling: { entrypoint, ...(extism && { extism }) },
      sandbox: sandboxOf(permissions, settings.grant ?? {}, settings.memoryLimit),
    };
    this.settings = settings;
    this.skipped = skipped;
    this.graphs = graphTemplates(file.manifest, settings.grant);
    this.placement = placementOf(this.code, settings, {});
  }

  get label(): string {
    return packLabel(this.manifest);
  }

  /** Runs the code for the first time, and checks its templates against the manifest's. */
  async open(): Promise<void> {
    const descriptors = this.code.candidate.build.kind === GRAPHS_TARGET ? [] : await this.#register();
    const binary = { source: "the binary", ids: descriptors.map(({ id }) => id), descriptors };
    const declared = codeTemplates(this.manifest);
    if (!this.raw)
      checkSameTemplates(
        { source: "the manifest", ids: declared.templates, descriptors: declared.descriptors },
        binary,
      );
    this.descriptors = descriptors;
  }

  async start(
    descriptor: TemplateDescriptor,
    setup: ActorSetup,
    given: Config,
    handover?: Handover,
  ): Promise<Runner> {
    const config = parseWithJsonSchema(descriptor.config, given);
    const placement = placementOf(this.code, this.settings, setup.policy ?? {});
    if (this.#inline && placement.isolation === "inline")
      return new PackActor(this.#inline.connection, descriptor, setup).create(config, handover);
    const { IsolatedActor } = await import("./isolation/isolated-actor.js");
    const openGuest = (): Promise<Guest> => this.#openGuest(placement);
    return new IsolatedActor({ descriptor, setup, config, placement, openGuest }).create(handover);
  }

  async close(): Promise<void> {
    await Promise.all([this.#inline?.module.close(), this.#spare?.close()]);
  }

  async #register(): Promise<TemplateDescriptor[]> {
    if (this.placement.isolation !== "inline") {
      this.#spare = await this.#openGuest(this.placement);
      return new Connection(this.#spare).register();
    }
    const { candidate, data, calling, sandbox } = this.code;
    const module = await openModule(candidate, data as Buffer, calling, sandbox);
    this.#inline = { module, connection: new Connection(module) };
    return this.#inline.connection.register();
  }

  async #openGuest(plan: GuestPlan): Promise<Guest> {
    const spare = this.#spare;
    if (spare && !spare.loss && plan.isolation === this.placement.isolation) {
      this.#spare = undefined;
      return spare;
    }
    return (await import("./isolation/guest.js")).Guest.open(this.code, plan);
  }
}
