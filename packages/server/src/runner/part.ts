import type { Network, ReflowError } from "#core";
import { parseJson } from "#graph/internal";
import { type Assignment, Part } from "#remote/internal";
import { type ExecuteTask, type Outcome, type Report, type Tally, toFailure } from "../protocol.js";
import type { Bench, Control } from "./bench.js";
import { Observation } from "./observation.js";

/** Runs a part of a graph, for as long as the process that runs the whole wants it. */
export async function executePart(
  task: ExecuteTask,
  bench: Bench,
  control: Control,
  report: (message: Report) => void,
): Promise<Outcome<Tally>> {
  const assignment = parseJson(task.text) as Assignment;
  const { graph } = await bench.graphs.read(assignment.graph_json);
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
  return observation.end(failure && toFailure(failure));
}
