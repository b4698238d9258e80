import type { ElementNode } from "../flow/graph.ts";
import { mapValues, own, put } from "../flow/record.ts";
import type { Call } from "./call.ts";
import { substitute } from "./terms.ts";
import { nodeNamed, takeExit } from "./visit.ts";

/** Passes values into or out of a subflow, as both element data and local variables. */
function passValues(call: Call, element: string, values: Readonly<Record<string, string>>): void {
  for (const [name, value] of Object.entries(values)) {
    call.setData(element, name, value, { log: false });
    put(call.frame.locals, name, value);
  }
}

export function callSubflow(call: Call, node: ElementNode & { kind: "subflowCall" }): undefined {
  const values = mapValues(node.arguments, (text) => substitute(call, text));
  const { start } = own(call.flow.subflows, node.subflow) ?? {};
  if (typeof start !== "string") throw new Error(`there is no subflow "${node.subflow}"`);
  call.state.running = undefined;
  call.state.frames.push({ flow: node.subflow, caller: node.name, locals: {} });
  passValues(call, start, values);
  call.state.next = start;
  return undefined;
}

export function returnFromSubflow(call: Call, node: ElementNode & { kind: "subflowReturn" }): undefined {
  const values = mapValues(node.results, (text) => substitute(call, text));
  const { caller } = call.frame;
  if (caller === undefined) throw new Error("it returns from a subflow, but none is running");
  call.leave("");
  call.state.frames.pop();
  call.state.running = { name: caller };
  passValues(call, caller, values);
  return takeExit(call, nodeNamed(call, caller), "next");
}
