import { type ItemsInput, itemsOf } from "../audio.ts";
import type { Component } from "../components/component.ts";
import type { FlowNode } from "./node.ts";

/**
 * Has an action or decision run in the worker, for up to two minutes. Meanwhile the caller hears `audio`
 * over and over, or else the application's `mainHoldAudio`.
 */
export function slow<Node extends FlowNode>(node: Node, ...audio: ItemsInput[]): Node {
  const hold = itemsOf(audio);
  const { component } = node as { component?: Component };
  const body: FlowNode["body"] = (assembly, path) => {
    const made = node.body(assembly, path);
    if (made.kind !== "action" && made.kind !== "decision")
      throw new Error(`"${path}" is declared slow, which only an action or a decision with code can be`);
    return { ...made, slow: hold };
  };
  return { ...node, body, ...(component && { component: { ...component, slow: hold } }) };
}
