// Logs and traces give an element's name but not its subflow, so the call is followed through the flow.

import { type ElementNode, type Flow, graphsOf } from "../../../core/flow/graph.ts";
import { own } from "../../../core/flow/record.ts";
import { asLogged } from "../../../cvp/logs/recording.ts";
import { elementId, entriesOf } from "../diagram/sheets.ts";

interface Run {
  name?: string;
  exit?: string;
}

/** Gives each run's element and its id, where the flow has it. */
export type Locator = (runs: readonly Run[]) => ({ id: string; node: ElementNode } | undefined)[];

export function locatorFor(flow: Flow): Locator {
  const homes = new Map<string, Map<string, ElementNode>>();
  for (const [subflow, { elements }] of graphsOf(flow)) {
    for (const node of elements) {
      const name = asLogged(node.name);
      homes.set(name, (homes.get(name) ?? new Map()).set(subflow, node));
    }
  }
  const fromAnywhere = new Set(entriesOf(flow).map(([, target]) => target));

  return (runs) => {
    let stack = [""];
    let last: { node: ElementNode; exit: string } | undefined;
    return runs.map(({ name, exit = "" }) => {
      const found = name === undefined ? undefined : homes.get(asLogged(name));
      if (!found) return undefined;
      const before = last?.node;
      if (before?.kind === "subflowCall" && found.has(before.subflow)) stack.push(before.subflow);
      else if (before?.kind === "subflowReturn" && stack.length > 1) stack.pop();
      else if (last && own(last.node.exits, last.exit) === undefined) {
        // It was cut short, by a hotlink or an error.
        if (fromAnywhere.has(found.get("")?.name as string)) stack = [""];
      }
      const depth = stack.findLastIndex((subflow) => found.has(subflow));
      stack = depth < 0 ? [...stack, ...[...found.keys()].slice(0, 1)] : stack.slice(0, depth + 1);
      const subflow = stack.at(-1) as string;
      last = { node: found.get(subflow) as ElementNode, exit };
      return { id: elementId(subflow, last.node.name), node: last.node };
    });
  };
}
