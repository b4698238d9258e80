// Finds a key or phrase that has two meanings, of which the caller can reach only one.
import type { ElementInput } from "../components/component.ts";
import type { Registry } from "../components/registry.ts";
import type { ElementNode, Flow, LocalHotlink } from "../graph.ts";
import type { Problem } from "../problem.ts";
import { grouped } from "../record.ts";
import type { Languages } from "./call-languages.ts";
import { askSettings, elementComponent, problemAt } from "./nodes.ts";

const linkInputs = ({ name, dtmf = [], speech = [] }: LocalHotlink): ElementInput[] => [
  ...dtmf.map((keys): ElementInput => ({ mode: "dtmf", input: keys.replace(/\s/g, ""), meaning: name })),
  ...speech.map((input): ElementInput => ({ mode: "voice", input, meaning: name })),
];

const describeInput = ({ mode, input }: ElementInput): string =>
  mode === "dtmf" ? `the key ${input}` : `the phrase "${input.trim().toLowerCase()}"`;

function duplicateInputs(inputs: readonly ElementInput[], what: string): string[] {
  return [...grouped(inputs, describeInput)].flatMap(([input, [first, ...rest]]) => {
    const other = rest.find(({ meaning }) => meaning !== first.meaning);
    return other
      ? `${input} stands for both ${what}"${first.meaning}" and "${other.meaning}"; only the first gets it`
      : [];
  });
}

function clashesAt(
  node: ElementNode,
  language: string | undefined,
  flow: Flow,
  registry: Registry,
): string[] {
  const component = elementComponent(node, registry);
  if (!component?.inputs) return [];
  const inputs = askSettings(node, component, (settings) => component.inputs?.(settings, language)) ?? [];
  const isModal = askSettings(node, component, ({ modal }) => modal) === true;
  const links = isModal ? [] : [...(node.config.hotlinks ?? []), ...flow.hotlinks].flatMap(linkInputs);
  const hidden = links.flatMap((link) => {
    const answer = inputs.find((input) => describeInput(input) === describeInput(link));
    return answer
      ? `${describeInput(link)} is both its answer "${answer.meaning}" and the hotlink "${link.meaning}"; the hotlink does not get it here`
      : [];
  });
  return [...duplicateInputs(inputs, ""), ...hidden];
}

export const clashingInputs = (flow: Flow, languages: Languages, registry: Registry): Problem[] => [
  ...duplicateInputs(flow.hotlinks.flatMap(linkInputs), "the hotlinks ").map((message) =>
    problemAt({}, "input-clash", message, "warning"),
  ),
  ...[...languages].flatMap(([node, possible]) =>
    [...new Set([...possible].flatMap((language) => clashesAt(node, language, flow, registry)))].map(
      (message) => problemAt(node, "input-clash", message, "warning"),
    ),
  ),
];
