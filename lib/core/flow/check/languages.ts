// Which languages can a call be in at each element, and does each prompt have them?
import type { AudioGroup, AudioItem } from "../audio.ts";
import { givenValues } from "../components/read-settings.ts";
import type { Registry } from "../components/registry.ts";
import type { ElementNode, Flow, Graph, Source } from "../graph.ts";
import { describeGap, familyOf, USUAL_LANGUAGE, versionsFor } from "../languages.ts";
import type { Problem } from "../problem.ts";
import { grouped } from "../record.ts";
import { partsOf } from "../text.ts";
import type { Effects } from "./effects.ts";
import { elementComponent, isDynamic, problemAt } from "./nodes.ts";
import type { Routes } from "./routes.ts";

/** Nothing stands for the gateway's own. */
type Language = string | undefined;

export type Languages = ReadonlyMap<ElementNode, ReadonlySet<Language>>;

/** Code cannot be followed, so any that mentions a language, or that cannot be read, is taken to change it. */
function mayChangeLanguage(registry: Registry, source: Source | undefined): boolean {
  if (source === undefined) return false;
  const found = typeof source === "string" ? registry.named(source) : [];
  const code = found.flatMap((component) =>
    Object.values(component).filter((part) => typeof part === "function"),
  );
  return found.length === 0 || code.some((part) => /language/i.test(String(part)));
}

/** What an element sets the language to: a tag, whatever the call decides, or nothing. */
function changeAt(node: ElementNode, registry: Registry, effects: Effects): { to?: string } | undefined {
  if (!("component" in node)) return undefined;
  if (elementComponent(node, registry)?.name === "Application_Modifier") {
    const [language] = givenValues(node.config, "language");
    if (isDynamic(node) || typeof language === "object") return {};
    return language === undefined ? undefined : { to: language.trim().replaceAll("_", "-") };
  }
  const ownCode = node.kind !== "voice" && effects.isOpaque(node) ? node.component : undefined;
  return [ownCode, node.dynamic?.source].some((source) => mayChangeLanguage(registry, source))
    ? {}
    : undefined;
}

/** For each element that a call can reach, the languages in which it can arrive. */
export function languagesAt(flow: Flow, routes: Routes, registry: Registry, effects: Effects): Languages {
  const changes = new Map(routes.nodes.map((node) => [node, changeAt(node, registry, effects)]));
  const named = [flow.settings.language, ...[...changes.values()].flatMap((change) => change?.to ?? [])];
  const written = routes.nodes.flatMap(({ config }) =>
    config.audio.flatMap(({ language }) => language ?? []),
  );
  // A change that cannot be foreseen is taken to choose among the languages that the flow names anywhere.
  const anyOf = new Set([
    ...named,
    ...written.filter((tag) => !named.some((one) => familyOf(one ?? USUAL_LANGUAGE) === familyOf(tag))),
  ]);
  const changing = new Set(
    routes.nodes.filter((node) => changes.get(node)).map((node) => routes.homeOf(node)),
  );
  // A set visits what is added to it meanwhile, so this reaches the callers of callers.
  const calls = routes.nodes.filter((node) => node.kind === "subflowCall");
  for (const graph of changing)
    for (const caller of calls) if (routes.calledBy(caller) === graph) changing.add(routes.homeOf(caller));
  const changesWithin = (graph: Graph | undefined): boolean => graph !== undefined && changing.has(graph);
  const languages = new Map<ElementNode, Set<Language>>();
  const reached = new Set<Language>();
  const pending: [ElementNode, Language][] = [];
  const arrive = (nodes: readonly ElementNode[], language: Language): void => {
    const jumps = reached.has(language) ? [] : routes.fromAnywhere;
    reached.add(language);
    for (const node of [...nodes, ...jumps]) {
      const known = languages.get(node) ?? new Set();
      if (!known.has(language)) pending.push([node, language]);
      languages.set(node, known.add(language));
    }
  };
  const atStart = mayChangeLanguage(registry, flow.onCallStart?.source) ? anyOf : [flow.settings.language];
  for (const language of atStart) arrive(routes.start, language);
  for (const [node, language] of pending) {
    const change = changes.get(node);
    for (const next of change ? (change.to ? [change.to] : anyOf) : [language]) {
      // What follows a subflow that changes the language is reached through that subflow's returns.
      const skipped = changesWithin(routes.calledBy(node)) ? routes.exitsOf(node, ["next"]) : [];
      arrive(
        routes.onward(node).filter((other) => !skipped.includes(other)),
        next,
      );
      if (node.kind === "subflowReturn" && changesWithin(routes.homeOf(node)))
        arrive(routes.afterReturnFrom(node), next);
    }
  }
  return languages;
}

/** A file may change with the audio path, and a term or a Say It Smart value with the call. */
const hasFixedWords = (item: AudioItem): boolean =>
  item.kind === "static" &&
  item.src === undefined &&
  item.speech.some(
    (piece) =>
      !(typeof piece === "object" && piece !== null && "tag" in piece) &&
      partsOf(piece ?? "").some((part) => typeof part === "string" && /\p{L}{2}/u.test(part)),
  );

function gapsIn(name: string, groups: AudioGroup[], languages: readonly Language[], own: Language): string[] {
  const heard = languages.map((language) => ({ language, versions: versionsFor(groups, language, own) }));
  const lacking = heard.filter(({ versions }) => versions.fallback);
  // Words with no language are taken to be right for the one language that hears them, but cannot be for two.
  const untagged = heard
    .filter(({ versions }) =>
      versions.groups.some(({ language, items }) => !language && items.some(hasFixedWords)),
    )
    .map(({ language }) => language ?? USUAL_LANGUAGE);
  const inTwo = new Set(untagged.map(familyOf)).size > 1;
  return [
    ...lacking.map(({ language, versions }) => describeGap(name, language, versions)),
    ...(inTwo ? [`${name} has the same words for callers in ${untagged.join(" and ")}`] : []),
  ];
}

export const languageGaps = (flow: Flow, languages: Languages): Problem[] =>
  [...languages].flatMap(([node, possible]) =>
    [...grouped(isDynamic(node) ? [] : node.config.audio, ({ name }) => name)]
      .flatMap(([name, groups]) => gapsIn(name, groups, [...possible], flow.settings.language))
      .map((message) => problemAt(node, "language", message, "warning")),
  );
