interface Visit<Node> {
  readonly node: Node;
  readonly order: number;
  readonly next: readonly Node[];
  followed: number;
  /** The earliest visit that can be reached from this one. */
  lowest: number;
  placed: boolean;
}

/**
 * Tarjan's search for the sets of nodes that can all reach each other, without recursion.
 * A set comes after every set that it leads to, and begins with the node where the search entered it.
 */
export function stronglyConnected<Node>(
  starts: Iterable<Node>,
  successorsOf: (node: Node) => readonly Node[],
): Node[][] {
  const visits = new Map<Node, Visit<Node>>();
  const unplaced: Visit<Node>[] = [];
  const path: Visit<Node>[] = [];
  const sets: Node[][] = [];

  const enter = (node: Node): void => {
    const order = visits.size;
    const visit = { node, order, next: successorsOf(node), followed: 0, lowest: order, placed: false };
    visits.set(node, visit);
    unplaced.push(visit);
    path.push(visit);
  };
  const follow = (visit: Visit<Node>, node: Node): void => {
    const seen = visits.get(node);
    if (!seen) enter(node);
    else if (!seen.placed) visit.lowest = Math.min(visit.lowest, seen.order);
  };
  const leave = (visit: Visit<Node>): void => {
    path.pop();
    const parent = path.at(-1);
    if (parent) parent.lowest = Math.min(parent.lowest, visit.lowest);
    if (visit.lowest !== visit.order) return;
    const members = unplaced.splice(unplaced.lastIndexOf(visit));
    for (const member of members) member.placed = true;
    sets.push(members.map((member) => member.node));
  };

  for (const start of starts) {
    if (!visits.has(start)) enter(start);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      if (visit.followed < visit.next.length) follow(visit, visit.next[visit.followed++] as Node);
      else leave(visit);
    }
  }
  return sets;
}

/** A shortest way from `start` back to itself within `members`, with `start` at both ends. Empty if there is none. */
export function wayRound<Node>(
  start: Node,
  members: readonly Node[],
  successorsOf: (node: Node) => readonly Node[],
): Node[] {
  if (members.length === 1) return successorsOf(start).includes(start) ? [start, start] : [];
  const unreached = new Set(members);
  const cameFrom = new Map<Node, Node>();
  const queue = [start];
  for (const node of queue) {
    for (const next of successorsOf(node)) {
      if (!unreached.delete(next)) continue;
      cameFrom.set(next, node);
      if (next !== start) queue.push(next);
    }
    if (cameFrom.has(start)) break;
  }
  const path = [start];
  do path.push(cameFrom.get(path.at(-1) as Node) as Node);
  while (path.at(-1) !== start);
  return path.reverse();
}
