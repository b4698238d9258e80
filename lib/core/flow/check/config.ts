// Checks each element's settings, audio and options.
import { checked, isValid } from "../../vxml/syntax.ts";
import type { ElementComponent } from "../components/component.ts";
import {
  givenName,
  givenValues,
  isActive,
  isRequired,
  missingSettingError,
  noSubstitutionError,
  scalarOf,
} from "../components/read-settings.ts";
import type { Registry } from "../components/registry.ts";
import { chooseSayType } from "../components/say-type.ts";
import type { Setting } from "../components/setting.ts";
import { type ElementNode, type Flow, type Handler, type LocalHotlink, nodesOf } from "../graph.ts";
import { messageOf, type Problem } from "../problem.ts";
import {
  askSettings,
  callTimeErrorAt,
  elementComponent,
  isDynamic,
  problemAt,
  withFixedSettings,
} from "./nodes.ts";

/** The messages of the attempts that throw. */
export const errorsThrownBy = (attempts: readonly (() => unknown)[]): string[] =>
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

/**
 * Whether a setting is active. False if that depends on the call, or on a wrong setting, which is reported
 * separately.
 */
function applies(node: ElementNode, component: ElementComponent, declared: Setting): boolean {
  if (!declared.when) return true;
  return askSettings(node, component, (all) => isActive(declared, (other) => all[other])) === true;
}

function verifySetting(
  node: ElementNode,
  component: ElementComponent,
  ownName: string,
  declared: Setting,
): void {
  if (!applies(node, component, declared)) return;
  const name = givenName(node.config, ownName, declared);
  const given = givenValues(node.config, name);
  if (declared.type === "audio") {
    if (isRequired(declared) && !node.config.audio.some((group) => group.name === name))
      throw missingSettingError(name, declared);
    if (given.length > 0) throw new Error(`${name} is audio; write it with say, file or sayItSmart`);
    return;
  }
  if (given.length === 0 && isRequired(declared)) throw missingSettingError(name, declared);
  if (given.length > 1 && !declared.repeatable)
    throw new Error(`setting ${name} takes one value, not ${given.length}`);
  for (const text of given) {
    if (typeof text === "string") scalarOf(name, declared, text);
    else if (declared.substitution === false) throw noSubstitutionError(name);
  }
}

function settingProblems(node: ElementNode, component: ElementComponent): Problem[] {
  if (isDynamic(node)) return [];
  const declared = component.settings ?? {};
  const wrong = errorsThrownBy(
    Object.entries(declared).map(
      ([name, one]) =>
        () =>
          verifySetting(node, component, name, one),
    ),
  );
  const verifyTogether = () => {
    const fault = withFixedSettings(node, component, (all) => component.validate?.(all));
    if (fault) throw new Error(fault);
  };
  const known = new Set(Object.entries(declared).flatMap(([name, { aliases = [] }]) => [name, ...aliases]));
  const given = Object.keys(node.config.settings).filter((name) => givenValues(node.config, name).length > 0);
  const unknown = [
    ...(component.otherSettings ? [] : given),
    ...new Set(node.config.audio.map(({ name }) => name)),
  ].filter((name) => !known.has(name));
  return [
    ...(wrong.length > 0 ? wrong : errorsThrownBy([verifyTogether])).map((message) =>
      callTimeErrorAt(node, "setting", message),
    ),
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
  return errorsThrownBy([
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
  nodesOf(flow).flatMap((node) => {
    const component = elementComponent(node, registry);
    return [
      ...(component ? settingProblems(node, component) : []),
      // Only a warning, because real projects hold such names and gateways ignore a property that they do not know.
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
      ...[...new Set(optionFaults(node, registry))].map((message) =>
        callTimeErrorAt(node, "setting", message),
      ),
    ];
  });
