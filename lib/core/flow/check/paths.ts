// Walks over a graph of any size: each takes linear time, and none recurses.

export type Successors<Node> = (node: Node) => readonly Node[];

/**
 * The nodes reachable from `starts`, including those. Nodes in `seen` are skipped, and the found ones are added to
 * it.
 */
export function reach<Node>(starts: readonly Node[], next: Successors<Node>, seen = new Set<Node>()): Node[] {
  const found: Node[] = [];
  const visit = (node: Node) => {
    if (!seen.has(node)) found.push(node);
    seen.add(node);
  };
  starts.forEach(visit);
  for (const node of found) next(node).forEach(visit);
  return found;
}

function finishingOrder<Node>(nodes: readonly Node[], next: Successors<Node>): Node[] {
  const seen = new Set<Node>();
  const finished: Node[] = [];
  const open: { node?: Node; rest: Node[] }[] = [{ rest: nodes.toReversed() }];
  for (let top = open.at(-1); top; top = open.at(-1)) {
    const node = top.rest.pop();
    if (node === undefined) {
      if (top.node !== undefined) finished.push(top.node);
      open.pop();
    } else if (!seen.has(node)) {
      seen.add(node);
      open.push({ node, rest: next(node).toReversed() });
    }
  }
  return finished;
}

/** Groups of nodes that all lead to each other (Kosaraju). No group leads to an earlier one. */
export function groupsInOrder<Node>(nodes: readonly Node[], next: Successors<Node>): Node[][] {
  const before = new Map(nodes.map((node): [Node, Node[]] => [node, []]));
  const within = (node: Node) => next(node).filter((other) => before.has(other));
  for (const node of nodes) for (const other of within(node)) before.get(other)?.push(node);
  const seen = new Set<Node>();
  return finishingOrder(nodes, within)
    .reverse()
    .map((node) => reach([node], (member) => before.get(member) ?? [], seen))
    .filter((group) => group.length > 0);
}

/** The groups that hold a cycle which stays among `nodes`. */
export const loopsAmong = <Node>(nodes: readonly Node[], next: Successors<Node>): Node[][] =>
  groupsInOrder(nodes, next).filter(
    (group) => group.length > 1 || group.some((node) => next(node).includes(node)),
  );
