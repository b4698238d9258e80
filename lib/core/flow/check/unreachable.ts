// Finds elements that no call can reach.
import type { Problem } from "../problem.ts";
import { namesOf, problemAt } from "./nodes.ts";
import { groupsInOrder, reach } from "./paths.ts";
import type { Routes } from "./routes.ts";

/** One warning for each part that is cut off, at its first element. */
export function unreachableElements(routes: Routes): Problem[] {
  const onward = routes.onward.bind(routes);
  const seen = new Set(routes.reachable);
  const lost = routes.nodes.filter((node) => !seen.has(node));
  return groupsInOrder(lost, onward).flatMap((group) => {
    const [first, ...rest] = reach(group, onward, seen);
    if (!first) return [];
    const cause = first.kind === "subflowStart" ? "no call enters this subflow" : "no call can reach it";
    const others = rest.length > 0 ? `, nor reach ${namesOf(rest)} behind it` : "";
    return [problemAt(first, "unreachable", cause + others, "warning")];
  });
}
