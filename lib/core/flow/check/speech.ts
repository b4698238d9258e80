// Finds elements that listen for speech on a gateway that hears only keys.

import { givenValues } from "../components/read-settings.ts";
import type { Registry } from "../components/registry.ts";
import type { ElementNode, Flow, LocalHotlink } from "../graph.ts";
import type { Problem } from "../problem.ts";
import { askSettings, elementComponent, isDynamic, namesOf, problemAt } from "./nodes.ts";

export function hearsSpeech({ settings }: Flow, registry: Registry): boolean {
  try {
    return registry.adapter(settings.gateway).speech;
  } catch {
    // The unknown gateway is reported by the check of the application.
    return true;
  }
}

/** Whether the node needs speech, or offers it beside keys, judging by the setting names of Cisco's elements. */
function spokenInputOf(node: ElementNode, registry: Registry): "speech" | "both" | undefined {
  if (node.kind !== "voice" || isDynamic(node)) return undefined;
  const [mode] = givenValues(node.config, "inputmode").map((value) => String(value).trim().toLowerCase());
  if (mode === "dtmf") return undefined;
  const given = (name: string) => givenValues(node.config, name).length > 0;
  const component = given("choice_voice") ? elementComponent(node, registry) : undefined;
  const inputs = component && askSettings(node, component, (all) => component.inputs?.(all, undefined));
  if (inputs) {
    const keyed = inputs.filter((input) => input.mode === "dtmf").map(({ meaning }) => meaning);
    return inputs.every(({ meaning }) => keyed.includes(meaning)) ? "both" : "speech";
  }
  const hasKeys = (name: string) =>
    name.startsWith("option")
      ? given(name.replace("voice", "dtmf"))
      : given("dtmf_keypress") || given("dtmf_grammar");
  const spoken = Object.keys(node.config.settings).filter(
    (name) => /^(?:option\d+_voice|voice_keyword|voice_grammar)$/.test(name) && given(name),
  );
  if (mode === "voice" || !spoken.every(hasKeys)) return "speech";
  return mode === "both" || spoken.length > 0 ? "both" : undefined;
}

const hasNoKeys = ({ dtmf, dtmfGrammar }: LocalHotlink): boolean => !dtmf?.length && !dtmfGrammar;

const warningOf = (at: Parameters<typeof problemAt>[0], cause: string, why: string): Problem =>
  problemAt(at, "speech", `${cause}, but ${why}`, "warning");

/** Unknown elements are left out, because Cisco's cloud speech elements need no recognizer on the gateway. */
const nodesWithSpokenInput = (
  nodes: readonly ElementNode[],
  registry: Registry,
  to: "speech" | "both",
): ElementNode[] =>
  nodes.filter((node) => elementComponent(node, registry) && spokenInputOf(node, registry) === to);

/** Warns of what a caller cannot do with keys alone. `why` explains why speech is unavailable. */
export const speechWithoutKeys = (
  flow: Flow,
  nodes: readonly ElementNode[],
  registry: Registry,
  why: string,
): Problem[] => [
  ...nodesWithSpokenInput(nodes, registry, "speech").map((node) =>
    warningOf(node, "it needs a spoken answer", why),
  ),
  ...flow.hotlinks.filter(hasNoKeys).map((link) => warningOf(link, "the hotlink takes only speech", why)),
  ...nodes.flatMap((node) =>
    (node.config.hotlinks ?? [])
      .filter(hasNoKeys)
      .map(({ name }) => warningOf(node, `its hotlink "${name}" takes only speech`, why)),
  ),
];

export function unheardSpeech(flow: Flow, nodes: readonly ElementNode[], registry: Registry): Problem[] {
  if (hearsSpeech(flow, registry)) return [];
  const why = `the gateway ${flow.settings.gateway} hears only keys`;
  const both = nodesWithSpokenInput(nodes, registry, "both");
  return [
    ...speechWithoutKeys(flow, nodes, registry, why),
    // These still work by keys, so one warning serves for all.
    ...both
      .slice(0, 1)
      .map((first) => warningOf(first, `speech is offered beside keys in ${namesOf(both)}`, why)),
  ];
}
