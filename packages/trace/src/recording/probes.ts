import { ReflowError } from "#core";
import type { RunProbe, StepProbe, StepSend } from "#core/internal";
import { NodeTrace } from "./node-trace.js";
import type { Recorder } from "./recorder.js";
import type { NodeSite } from "./sites.js";

export function runProbe(id: string, recorder: Recorder): RunProbe {
  const nodes = new Set<NodeTrace>();
  const forget = (node: NodeTrace): void => void nodes.delete(node);
  recorder.count = () => {
    for (const node of nodes) node.count();
  };
  return {
    asCaller: () => ({ run: id, context: recorder.spans?.headers() }),
    probeNode(node) {
      const trace = new NodeTrace(recorder, node, forget);
      nodes.add(trace);
      return trace;
    },
    finish(failure) {
      // A network is also shut down for a bad input, or for a limit.
      const isCancelled = (error: unknown): boolean =>
        (error as ReflowError | undefined)?.code === "CANCELLED";
      const cause = isCancelled(failure) && failure?.cause instanceof ReflowError ? failure.cause : failure;
      if (!cause || isCancelled(cause)) recorder.finish(cause ? "cancelled" : "completed", null);
      else recorder.finish("failed", cause.summary);
    },
  };
}

function recordSends(recorder: Recorder, site: NodeSite, step: number, sends: Iterable<StepSend>): void {
  const time = performance.now();
  for (const { fromPort, to, toPort, packet } of sends) {
    const edge = recorder.edgeSite({
      from: site.name.node,
      fromPort,
      to,
      toPort: to === null ? null : toPort,
    });
    edge.packets++;
    if (edge.always || Math.random() < recorder.settings.sample) recorder.flow(edge, step, time, packet(), 0);
  }
}

/** A durable step is one tick event, however many ticks it has. Stored packets carry no ids, so it has no parents. */
export function stepProbe(recorder: Recorder): StepProbe {
  return {
    begin({ id: node, component: template }) {
      const site = recorder.nodeSite({ node, template });
      const isSampled = site.always || Math.random() < recorder.settings.sample;
      const start = performance.now();
      const span = isSampled && !site.hidden ? recorder.spans?.beginTick(site.name, start, false) : undefined;
      return {
        within: (work) => (span ? span.within(work) : work()),
        end(outcome) {
          const { ticks = 0, errors = [], sends = [] } = outcome ?? {};
          const [error, batch] = [errors.at(-1), Math.max(1, ticks)];
          const ms = performance.now() - start;
          span?.end({ start, ms, batch, error }, 0);
          if (!outcome) return;
          const id = (isSampled || error !== undefined) && !site.hidden ? ++recorder.lastId : 0;
          site.ticks += ticks;
          site.failures += errors.length;
          const step = {
            id,
            parent: 0,
            parents: undefined,
            start,
            ms: ms / batch,
            waitMs: 0,
            batch,
            flush: false,
            error,
          };
          if (id > 0) recorder.tick(site, step);
          recordSends(recorder, site, id, sends);
        },
      };
    },
    finish: (status) => recorder.finish(status, null),
  };
}
