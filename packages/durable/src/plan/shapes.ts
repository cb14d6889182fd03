import { OUTSIDE } from "../state/entries.js";
import type { NodeShape } from "../state/topology.js";
import type { PlanNode } from "./plan.js";

const COLLECT = "tpl_collect";

const fansOut = ({ step, component }: PlanNode): boolean =>
  step !== undefined && (component === "split" || component === "events");

function targetsOf({ routes, fallback }: PlanNode): number[] {
  const targets = [...routes.flat(), ...(fallback ? [fallback] : [])].map(({ target }) => target);
  return [...new Set(targets)].filter((target) => target !== OUTSIDE);
}

/**
 * The actors that get a list of packets from this node, and so must flush even if that list is empty. From a split
 * or an events node, they are the next actors beyond any steps. From an actor, they are those on its plain edges.
 */
function listeners(node: PlanNode, nodes: readonly PlanNode[], targets: readonly number[][]): number[] {
  if (!fansOut(node)) {
    const routes = node.step || node.component === COLLECT ? [] : node.routes;
    return routes
      .flatMap((some, port) => (port === node.errorPort ? [] : some))
      .filter(({ edges }) => edges.some(({ action, condition }) => action === undefined && !condition))
      .map(({ target }) => target);
  }
  const reached = new Set(targets[node.index]);
  for (const index of reached) {
    const other = nodes[index] as PlanNode;
    if (other.step && !fansOut(other)) for (const target of targets[index] ?? []) reached.add(target);
  }
  return [...reached];
}

/** `fed` are the nodes that get initial packets or a graph's inputs. */
export function shapesOf(nodes: readonly PlanNode[], fed: ReadonlySet<PlanNode>): NodeShape[] {
  const targets = nodes.map(targetsOf);
  const wired = new Set(targets.flat());
  const lazy = new Set(
    nodes
      .filter((node) => node.inWorkflow && !node.step && !node.template.endless)
      .filter((node) => wired.has(node.index) && !fed.has(node))
      .map(({ index }) => index),
  );
  return nodes.map((node) => {
    const { index, step, policy } = node;
    const primes =
      lazy.size > 0
        ? listeners(node, nodes, targets).filter((other) => other !== index && lazy.has(other))
        : [];
    const handlesFailures = node.fallback !== undefined || (node.routes[node.errorPort]?.length ?? 0) > 0;
    return {
      id: node.id,
      template: node.component,
      isActor: !step,
      lanes: node.lanes.map(({ name }) => name),
      joins: node.joins,
      races: node.races,
      lazy: lazy.has(index) || undefined,
      primes: primes.length > 0 ? primes : undefined,
      catches: (step?.gate !== undefined && handlesFailures) || undefined,
      concurrency: step?.gate ? 1 : (policy.concurrency ?? policy.replicas ?? 1),
      endless: node.template.endless ?? false,
      targets: targets[index] as number[],
      outer: node.outer,
      scope: node.scope,
    };
  });
}
