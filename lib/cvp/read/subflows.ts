// Reads the nodes that enter and leave a subflow, in both forms.

import type { Graph, NodeBody } from "../../core/flow/graph.ts";
import { nameOf, readValues, type Scope } from "../xml/config.ts";
import type { Tag } from "../xml/xml.ts";
import { HANG_UP } from "./exits.ts";

/** Subflow data is text here, whatever type it declares. */
function dataIn(parent: Tag, list: string): Tag[] {
  const data = parent.part(list).all("data");
  for (const item of data) item.attribute("type");
  return data;
}

export function subflowCall(call: Tag, scope: Scope): NodeBody | undefined {
  const config = call.child("config") ?? call;
  // The `target` never matches an id, and results come back under the subflow's own names, so both are ignored.
  call.attribute("target");
  config.ignore("input_data");
  const subflow = call.attribute("subflow_name", "subflow", "name");
  if (subflow === undefined) return scope.place.unfinished("the call names no subflow", call);
  return { kind: "subflowCall", subflow, arguments: readValues(dataIn(config, "argument_data"), scope) };
}

export const subflowStart = (config: Tag): NodeBody => ({
  kind: "subflowStart",
  parameters: dataIn(config, "input_data").map(nameOf),
});

export const subflowReturn = (config: Tag, scope: Scope): NodeBody => ({
  kind: "subflowReturn",
  results: readValues(dataIn(config, "return_data"), scope),
});

/** Stands for a subflow whose damage is reported, so that its calls are not blamed as well. */
export const DAMAGED_SUBFLOW: Graph = { start: HANG_UP, elements: [] };

export const calledIn = (elements: Graph["elements"]): string[] =>
  elements.flatMap((node) => (node.kind === "subflowCall" ? [node.subflow] : []));

/** Adds the named subflows to `found`, then those that they call. `read` is asked once for each. */
export function readCalled(
  names: readonly string[],
  read: (name: string) => Graph | undefined,
  found = new Map<string, Graph | undefined>(),
): Map<string, Graph | undefined> {
  const waiting = [...names];
  for (const name of waiting) {
    if (found.has(name)) continue;
    const graph = read(name);
    found.set(name, graph);
    for (const next of calledIn(graph?.elements ?? [])) waiting.push(next);
  }
  return found;
}

export const subflowsRead = (found: ReadonlyMap<string, Graph | undefined>): Record<string, Graph> =>
  Object.fromEntries([...found].flatMap(([name, graph]) => (graph ? [[name, graph]] : [])));
