import { type Config, type Host, ReflowError, type TemplateDescriptor } from "#core";
import { type ActorInstance, type ActorSetup, type Batch, systemClock, type Tick } from "#core/internal";
import { describeThrown, isRecord } from "#graph/internal";
import { inNode, type Language } from "./language.js";
import { emitOutputs, encodeInputs, type OutputSink } from "./packets.js";
import { type Run, SLICE_BYTES, type Source, sizeOf, type Wire } from "./protocol.js";
import type { ScriptConfig } from "./script-config.js";
import { cleanSource, ScriptFile } from "./script-file.js";
import { type Outcome, Supervisor } from "./supervisor.js";

const SNAPSHOT_VERSION = 1;
const NO_ACCESS: Host = { clock: systemClock, permissions: {}, folder: "." };

interface Parts<Settings> {
  readonly descriptor: TemplateDescriptor;
  readonly setup: ActorSetup;
  readonly language: Language<Settings>;
  parse(config: Config): Promise<Settings>;
}

/** One script node. It is not made with `defineActor`, because a guest is far cheaper by the batch. */
export class ScriptActor<Settings extends ScriptConfig> implements ActorInstance {
  readonly #parts: Parts<Settings>;
  readonly #host: Host;
  readonly #supervisor: Supervisor;
  #config: Settings;
  #file: ScriptFile | undefined;
  #sourceText = "";
  #batchSize = 1;
  #queue: Promise<unknown> = Promise.resolve();
  #disposed = false;

  constructor(parts: Parts<Settings>, config: Settings) {
    if (!inNode)
      throw new ReflowError("NODE_ONLY", "scripts run only in Node", { hint: "run the graph there" });
    this.#parts = parts;
    this.#host = parts.setup.host ?? NO_ACCESS;
    this.#config = config;
    this.#supervisor = new Supervisor(parts.setup);
  }

  async init(tick: Tick): Promise<void> {
    const outputs = await this.#inTurn(() => this.#adopt(this.#config));
    // Only what `init` sends leaves it, and it cannot wait for room before the network has started.
    this.#emit({ outputs }, { emit: (port, value) => void tick.send(port, value) });
  }

  async run(tick: Tick): Promise<void> {
    await this.#runOne("process", encodeInputs(this.#parts.descriptor.inports, tick), tick);
  }

  runBatch(batch: Batch): Promise<void> {
    return this.#inTurn(async () => {
      const inputs = batch.signal.aborted ? [] : this.#encodeSome(batch);
      if (inputs.length === 0) return;
      const outcomes = await this.#supervisor.run("process", inputs, batch.signal);
      // What the guest leaves for the next batch was encoded in vain.
      if (outcomes.length < inputs.length) this.#batchSize = outcomes.length;
      else this.#batchSize = Math.max(this.#batchSize, 2 * outcomes.length);
      for (const outcome of outcomes) {
        try {
          this.#emit(outcome, batch);
          batch.complete();
        } catch (error) {
          batch.fail(error);
        }
      }
    });
  }

  flush(tick: Tick): Promise<void> {
    return this.#runOne("flush", { text: "null" }, tick);
  }

  async reconfigure(config: Config): Promise<void> {
    const settings = await this.#parts.parse(config);
    await this.#inTurn(() => this.#adopt(settings));
  }

  snapshot(): unknown {
    const { state } = this.#supervisor;
    if (!state) return undefined;
    const { text, bytes = new Uint8Array() } = state;
    return { version: SNAPSHOT_VERSION, template: this.#parts.descriptor.id, text, bytes };
  }

  restore(snapshot: unknown): boolean {
    const { id } = this.#parts.descriptor;
    const { version, template, text, bytes } = isRecord(snapshot) ? snapshot : ({} as Config);
    if (snapshot === undefined) this.#supervisor.restore(undefined);
    else if (
      version === SNAPSHOT_VERSION &&
      template === id &&
      typeof text === "string" &&
      bytes instanceof Uint8Array
    )
      this.#supervisor.restore({ text, bytes });
    else {
      throw new ReflowError("STATE_LOST", `this is not a snapshot of a ${id} node`, {
        hint: "it may be of another template, or from a later release",
      });
    }
    return true;
  }

  dispose(): Promise<void> {
    this.#disposed = true;
    this.#file?.close();
    return this.#supervisor.close();
  }

  /** Reloads, and the ticks of a node with `concurrency`, wait for each other. */
  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(work);
    this.#queue = result.catch(() => {});
    return result;
  }

  async #runOne(hook: Run["hook"], inputs: Wire, tick: Tick): Promise<void> {
    const { signal } = tick;
    const [outcome] = await this.#inTurn(() => this.#supervisor.run(hook, [inputs], signal));
    this.#emit(outcome as Outcome, tick);
  }

  #encodeSome(batch: Batch): Wire[] {
    const inputs: Wire[] = [];
    const end = Math.min(batch.run.end, batch.run.start + this.#batchSize);
    for (let index = batch.run.start, size = 0; index < end && size < SLICE_BYTES; index++) {
      try {
        inputs.push(encodeInputs(this.#parts.descriptor.inports, batch.inputs(index)));
      } catch (error) {
        // Ticks are settled in order, so a later one waits to be the first of a batch.
        if (inputs.length === 0) batch.fail(error);
        break;
      }
      size += sizeOf(inputs.at(-1));
    }
    return inputs;
  }

  #emit(outcome: Outcome, sink: OutputSink): void {
    if ("error" in outcome) throw outcome.error;
    emitOutputs(this.#parts.descriptor.outports, outcome.outputs, sink);
  }

  async #adopt(config: Settings): Promise<Wire> {
    const file = config.file === undefined ? undefined : new ScriptFile(this.#host, config.file);
    const outputs = await this.#load(
      config,
      file ? await file.read() : cleanSource("code", config.code ?? ""),
    );
    this.#file?.close();
    this.#file = file;
    this.#config = config;
    if (config.watch && !this.#disposed) file?.watch(() => this.#inTurn(() => this.#reload(file)));
    return outputs;
  }

  async #reload(file: ScriptFile): Promise<void> {
    if (file !== this.#file || this.#disposed) return;
    const { log } = this.#parts.setup;
    try {
      const source = await file.read();
      if (source.text === this.#sourceText) return;
      await this.#load(this.#config, source);
      log("info", `reloaded ${source.name}`);
    } catch (error) {
      if (!this.#disposed) log("error", `not reloaded, so the old script goes on: ${describeThrown(error)}`);
    }
  }

  async #load(config: Settings, source: Source): Promise<Wire> {
    if (source.text.trim() === "") {
      throw new ReflowError("SCRIPT_INVALID", `${source.name} is empty`, { hint: "see docs/scripts.md" });
    }
    const { descriptor, setup, language } = this.#parts;
    const program = await language.plan(config, this.#host, source, {
      nodeId: setup.nodeId,
      outports: descriptor.outports.map(({ name }) => name),
      settings: config.settings,
      state: config.state,
    });
    const outputs = await this.#supervisor.load(program);
    this.#sourceText = source.text;
    return outputs;
  }
}
