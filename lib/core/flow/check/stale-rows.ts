// A Database element that finds no row sets no data, so the flow may read out the row of an earlier visit.
import type { Registry } from "../components/registry.ts";
import type { ElementNode } from "../graph.ts";
import type { Problem } from "../problem.ts";
import { readsOf } from "./effects.ts";
import { askSettings, elementComponent, namesOf, problemAt } from "./nodes.ts";
import type { Routes } from "./routes.ts";

/** These are set on every visit, and a flow that reads one can tell that no row was found. */
const ALWAYS_SET = ["num_rows_processed", "xml_resultset"];

function keepsItsRow(node: ElementNode, registry: Registry): boolean {
  const component = elementComponent(node, registry);
  if (!component?.settings?.clearPreviousRow) return false;
  return askSettings(node, component, (it) => it.type === "single" && !it.clearPreviousRow) ?? false;
}

export function staleRows(routes: Routes, registry: Registry): Problem[] {
  const lookUps = [...routes.reachable].filter((node) => keepsItsRow(node, registry));
  const [order] = lookUps.length > 0 ? routes.orders() : [];
  const canRunAgain = (node: ElementNode): boolean =>
    routes.onward(node).includes(node) ||
    [...(order ?? [])].some(([other, rank]) => other !== node && rank === order?.get(node));
  return lookUps.filter(canRunAgain).flatMap((node) => {
    const variablesReadBy = (reader: ElementNode): string[] =>
      readsOf(reader).flatMap((data) =>
        data.term === "element" && data.element === node.name ? data.variable : [],
      );
    const readers = [...routes.reachable].filter((reader) =>
      variablesReadBy(reader).some((variable) => !ALWAYS_SET.includes(variable)),
    );
    const isGuarded = [...routes.reachable].some(
      (reader) =>
        reader.kind === "rules" && variablesReadBy(reader).some((variable) => ALWAYS_SET.includes(variable)),
    );
    if (readers.length === 0 || isGuarded) return [];
    const message = `it can run twice in a call, and if it then finds no row, ${namesOf(readers)} can read the earlier row; set its clearPreviousRow to true, or test num_rows_processed`;
    return [problemAt(node, "stale-row", message, "warning")];
  });
}
