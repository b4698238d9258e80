// Finds data that is read where nothing can have set it.
import type { ElementNode, Flow } from "../graph.ts";
import type { Problem } from "../problem.ts";
import { termsIn } from "../text.ts";
import { type DataTerm, type Effects, isDataTerm, keysFor, readsOf } from "./effects.ts";
import { namesOf, problemAt, quoted } from "./nodes.ts";
import type { Routes } from "./routes.ts";

/**
 * Session data that Cisco's gateways send in a call's first request, or that the engine sets for an error's handler.
 */
const SET_FROM_OUTSIDE = /^(?:_\w+|callid|prevapp|tclversion|vxmlversion|status|var\d|lastException\.\w+)$/;

/**
 * With more unset names than this, the application evidently gets its data from outside, so one warning lists them
 * all.
 */
const OUTSIDE_NAMES_APART = 3;

/** A rule that asks whether data exists shows that its author expects it to be missing at times. */
const testedForPresence = (node: ElementNode): string[] =>
  (node.kind === "rules" ? node.rules : [])
    .flatMap(({ tests }) => tests.filter(({ test }) => test === "exists"))
    .flatMap(termsIn)
    .filter(isDataTerm)
    .map((data) => keysFor(data)[0]);

interface Unset {
  data: DataTerm;
  first: ElementNode;
  readers: Set<ElementNode>;
  /** Some element sets it, but only later or on another path. */
  late: boolean;
}

function unsetReads(routes: Routes, effects: Effects): Unset[] {
  const orders = routes.orders();
  const ranksOf = (node: ElementNode) => orders.map((order) => order.get(node) ?? Number.POSITIVE_INFINITY);
  const earliest = new Map<string, number[]>();
  for (const node of routes.nodes) {
    const ranks = ranksOf(node);
    for (const key of effects.writesOf(node)) {
      const known = earliest.get(key);
      earliest.set(key, known ? ranks.map((rank, at) => Math.min(rank, known[at] ?? rank)) : ranks);
    }
  }
  const expected = new Set(routes.nodes.flatMap(testedForPresence));
  const unset = new Map<string, Unset>();
  for (const node of routes.reachable) {
    const ranks = ranksOf(node);
    const mayBeSet = (key: string) => earliest.get(key)?.every((rank, at) => rank <= (ranks[at] ?? rank));
    for (const data of readsOf(node)) {
      const keys = keysFor(data);
      const [key] = keys;
      if (expected.has(key) || keys.some(mayBeSet)) continue;
      const late = (data.term === "element" ? keys : [key]).some((one) => earliest.has(one));
      const found = unset.get(key) ?? { data, first: node, readers: new Set(), late };
      unset.set(key, found);
      found.readers.add(node);
    }
  }
  return [...unset.values()];
}

function causeOf({ data, late }: Unset, names: ReadonlySet<string>): string {
  const why = late ? "which is set only later or on another path" : "which no element sets";
  if (data.term === "local") return `it reads the local variable "${data.name}", ${why}`;
  if (data.term === "session")
    return `it reads session data "${data.name}", ${why}; only a request parameter or a transfer can bring it`;
  const read = `it reads "${data.variable}" of the element "${data.element}"`;
  if (!names.has(data.element)) return `${read}, and there is no such element`;
  return late ? `${read}, which cannot have run before it` : `${read}, which makes no such data`;
}

export function unsetData(flow: Flow, routes: Routes, effects: Effects): Problem[] {
  const names = new Set(routes.nodes.map(({ name }) => name));
  // A call start action may set any session data.
  const unset = unsetReads(routes, effects).filter(
    ({ data }) => data.term !== "session" || !(flow.onCallStart || SET_FROM_OUTSIDE.test(data.name)),
  );
  const warning = (found: Unset): Problem => {
    const others = [...found.readers].slice(1);
    const more = others.length > 0 ? ` (also read by ${namesOf(others)})` : "";
    return problemAt(found.first, "unset-data", causeOf(found, names) + more, "warning");
  };
  const isOutside = ({ data, late }: Unset) => data.term === "session" && !late;
  const outside = unset.filter(isOutside);
  if (!outside[0] || outside.length <= OUTSIDE_NAMES_APART) return unset.map(warning);
  const list = quoted(outside.flatMap(({ data }) => ("name" in data ? data.name : [])));
  const message = `no element sets the session data ${list}; only request parameters or a transfer can bring it`;
  return [
    ...unset.filter((found) => !isOutside(found)).map(warning),
    problemAt(outside[0].first, "unset-data", message, "warning"),
  ];
}
