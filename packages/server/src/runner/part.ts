import type { Network, ReflowError } from "#core";
import { Blueprint, blueprintOf, planNode } from "#core/internal";
import type { Graph } from "#graph";
import { parseJson } from "#graph/internal";
import { type Assignment, crossingEnds, Part } from "#remote/internal";
import { type ExecuteTask, type Outcome, type Report, type Tally, toFailure } from "../protocol.js";
import type { Bench, Control } from "./bench.js";
import { readSubmitted } from "./graphs.js";
import { Observation } from "./observation.js";

/** Those that the graph's author wrote: without the ends of the crossings, and with those that are run from afar. */
function ownNodes(assignment: Assignment, graph: Graph): Blueprint[] {
  const [inGraph, hosted] = [blueprintOf(graph), new Blueprint()];
  for (const id of crossingEnds(assignment))
    if (inGraph.nodes.get(id)?.component === id && !inGraph.subgraphs.has(id)) inGraph.nodes.delete(id);
  for (const node of assignment.hosted) hosted.addNode(planNode(node));
  return [inGraph, hosted];
}

function withOwnNodes(tally: Tally, ticks: readonly number[]): Tally {
  return {
    ...tally,
    nodes: ticks.length,
    nodesRun: Math.max(tally.nodesFailed, ticks.filter((count) => count > 0).length),
    ticks: ticks.reduce((sum, count) => sum + count, 0),
  };
}

/** Runs a part of a graph, for as long as the process that runs the whole wants it. */
export async function executePart(
  task: ExecuteTask,
  bench: Bench,
  control: Control,
  report: (message: Report) => void,
): Promise<Outcome<Tally>> {
  const assignment = parseJson(task.text) as Assignment;
  const { graph } = await readSubmitted(assignment.graph_json);
  bench.graphs.checkSize(ownNodes(assignment, graph), "its part of the graph");
  const observation = new Observation(task, graph.name, [], bench, report);
  const { feed } = observation.reporter;
  const obey = (): void => {
    if (isAttached) feed.watch(control.watch === true);
    if (control.stop) part.stop(control.stop);
    else if (control.drain) observation.started?.stopSources();
  };
  let isAttached = false;
  const part = new Part(assignment, graph, {
    options: observation.options,
    hostedTracer: bench.tracer?.labelled({ attributes: { "reflow.execution.id": task.id } }),
    prepare(network: Network) {
      feed.attach(network);
      isAttached = true;
      obey();
    },
    onStart(network: Network) {
      observation.started = network;
      obey();
    },
  });
  const seat = await part.open().catch((error: ReflowError) => part.stop(error));
  control.onChange = obey;
  obey();
  if (seat) observation.reporter.start(true, seat);
  const failure = await part.finished;
  const outcome = observation.end(failure && toFailure(failure));
  return { ...outcome, value: outcome.value && withOwnNodes(outcome.value, part.ticks()) };
}
