import type { Config } from "#core";
import { ReflowError } from "#graph";
import { errorAt, quote } from "#graph/internal";
import type { PackNode } from "./actors/pack-node.js";
import { fittingTemplate } from "./actors/port-map.js";
import type { Runner } from "./actors/runner.js";
import type { Build } from "./build.js";

const FIRST_PATIENCE_MS = 50;
const LONGEST_PATIENCE_MS = 2000;
const GIVE_UP_MS = 30_000;

function inTime(quiet: Promise<unknown>, ms: number): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, ms, false);
    void quiet.then(() => resolve(true)).then(() => clearTimeout(timer));
  });
}

/**
 * Pauses the nodes one after another. A tick may be waiting for room in a node that is already paused;
 * so when one is slow to stop, the others go on again, and it is the first to be paused next time.
 */
async function pauseAll(nodes: readonly PackNode[]): Promise<void> {
  const deadline = performance.now() + GIVE_UP_MS;
  let order = nodes;
  for (let patience = FIRST_PATIENCE_MS; ; patience = Math.min(LONGEST_PATIENCE_MS, patience * 1.5)) {
    let slow: PackNode | undefined;
    for (const node of order) {
      const quiet = node.pause();
      if (quiet && !(await inTime(quiet, patience))) slow = node;
      if (slow) break;
    }
    if (!slow) return;
    if (performance.now() > deadline) {
      const summary = `node ${quote(slow.setup.nodeId)} has had a tick or a stream under way for ${GIVE_UP_MS / 1000} s`;
      throw new ReflowError("TIMEOUT", summary, {
        hint: "try again when that has ended; it may be waiting for its outputs to be read",
      });
    }
    order = [slow, ...order.filter((node) => node !== slow)];
    for (const node of order.slice(1)) node.resume();
  }
}

function atNode(node: PackNode, error: unknown): ReflowError {
  const placed = errorAt(`node ${quote(node.setup.nodeId)}`, error, "ACTOR_FAILED");
  return node.setup.hideSecrets?.(placed) ?? placed;
}

/** Gives each paused node a successor with its state. Throws, once all have been tried, if one failed. */
async function startSuccessors(
  nodes: readonly PackNode[],
  next: Build,
  successors: Map<PackNode, Runner>,
): Promise<void> {
  const failures: ReflowError[] = [];
  const starting = new Set(nodes);
  let overdue = false;
  const start = async (node: PackNode): Promise<void> => {
    try {
      const successor = node.ended ? undefined : await node.startSuccessor(next);
      if (successor && overdue) await node.discard(successor);
      else if (successor) successors.set(node, successor);
    } catch (error) {
      if (!node.ended) failures.push(atNode(node, error));
    }
    starting.delete(node);
  };
  overdue = !(await inTime(Promise.all(nodes.map(start)), GIVE_UP_MS));
  for (const node of starting)
    failures.push(
      atNode(node, new ReflowError("TIMEOUT", `its new actor has not started in ${GIVE_UP_MS / 1000} s`)),
    );
  if (failures.length > 0) throw failures[0];
}

/** Gives a node a new actor with another config and the same state, or leaves it as it is. */
export async function swapConfig(node: PackNode, build: Build, config: Config): Promise<void> {
  const before = node.config;
  let spare: Runner | undefined;
  try {
    await pauseAll([node]);
    node.config = config;
    spare = node.ended ? undefined : node.exchange(await node.startSuccessor(build));
  } catch (error) {
    node.config = before;
    throw error;
  } finally {
    node.resume();
  }
  if (spare) await node.discard(spare);
}

/** Moves every node from `old` to `next`, or none. `install` runs when nothing else can fail, and may still refuse. */
export async function swapBuilds(
  nodes: readonly PackNode[],
  old: Build,
  next: Build,
  install: () => void,
): Promise<void> {
  const spares = new Map<PackNode, Runner>();
  try {
    for (const node of nodes) {
      try {
        fittingTemplate(node.descriptor, next.descriptors);
      } catch (error) {
        throw atNode(node, error);
      }
    }
    await pauseAll(nodes);
    await startSuccessors(nodes, next, spares);
    install();
    for (const [node, successor] of spares) spares.set(node, node.exchange(successor));
  } catch (cause) {
    const { summary, hints } = errorAt(
      `cannot upgrade ${old.label} to ${next.manifest.version}`,
      cause,
      "UPGRADE_FAILED",
    );
    throw new ReflowError("UPGRADE_FAILED", summary, {
      hint: [...hints, `${old.label} keeps running`],
      cause,
    });
  } finally {
    for (const node of nodes) node.resume();
    await Promise.all([...spares].map(([node, runner]) => node.discard(runner)));
  }
}
