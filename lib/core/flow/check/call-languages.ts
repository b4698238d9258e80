// Works out which languages a call can be in as it reaches each element.

import { givenValues } from "../components/read-settings.ts";
import type { Registry } from "../components/registry.ts";
import type { ElementNode, Flow, Graph, Source } from "../graph.ts";
import { familyOf, USUAL_LANGUAGE } from "../languages.ts";
import { isJava } from "./components.ts";
import type { Effects } from "./effects.ts";
import { elementComponent, isDynamic } from "./nodes.ts";
import type { Routes } from "./routes.ts";

/** Undefined stands for the gateway's default language. */
export type Language = string | undefined;

export type Languages = ReadonlyMap<ElementNode, ReadonlySet<Language>>;

/**
 * What an element does to the language. `computed` is a choice that is made during the call, and `unseen` is code
 * that cannot be read here: Java, or a URL.
 */
type Change = { to: string } | "computed" | "unseen" | undefined;

/** The check cannot follow code, so it assumes that any code which mentions a language changes it. */
function changeIn(registry: Registry, sources: readonly (Source | undefined)[]): Change {
  const changes = sources
    .filter((source) => source !== undefined)
    .map((source): Change => {
      const [found] = typeof source === "string" ? registry.named(source) : [];
      if (!found || isJava(found, registry)) return "unseen";
      const mentions = (part: unknown) => typeof part === "function" && /language/i.test(String(part));
      return Object.values(found).some(mentions) ? "computed" : undefined;
    });
  return changes.includes("computed") ? "computed" : changes.find(Boolean);
}

function changeAt(node: ElementNode, registry: Registry, effects: Effects): Change {
  if (!("component" in node)) return undefined;
  if (elementComponent(node, registry)?.name === "Application_Modifier") {
    const [language] = givenValues(node.config, "language");
    if (isDynamic(node) || typeof language === "object") return "computed";
    return language === undefined ? undefined : { to: language.trim().replaceAll("_", "-") };
  }
  const ownCode = node.kind !== "voice" && effects.isOpaque(node) ? node.component : undefined;
  return changeIn(registry, [ownCode, node.dynamic?.source]);
}

/** Returns a function that gives the languages a call can be in after a change. */
function outcomesIn(flow: Flow, changes: ReadonlyMap<ElementNode, Change>) {
  const set = [...changes.values()].flatMap((change) => (typeof change === "object" ? change.to : []));
  const named = new Set([flow.settings.language, ...set]);
  const families = new Set([...named].map((language) => familyOf(language ?? USUAL_LANGUAGE)));
  // A prompt in a language that no element sets shows that some code does.
  const written = [...changes.keys()].flatMap(({ config }) =>
    config.audio.flatMap(({ language }) => language ?? []),
  );
  const unexplained = [...new Set(written)].filter((tag) => !families.has(familyOf(tag)));
  return (change: Change, before: Language): Language[] => {
    if (typeof change === "object") return [change.to];
    return change ? [...(change === "computed" ? named : [before]), ...unexplained] : [before];
  };
}

/** The flows and subflows that hold one of these elements, or call a subflow that does. */
function graphsReaching(nodes: readonly ElementNode[], routes: Routes): Set<Graph | undefined> {
  const graphs = new Set<Graph | undefined>(nodes.map((node) => routes.homeOf(node)));
  const calls = routes.nodes.filter((node) => node.kind === "subflowCall");
  // A loop over a set visits what is added meanwhile, so this reaches the callers of callers.
  for (const graph of graphs)
    for (const call of calls) if (routes.calledBy(call) === graph) graphs.add(routes.homeOf(call));
  return graphs;
}

export function languagesAt(flow: Flow, routes: Routes, registry: Registry, effects: Effects): Languages {
  const changes = new Map(routes.nodes.map((node) => [node, changeAt(node, registry, effects)]));
  const after = outcomesIn(flow, changes);
  const changesLanguage = (node: ElementNode) =>
    after(changes.get(node), "").some((language) => language !== "");
  const changing = graphsReaching(routes.nodes.filter(changesLanguage), routes);
  // What follows a subflow that changes the language is reached through that subflow's returns.
  function next(node: ElementNode): ElementNode[] {
    const skipped = changing.has(routes.calledBy(node)) ? routes.exitsOf(node, ["next"]) : [];
    const returns = node.kind === "subflowReturn" && changing.has(routes.homeOf(node));
    const onward = routes.onward(node).filter((other) => !skipped.includes(other));
    return returns ? [...onward, ...routes.afterReturnFrom(node)] : onward;
  }

  const languages = new Map<ElementNode, Set<Language>>();
  const met = new Set<Language>();
  const pending: [ElementNode, Language][] = [];
  function arrive(nodes: readonly ElementNode[], language: Language): void {
    const jumps = met.has(language) ? [] : routes.fromAnywhere;
    met.add(language);
    for (const node of [...nodes, ...jumps]) {
      const known = languages.get(node) ?? new Set();
      if (!known.has(language)) pending.push([node, language]);
      languages.set(node, known.add(language));
    }
  }
  const atStart = after(changeIn(registry, [flow.onCallStart?.source]), flow.settings.language);
  for (const language of atStart) arrive(routes.start, language);
  for (const [node, before] of pending)
    for (const language of after(changes.get(node), before)) arrive(next(node), language);
  return languages;
}
