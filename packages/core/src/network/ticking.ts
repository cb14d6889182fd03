import type { ActorInstance, MaybeAsync, TickCursor } from "../actors/template.js";
import type { Packet } from "../messages/packet.js";
import { InboxBatch } from "./batch.js";
import { NodeCursor } from "./cursor.js";
import { failTick, finishOrSuspend, report } from "./line.js";
import type { RunningNode } from "./node.js";
import { InboxPipeline } from "./pipeline.js";
import type { NodeProbe } from "./probe.js";
import { streak } from "./streak.js";
import { ActiveTick } from "./tick.js";

// The ways in which a node hands ticks to its actor.

export function canBeginTick(node: RunningNode): boolean {
  if (node.inFlight === 0) return true;
  return node.inFlight < node.concurrency && !node.inBatch && !node.batches;
}

/** Returns how many it began. */
export function runTicks(node: RunningNode): number {
  const most = Math.min(node.quantum, node.inbox.ticks);
  if (most === 0 || !canBeginTick(node)) return 0;
  const actor = node.actor as ActorInstance;
  node.inBatch = false;
  if (actor.runPipeline) return runPipeline(node, actor);
  if (node.inFlight > 0 || node.run.events.observed) return runOne(node, actor);
  if (!node.batches) return runMany(node, actor, most);
  return runBatch(node, actor, most) || runOne(node, actor);
}

export function runFlush(node: RunningNode): void {
  const tick = beginTick(node);
  const flush = (): MaybeAsync => node.actor?.flush?.(tick);
  tick.traced = node.actor?.flush && node.probe?.beginFlush();
  tick.traced?.lead(0);
  try {
    finishOrSuspend(node, tick, tick.traced ? tick.traced.within(flush) : flush());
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
  if (node.probe?.untraced(0) === 0) tick.traced = node.probe.begin(0);
  if (node.inFlight === 0) tick.traced?.lead(0);
  node.inbox.take(tick);
  if (node.run.events.observed) report(node, "ActorStarted");
  try {
    tick.packet = node.admit(tick.port, tick.packet);
    finishOrSuspend(node, tick, tick.traced ? tick.traced.within(() => actor.run(tick)) : actor.run(tick));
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
  const { packets, outlets } = cursor;
  const actor = node.actor as ActorInstance;
  const outputs = tick.held.packets;
  let result: MaybeAsync;
  do {
    if (ports) tick.port = ports[cursor.next] as number;
    cursor.earlierOutputs = outputs.length;
    tick.packet = node.admit(tick.port, packets[cursor.next++] as Packet);
    result = actor.run(tick);
  } while (result === undefined && cursor.next < cursor.end && outputs.length < outlets.room);
  return result;
}

/** Takes the same run of ticks in stretches, in which a traced tick stands alone. Their outputs still leave together. */
function tracedLoop(
  probe: NodeProbe,
  tick: ActiveTick,
  cursor: NodeCursor,
  loop: () => MaybeAsync,
): MaybeAsync {
  const { next: start, end, outlets } = cursor;
  const outputs = tick.held.packets;
  do {
    const untraced = probe.untraced(cursor.next - start);
    const traced = untraced === 0 ? probe.begin(cursor.next - start) : undefined;
    cursor.end = untraced < end - cursor.next ? cursor.next + (untraced || 1) : end;
    tick.traced = traced;
    traced?.lead(outputs.length);
    const result = traced ? traced.within(loop) : loop();
    if (result !== undefined || cursor.wasCutShort) return result;
    traced?.end(outputs.length);
    tick.traced = undefined;
  } while (cursor.next < end && outputs.length < outlets.room);
  return undefined;
}

/** Runs ticks until one fails or turns asynchronous. They share one `ActiveTick`, and their outputs leave together. */
function runMany(node: RunningNode, actor: ActorInstance, most: number): number {
  const { port, ports, packets, start, end } = node.inbox.peek(most);
  const tick = beginTick(node);
  const cursor = new NodeCursor(node, tick, packets, start, end);
  const code = ports ? undefined : actor.codeFor?.(port);
  const loop = (): MaybeAsync =>
    code ? code.loop(actor, tick, cursor) : plainLoop(node, tick, cursor, ports);
  const { probe } = node;
  let result: MaybeAsync;
  tick.port = port;
  node.run.ticking = cursor;
  try {
    result = probe ? tracedLoop(probe, tick, cursor, loop) : loop();
  } catch (error) {
    node.run.ticking = undefined;
    node.inbox.remove(cursor.next - start);
    tick.packet = packets[cursor.next - 1] as Packet;
    cursor.cutShort();
    failTick(node, tick, error);
    return cursor.next - start;
  }
  node.run.ticking = undefined;
  node.inbox.remove(cursor.next - start);
  finishOrSuspend(
    node,
    tick,
    result,
    result && node.concurrency === 1 ? streak(node, actor, tick) : undefined,
  );
  return cursor.next - start;
}

function runBatch(node: RunningNode, actor: ActorInstance, most: number): number {
  const batch = new InboxBatch(node, node.inbox.peek(Math.min(most, node.inbox.size), true));
  const result = actor.runBatch?.(batch);
  if (!result) {
    batch.finish();
    return batch.settled;
  }
  suspendBatch(node, batch, result);
  return batch.run.end - batch.run.start;
}

function runPipeline(node: RunningNode, actor: ActorInstance): number {
  const pipeline = new InboxPipeline(node);
  suspendBatch(node, pipeline, actor.runPipeline?.(pipeline) as Promise<void>);
  return 1;
}

function suspendBatch(node: RunningNode, batch: InboxBatch, result: PromiseLike<unknown>): void {
  batch.commit();
  node.inBatch = true;
  finishOrSuspend(
    node,
    new ActiveTick(node),
    result.then(() => batch.finish()),
  );
}
