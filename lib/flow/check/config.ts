// Are each element's settings, audio and options what it can run with?
import { checked, isValid } from "../../vxml/syntax.ts";
import type { ElementComponent } from "../component.ts";
import { type ElementNode, type Flow, graphsOf, type Handler, type LocalHotlink } from "../graph.ts";
import { messageOf, type Problem } from "../problem.ts";
import { givenValues, isActive, isRequired, missing, refusesTerms, scalarOf } from "../read-settings.ts";
import type { Registry } from "../registry.ts";
import { chooseSayType } from "../say-type.ts";
import type { Setting } from "../setting.ts";
import { elementComponent, problemAt, withFixedSettings } from "./nodes.ts";

/** The messages of the attempts that throw. */
export const faults = (attempts: readonly (() => unknown)[]): string[] =>
  attempts.flatMap((attempt) => {
    try {
      attempt();
      return [];
    } catch (error) {
      return [messageOf(error)];
    }
  });

export function verifyLink({
  name,
  event,
  dtmf = [],
  speech = [],
  dtmfGrammar,
  speechGrammar,
}: LocalHotlink): void {
  if (dtmf.length + speech.length === 0 && !dtmfGrammar && !speechGrammar) {
    throw new Error(`hotlink "${name}" has no keys, phrase or grammar`);
  }
  for (const keys of dtmf) checked("keys", keys);
  if (event !== undefined) checked("event", event);
}

export function verifyHandler({ on, names }: Handler): void {
  if (on === "event") for (const name of names.filter((event) => event !== "*")) checked("event", name);
}

function verifySetting(
  node: ElementNode,
  component: ElementComponent,
  name: string,
  declared: Setting,
): void {
  // An element's other settings may be wrong too. Each is reported under its own name.
  const [unreadable] = faults([
    () => withFixedSettings(node, component, (all) => isActive(declared, (other) => all[other])),
  ]);
  if (unreadable || !withFixedSettings(node, component, (all) => isActive(declared, (other) => all[other])))
    return;
  const given = givenValues(node.config, name);
  if (declared.type === "audio") {
    if (isRequired(declared) && !node.config.audio.some((group) => group.name === name))
      throw missing(name, declared);
    if (given.length > 0) throw new Error(`${name} is audio; write it with say, file or sayItSmart`);
    return;
  }
  if (given.length === 0 && isRequired(declared)) throw missing(name, declared);
  if (given.length > 1 && !declared.repeatable)
    throw new Error(`setting ${name} takes one value, not ${given.length}`);
  for (const text of given) {
    if (typeof text === "string") scalarOf(name, declared, text);
    else if (declared.substitution === false) throw refusesTerms(name);
  }
}

function settingProblems(node: ElementNode, component: ElementComponent): Problem[] {
  // A base configuration may be a mere placeholder for what the code supplies.
  if ("dynamic" in node && node.dynamic) return [];
  const declared = component.settings ?? {};
  const wrong = faults(
    Object.entries(declared).map(
      ([name, one]) =>
        () =>
          verifySetting(node, component, name, one),
    ),
  );
  const together =
    wrong.length > 0 ? undefined : withFixedSettings(node, component, (all) => component.validate?.(all));
  const given = Object.keys(node.config.settings).filter((name) => givenValues(node.config, name).length > 0);
  const unknown = [
    ...(component.otherSettings ? [] : given),
    ...new Set(node.config.audio.map(({ name }) => name)),
  ].filter((name) => !Object.hasOwn(declared, name));
  return [
    ...[...wrong, ...(together ? [together] : [])].map((message) => problemAt(node, "setting", message)),
    ...unknown.map((name) =>
      problemAt(
        node,
        "unknown-setting",
        `${component.name ?? "this element"} does not use ${name}, so it has no effect`,
        "warning",
      ),
    ),
  ];
}

function optionFaults({ config }: ElementNode, registry: Registry): string[] {
  const smart = config.audio.flatMap(({ items }) => items).filter((item) => item.kind === "smart");
  return faults([
    ...config.audio.map(
      ({ language }) =>
        () =>
          language && checked("language", language),
    ),
    ...(config.hotlinks ?? []).map((link) => () => verifyLink(link)),
    ...(config.handlers ?? []).map((handler) => () => verifyHandler(handler)),
    ...smart.map(({ type, input, output, recorded }) => () => {
      const plugins = registry.sayTypes(type);
      const fileset = typeof recorded?.fileset === "string" ? recorded.fileset : undefined;
      if (plugins.length > 0) chooseSayType(type, plugins, { input, output, fileset });
    }),
  ]);
}

export const checkConfigs = (flow: Flow, registry: Registry): Problem[] =>
  graphsOf(flow).flatMap(([, graph]) =>
    graph.elements.flatMap((node) => {
      const component = elementComponent(node, registry);
      return [
        ...(component ? settingProblems(node, component) : []),
        // Real projects hold such names, and gateways pass over a property that they do not know.
        ...Object.keys(node.config.properties ?? {})
          .filter((name) => !isValid("property", name))
          .map((name) =>
            problemAt(
              node,
              "setting",
              `"${name}" cannot name a VoiceXML property, so it is left out`,
              "warning",
            ),
          ),
        ...[...new Set(optionFaults(node, registry))].map((message) => problemAt(node, "setting", message)),
      ];
    }),
  );
