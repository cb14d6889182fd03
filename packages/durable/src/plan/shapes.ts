import { OUTSIDE } from "../state/entries.js";
import type { NodeShape } from "../state/topology.js";
import type { PlanNode } from "./plan.js";

const fansOut = ({ step, component }: PlanNode): boolean =>
  step !== undefined && (component === "split" || component === "events");

function targetsOf({ routes, fallback }: PlanNode): number[] {
  const targets = [...routes.flat(), ...(fallback ? [fallback] : [])].map(({ target }) => target);
  return [...new Set(targets)].filter((target) => target !== OUTSIDE);
}

/** The nodes along the edges that close no cycle, up to and with the first actor on each way. */
function upToActors(node: PlanNode, nodes: readonly PlanNode[], targets: readonly number[][]): number[] {
  const reached = new Set([node]);
  for (const from of reached) {
    if (from !== node && !from.step) continue;
    for (const target of targets[from.index] ?? [])
      if ((nodes[target] as PlanNode).rank > from.rank) reached.add(nodes[target] as PlanNode);
  }
  return [...reached].slice(1).map(({ index }) => index);
}

/** An actor with several outports may be a branch, which says nothing of those that it does not take. */
function plainTargets({ routes, errorPort, rank }: PlanNode, nodes: readonly PlanNode[]): number[] {
  const [only = [], ...others] = routes.filter((_, port) => port !== errorPort);
  return (others.length > 0 ? [] : only)
    .filter(({ edges }) => edges.some(({ action, condition }) => action === undefined && !condition))
    .map(({ target }) => target)
    .filter((target) => (nodes[target]?.rank ?? rank) > rank);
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
  const lazyAmong = (some: readonly number[]): number[] | undefined => {
    const found = some.filter((index) => lazy.has(index));
    return found.length > 0 ? found : undefined;
  };
  return nodes.map((node) => {
    const { index, step, policy } = node;
    const handlesFailures = node.fallback !== undefined || (node.routes[node.errorPort]?.length ?? 0) > 0;
    return {
      id: node.id,
      template: node.component,
      isActor: !step,
      lanes: node.lanes.map(({ name }) => name),
      joins: node.joins,
      races: node.races,
      lazy: lazy.has(index) || undefined,
      listeners:
        lazy.size > 0 && (fansOut(node) || lazy.has(index))
          ? lazyAmong(upToActors(node, nodes, targets))
          : undefined,
      followers: step ? undefined : lazyAmong(plainTargets(node, nodes)),
      nested: (!step && nodes[node.outer]?.step?.gate === "flow") || undefined,
      rank: node.rank,
      catches: (step?.gate !== undefined && handlesFailures) || undefined,
      concurrency: step?.gate ? 1 : (policy.concurrency ?? policy.replicas ?? 1),
      endless: node.template.endless ?? false,
      targets: targets[index] as number[],
      outer: node.outer,
      scope: node.scope,
    };
  });
}

/** The nodes of one graph that have no edge out, each with its chain of fallbacks. A loop's way back is no such edge. */
export function terminalsOf(nodes: readonly PlanNode[]): [string, ...string[]][] {
  const byIndex = new Map(nodes.map((node) => [node.index, node]));
  const standIns = new Set(nodes.map(({ fallback }) => fallback?.target));
  const leadsOn = ({ routes, errorPort, condition, config }: PlanNode): boolean =>
    routes
      .flatMap((some, port) => (port === errorPort ? [] : some))
      .some(
        ({ edges }) => !(condition && config.passesOn) || edges.some(({ action }) => action !== "continue"),
      );
  return nodes
    .filter((node) => !standIns.has(node.index) && !leadsOn(node))
    .map((node) => {
      const chain = new Set([node]);
      for (const { fallback } of chain) chain.add(byIndex.get(fallback?.target ?? -1) ?? node);
      return [...chain].map(({ key }) => key) as [string, ...string[]];
    });
}
