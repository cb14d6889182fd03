import type { ActorInstance, MaybeAsync, TickCursor } from "../actors/template.js";
import type { Packet } from "../messages/packet.js";
import { InboxBatch } from "./batch.js";
import { failTick, finishOrSuspend, report, SUCCEEDED, settle } from "./line.js";
import type { RunningNode } from "./node.js";
import { ActiveTick } from "./tick.js";

// The ways in which a node hands ticks to its actor.

/** Whether the next ticks go to the actor as a batch. */
function batches({ actor, overlaps, run }: RunningNode): boolean {
  return !overlaps && actor?.runBatch !== undefined && !actor.oneByOne && !run.events.observed;
}

export function canBeginTick(node: RunningNode): boolean {
  if (node.inFlight === 0) return true;
  return node.inFlight < node.concurrency && !node.inBatch && !batches(node);
}

/** Returns how many it began. */
export function runTicks(node: RunningNode): number {
  const most = Math.min(node.quantum, node.inbox.ticks);
  if (most === 0 || !canBeginTick(node)) return 0;
  const actor = node.actor as ActorInstance;
  node.inBatch = false;
  if (node.inFlight > 0 || node.run.events.observed) return runOne(node, actor);
  if (!batches(node)) return runMany(node, actor, most);
  return runBatch(node, actor, most) || runOne(node, actor);
}

export function runFlush(node: RunningNode): void {
  const tick = beginTick(node);
  try {
    finishOrSuspend(node, tick, node.actor?.flush?.(tick));
  } catch (error) {
    failTick(node, tick, error);
  }
}

function beginTick(node: RunningNode): ActiveTick {
  const tick = new ActiveTick(node);
  tick.mode = "running";
  return tick;
}

function runOne(node: RunningNode, actor: ActorInstance): number {
  const tick = beginTick(node);
  node.inbox.take(tick);
  if (node.run.events.observed) report(node, "ActorStarted");
  try {
    tick.packet = node.admit(tick.port, tick.packet);
    finishOrSuspend(node, tick, actor.run(tick));
  } catch (error) {
    failTick(node, tick, error);
  }
  return 1;
}

function plainLoop(
  node: RunningNode,
  tick: ActiveTick,
  cursor: TickCursor,
  ports: readonly number[] | undefined,
): MaybeAsync {
  const { packets, end, outlets } = cursor;
  const actor = node.actor as ActorInstance;
  const outputs = tick.held.packets;
  let result: MaybeAsync;
  do {
    if (ports) tick.port = ports[cursor.next] as number;
    cursor.earlierOutputs = outputs.length;
    tick.packet = node.admit(tick.port, packets[cursor.next++] as Packet);
    result = actor.run(tick);
  } while (result === undefined && cursor.next < end && outputs.length < outlets.room);
  return result;
}

/** Runs ticks until one fails or turns asynchronous. They share one `ActiveTick`, and their outputs leave together. */
function runMany(node: RunningNode, actor: ActorInstance, most: number): number {
  const { port, ports, packets, start, end } = node.inbox.peek(most);
  const tick = beginTick(node);
  const cursor: TickCursor = { packets, next: start, end, earlierOutputs: 0, outlets: node.outlets };
  const loop = ports ? undefined : actor.loopFor?.(port);
  let result: MaybeAsync;
  tick.port = port;
  try {
    result = loop ? loop(actor, tick, cursor) : plainLoop(node, tick, cursor, ports);
  } catch (error) {
    node.inbox.remove(cursor.next - start);
    tick.packet = packets[cursor.next - 1] as Packet;
    tick.held.release(node, cursor.earlierOutputs);
    failTick(node, tick, error);
    return cursor.next - start;
  }
  node.inbox.remove(cursor.next - start);
  finishOrSuspend(
    node,
    tick,
    result,
    result && node.concurrency === 1 ? streak(node, actor, tick) : undefined,
  );
  return cursor.next - start;
}

/**
 * What follows an asynchronous tick: the next one, at once, for as long as there is time and room.
 * A turn of the scheduler for each would cost several times what the promises do.
 */
function streak(node: RunningNode, actor: ActorInstance, tick: ActiveTick): () => void {
  const { run, inbox, outlets } = node;
  const onFailure = (error: unknown): void => settle(node, tick, { failed: true, error });
  const mayGoOn = (): boolean => {
    if (
      node.ended ||
      run.failure ||
      run.events.observed ||
      node.sending ||
      inbox.ticks === 0 ||
      batches(node)
    )
      return false;
    const now = performance.now();
    if (!run.scheduler.extendTurn(now)) return false;
    tick.commit();
    if (outlets.pauseIfFull(node)) return false;
    inbox.take(tick);
    node.resumeSenders(now);
    return true;
  };
  const onSuccess = (): void => {
    let result: MaybeAsync;
    try {
      if (mayGoOn()) {
        tick.mode = "running";
        tick.packet = node.admit(tick.port, tick.packet);
        result = actor.run(tick);
      }
    } catch (error) {
      onFailure(error);
      return;
    }
    if (!result) {
      settle(node, tick, SUCCEEDED);
      return;
    }
    result.then(onSuccess, onFailure);
    tick.suspend();
    tick.open();
  };
  return onSuccess;
}

function runBatch(node: RunningNode, actor: ActorInstance, most: number): number {
  const batch = new InboxBatch(node, node.inbox.peek(Math.min(most, node.inbox.size), true));
  const result = actor.runBatch?.(batch);
  batch.commit();
  if (!result) return batch.settled;
  node.inBatch = true;
  finishOrSuspend(
    node,
    new ActiveTick(node),
    result.then(() => batch.commit()),
  );
  return batch.run.end - batch.run.start;
}
