// The nodes that call, start and leave a deployed subflow. Their data stands in their configuration files.
import type { NodeBody } from "../../core/flow/graph.ts";
import { nameOf, readValues, type Scope } from "../xml/config.ts";
import type { Tag } from "../xml/xml.ts";

/** @param tag the node in the call flow. */
type ReadNode = (tag: Tag, config: Tag, scope: Scope) => NodeBody | undefined;

/** Subflow data is text here, whatever type it declares, and passes at the subflow's edge. */
function variablesIn(config: Tag, ...names: string[]): Tag[] {
  const variables = config.all("new_data").flatMap((data) => data.all(...names));
  for (const variable of variables) variable.attribute("type", "create");
  return variables;
}

/** No real file with a returned value was available, so these are the likely spellings. Any other is reported. */
const RETURNED = [
  "set_return",
  "set_return_data",
  "set_return_value",
  "return_var",
  "return_data",
  "set_argument",
];

export const SUBFLOW_NODES: Record<string, ReadNode> = {
  subflowcall(tag, config, scope) {
    const named = config.part("subflow_name").value;
    const subflow = tag.part("invoke").value ?? named;
    // Results come back under the names that the subflow gives them.
    variablesIn(config, "input_var");
    const given = readValues(variablesIn(config, "set_argument"), scope);
    if (subflow === undefined) return scope.place.unfinished("the call names no subflow", tag);
    return { kind: "subflowCall", subflow, arguments: given };
  },
  subflow_start: (_tag, config) => ({
    kind: "subflowStart",
    parameters: variablesIn(config, "input_var").map(nameOf),
  }),
  subflowreturn: (_tag, config, scope) => ({
    kind: "subflowReturn",
    results: readValues(variablesIn(config, ...RETURNED), scope),
  }),
};
