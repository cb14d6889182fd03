import type { ActorTemplate } from "#core";
import type { ActorInstance, Batch, MaybeAsync, Tick } from "#core/internal";

// A network moves outputs in runs, and forgets which tick sent which. So a hosted actor gets one more outport,
// on which each tick that succeeds sends a packet after its others.

const DONE_PORT = { name: "(done)", type: { type: "any" }, description: "" } as const;

export function withDonePort(template: ActorTemplate): ActorTemplate {
  const { descriptor, forConfig } = template;
  return {
    ...template,
    descriptor: { ...descriptor, outports: [...descriptor.outports, DONE_PORT] },
    forConfig: forConfig && ((config) => withDonePort(forConfig.call(template, config))),
    create: (setup) => template.create(setup),
  };
}

function confirmingBatch(batch: Batch, port: number): Batch {
  return {
    run: batch.run,
    signal: batch.signal,
    inputs: (index) => batch.inputs(index),
    emit: (outport, value) => batch.emit(outport, value),
    fail: (error) => batch.fail(error),
    release: () => batch.release(),
    complete() {
      batch.emit(port, true);
      batch.complete();
    },
  };
}

/** `actor` is inside its policy already, so that a fallback counts as a success. */
export function confirming(actor: ActorInstance, port: number): ActorInstance {
  const { runBatch, runPipeline } = actor;
  return {
    run(tick: Tick): MaybeAsync {
      const result = actor.run(tick);
      if (result) return result.then(() => tick.emit(port, true));
      tick.emit(port, true);
      return undefined;
    },
    runBatch: runBatch && ((batch) => runBatch.call(actor, confirmingBatch(batch, port))),
    runPipeline:
      runPipeline &&
      ((pipeline) =>
        runPipeline.call(actor, {
          ...confirmingBatch(pipeline as unknown as Batch, port),
          behind: (skip) => pipeline.behind(skip),
          waiting: (skip) => pipeline.waiting(skip),
          admit: (inport, packet) => pipeline.admit(inport, packet),
          set onArrival(listener: (() => void) | undefined) {
            pipeline.onArrival = listener;
          },
        })),
    get oneByOne() {
      return actor.oneByOne;
    },
    flush: (tick) => actor.flush?.(tick),
    reconfigure: (config, tick) => actor.reconfigure?.(config, tick),
    dispose: (tick) => actor.dispose?.(tick),
  };
}
