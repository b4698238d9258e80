// Cutting a page that is too large to read into branches that are not.
import type { ElementNode, Target } from "../../../core/flow/graph.ts";

const TOO_LARGE = 80;
const PART_SIZE = 36;
const SMALLEST_PART = 4;

/** For each element of a part that was cut off, the name of that part's first element. */
export function cutOff(nodes: readonly ElementNode[], entries: readonly Target[]): Map<ElementNode, string> {
  const parts = new Map<ElementNode, string>();
  if (nodes.length <= TOO_LARGE) return parts;

  // A tree in which each element hangs under the first that leads to it.
  const unplaced = new Map(nodes.map((node) => [node.name, node]));
  const take = (targets: readonly Target[]): ElementNode[] =>
    targets.flatMap((target) => {
      const node = typeof target === "string" ? unplaced.get(target) : undefined;
      return node && unplaced.delete(node.name) ? node : [];
    });
  const children = new Map<ElementNode | undefined, ElementNode[]>([[undefined, []]]);
  for (const starts of [entries, ...nodes.map(({ name }) => [name])]) {
    const queue = take(starts);
    children.get(undefined)?.push(...queue);
    for (const node of queue) {
      const next = take(Object.values(node.exits));
      children.set(node, next);
      queue.push(...next);
    }
  }

  // From the leaves up, an element sheds its largest branches until it fits on a sheet with the rest.
  const branches = new Map<ElementNode | undefined, ElementNode[]>();
  for (const [node, below] of [...children].reverse()) {
    const kept = below.map((child) => branches.get(child) ?? []);
    // The page itself keeps its first way in.
    const sheddable = kept.slice(node ? 0 : 1).filter(({ length }) => length >= SMALLEST_PART);
    let size = kept.reduce((sum, { length }) => sum + length, 0);
    const shed = new Set<ElementNode[]>();
    for (const branch of sheddable.sort((one, other) => other.length - one.length)) {
      if (size < PART_SIZE) break;
      size -= branch.length;
      shed.add(branch);
      for (const member of branch) parts.set(member, (branch[0] as ElementNode).name);
    }
    branches.set(node, [...(node ? [node] : []), ...kept.filter((branch) => !shed.has(branch)).flat()]);
  }
  return parts;
}
