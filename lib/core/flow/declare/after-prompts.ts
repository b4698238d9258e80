import type { FlowNode } from "./node.ts";

/**
 * Has an action or decision wait until the caller has heard every prompt before it, with no barge-in. If the caller
 * hangs up meanwhile, its code never runs.
 */
export function afterPrompts<Node extends FlowNode>(node: Node): Node {
  const body: FlowNode["body"] = (assembly, path) => {
    const made = node.body(assembly, path);
    if (made.kind !== "action" && made.kind !== "decision")
      throw new Error(
        `"${path}" is declared afterPrompts, which only an action or a decision with code can be`,
      );
    return { ...made, afterPrompts: true };
  };
  const { component } = node as { component?: object };
  return { ...node, body, ...(component && { component: { ...component, afterPrompts: true } }) };
}
