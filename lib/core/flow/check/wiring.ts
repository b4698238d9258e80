// Checks that every exit leads somewhere, and that every wire starts at an exit.

import type { Registry } from "../components/registry.ts";
import { isUnanswered } from "../declare/wires.ts";
import { type ElementNode, elementNamed, type Flow, type Graph, graphsOf, type Target } from "../graph.ts";
import type { Problem } from "../problem.ts";
import { own } from "../record.ts";
import { askSettings, callTimeErrorAt, elementComponent, isFromCvp, problemAt } from "./nodes.ts";
import { loopsAmong } from "./paths.ts";

/** The node's own exits, or undefined if they are whichever the flow wires. */
export function ownExits(node: ElementNode, registry: Registry): readonly string[] | undefined {
  switch (node.kind) {
    case "rules":
      return [
        ...node.rules.map(({ exit }) => exit),
        ...(node.otherwise === undefined ? [] : [node.otherwise]),
      ];
    case "flag":
    case "action":
      return ["done"];
    case "subflowCall":
    case "subflowStart":
      return ["next"];
    case "subflowReturn":
      return [];
    default: {
      const component = elementComponent(node, registry);
      if (!component || component.openExits) return undefined;
      const named = component.namedExits
        ? askSettings(node, component, (all) => component.namedExits?.(all))
        : [];
      return named && [...component.exits, ...named];
    }
  }
}

function unusedExits(node: ElementNode, registry: Registry): readonly string[] {
  const component = elementComponent(node, registry);
  if (!component?.unusedExits) return [];
  return askSettings(node, component, (settings) => component.unusedExits?.(settings)) ?? component.exits;
}

function exitProblems(node: ElementNode, registry: Registry): Problem[] {
  const declared = ownExits(node, registry);
  const { handlers = [], hotlinks = [] } = node.config;
  const added = [
    ...handlers.map(({ exit }) => exit),
    ...hotlinks.filter(({ event }) => !event).map(({ name }) => name),
  ];
  const exits = new Set([...(declared ?? []), ...added]);
  const unused = unusedExits(node, registry);
  const unwired = [...exits].filter((exit) => own(node.exits, exit) === undefined && !unused.includes(exit));
  const invented = declared ? Object.keys(node.exits).filter((exit) => !exits.has(exit)) : [];
  // CVP's files keep wires whose rule or exit is gone. They can never be taken, so they do no harm.
  const severity = isFromCvp(node) || node.kind === "rules" ? "warning" : "error";
  const orDefault = (exit: string) =>
    isUnanswered(exit) && !isFromCvp(node) ? ", or give the flow a noAnswer target" : "";
  const known = exits.size > 0 ? `its exits are ${[...exits].join(", ")}` : "it has none";
  return [
    ...unwired.map((exit) =>
      callTimeErrorAt(
        node,
        "dangling-exit",
        `exit "${exit}" leads nowhere; wire it to an element or a hang-up${orDefault(exit)}`,
      ),
    ),
    ...invented.map((exit) =>
      problemAt(node, "unknown-exit", `it has no exit "${exit}"; ${known}`, severity),
    ),
  ];
}

const isUnknownTarget = (graph: Graph, target: Target | undefined): boolean =>
  typeof target === "string" && !elementNamed(graph, target);

const unknownTargetMessage = (what: string, target: Target | undefined): string =>
  `${what} leads to ${JSON.stringify(target)}, which is not an element of the same flow`;

function graphProblems(
  flow: Flow,
  name: string,
  graph: Graph,
  registry: Registry,
  cycles: Cycles,
): Problem[] {
  return graph.elements.flatMap((node) => [
    ...(elementNamed(graph, node.name) === node
      ? []
      : [problemAt(node, "duplicate", "two elements have this name; rename one")]),
    ...exitProblems(node, registry),
    ...Object.entries(node.exits)
      .filter(([, target]) => isUnknownTarget(graph, target))
      .map(([exit, target]) =>
        problemAt(node, "unknown-target", unknownTargetMessage(`exit "${exit}"`, target)),
      ),
    ...(node.kind === "subflowReturn" && name === ""
      ? [
          problemAt(
            node,
            "subflow",
            "a subflow return stands in the main flow, where there is nothing to return to",
          ),
        ]
      : []),
    ...(node.kind === "subflowCall" ? callProblems(flow, name, node, cycles) : []),
  ]);
}

/** For each subflow that can call itself, the number of its cycle. */
type Cycles = ReadonlyMap<string, number>;

function subflowCycles({ subflows }: Flow): Cycles {
  const called = (name: string) =>
    (own(subflows, name)?.elements ?? []).flatMap((node) =>
      node.kind === "subflowCall" ? [node.subflow] : [],
    );
  const cycles = loopsAmong(Object.keys(subflows), called);
  return new Map(cycles.flatMap((cycle, number) => cycle.map((name) => [name, number])));
}

function callProblems(
  flow: Flow,
  within: string,
  node: ElementNode & { kind: "subflowCall" },
  cycles: Cycles,
): Problem[] {
  if (!own(flow.subflows, node.subflow)) {
    return [callTimeErrorAt(node, "subflow", `it calls the subflow "${node.subflow}", which does not exist`)];
  }
  return cycles.has(within) && cycles.get(within) === cycles.get(node.subflow)
    ? [problemAt(node, "subflow", `the subflow "${within}" calls itself through it; subflows cannot recurse`)]
    : [];
}

export function checkWiring(flow: Flow, registry: Registry): Problem[] {
  const cycles = subflowCycles(flow);
  const entries: [what: string, graph: Graph, target: Target | undefined][] = [
    ...graphsOf(flow).map(([name, graph]): [string, Graph, Target] => [
      `the start of ${name || "the call"}`,
      graph,
      graph.start,
    ]),
    ["the error element", flow.main, flow.errorElement],
  ];
  for (const { name, target } of flow.hotlinks) entries.push([`hotlink "${name}"`, flow.main, target]);
  for (const { name, target } of flow.hotevents) entries.push([`hotevent "${name}"`, flow.main, target]);
  for (const { exit, target } of flow.handlers) entries.push([`handler "${exit}"`, flow.main, target]);
  return [
    ...entries
      .filter(([, graph, target]) => isUnknownTarget(graph, target))
      .map(
        ([what, , target]): Problem => ({
          severity: "error",
          kind: "unknown-target",
          message: unknownTargetMessage(what, target),
        }),
      ),
    ...flow.hotlinks
      .filter(({ target, event }) => target === undefined && event === undefined)
      .map((link) => callTimeErrorAt(link, "dangling-exit", "the hotlink leads nowhere and throws no event")),
    ...graphsOf(flow).flatMap(([name, graph]) => graphProblems(flow, name, graph, registry, cycles)),
  ];
}
