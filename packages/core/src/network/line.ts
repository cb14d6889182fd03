import { type MaybeAsync, NO_PORT } from "../actors/template.js";
import { Queue } from "../messages/queue.js";
import { route } from "./failures.js";
import type { RunningNode } from "./node.js";
import type { ActiveTick } from "./tick.js";

// How a node's ticks end. Those that are asynchronous, and those behind them, wait in line to keep their order.

export const SUCCEEDED = { failed: false };

export function report({ run, id, component }: RunningNode, _type: "ActorStarted" | "ActorCompleted"): void {
  run.events.emit({ _type, actorId: id, component });
}

function completed(node: RunningNode, tick: ActiveTick): void {
  // From here on, a callback that has kept the tick's context sends straight out.
  tick.mode = "open";
  tick.traced?.stop();
  tick.commit();
  tick.traced?.end(0);
  if (node.run.events.observed && tick.port !== NO_PORT) report(node, "ActorCompleted");
}

function failed(node: RunningNode, tick: ActiveTick, thrown: unknown): void {
  tick.mode = "open";
  tick.discard();
  route(node, tick, thrown);
  tick.traced?.end(0);
}

function joinLine(node: RunningNode, tick: ActiveTick): ActiveTick {
  node.line ??= new Queue();
  node.line.push(tick);
  node.run.inFlight++;
  tick.suspend();
  if (node.line.length === 1) tick.open();
  return tick;
}

/** `onSuccess`, if given, takes the place of settling the tick when its promise is fulfilled. */
export function finishOrSuspend(
  node: RunningNode,
  tick: ActiveTick,
  result: MaybeAsync,
  onSuccess?: () => void,
): void {
  if (result === undefined && node.inFlight === 0) {
    completed(node, tick);
  } else if (result === undefined) {
    tick.traced?.stop();
    joinLine(node, tick).outcome = SUCCEEDED;
  } else {
    result.then(onSuccess ?? (() => settle(node, tick, SUCCEEDED)), (error: unknown) =>
      settle(node, tick, { failed: true, error }),
    );
    joinLine(node, tick);
  }
}

/** For a tick that has thrown. */
export function failTick(node: RunningNode, tick: ActiveTick, error: unknown): void {
  tick.traced?.stop();
  if (node.inFlight === 0) {
    failed(node, tick, error);
    return;
  }
  tick.discard();
  joinLine(node, tick).outcome = { failed: true, error };
}

/** For a tick that is in the line. */
export function settle(
  node: RunningNode,
  tick: ActiveTick,
  outcome: NonNullable<ActiveTick["outcome"]>,
): void {
  tick.outcome = outcome;
  tick.traced?.stop();
  while (node.line?.length) {
    const oldest = node.line.at(0);
    oldest.traced?.lead(0);
    oldest.open();
    if (!oldest.outcome) break;
    node.line.shift();
    node.run.inFlight--;
    if (oldest.outcome.failed) failed(node, oldest, oldest.outcome.error);
    else completed(node, oldest);
  }
  node.wake();
  node.run.scheduler.hurry();
}
