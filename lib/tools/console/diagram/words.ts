// The parts of a flow, in words for people.

import { builtIns } from "../../../aws/index.ts";
import * as bundled from "../../../builtins/elements/bundled.ts";
import type { AudioItem, Speech } from "../../../core/flow/audio.ts";
import { Registry } from "../../../core/flow/components/registry.ts";
import type { ElementNode, Source, Target } from "../../../core/flow/graph.ts";
import type { Rule, Test } from "../../../core/flow/rules.ts";
import { partsOf, type Term, type Text } from "../../../core/flow/text.ts";
import { dottedName } from "../../../core/flow/variable.ts";

function termWords(term: Term): string {
  if (term.term === "element") return `${term.element}.${term.variable}`;
  if (term.term === "session") return `session.${dottedName(term)}`;
  if (term.term === "call") return term.field;
  return Object.values(term)
    .filter((part) => part !== undefined && typeof part !== "object")
    .join(".");
}

export const textWords = (text: Text): string =>
  partsOf(text)
    .map((part) => (typeof part === "string" ? part : `{${termWords(part)}}`))
    .join("");

const speechWords = (speech: Speech): string =>
  typeof speech === "object" && "tag" in speech
    ? speech.children.map(speechWords).join("")
    : textWords(speech);

const spokenWords = (item: AudioItem): string =>
  item.kind === "smart"
    ? `${textWords(item.data)} as ${item.type.split(".").at(-1)}`
    : item.speech.map(speechWords).join("").replace(/\s+/g, " ").trim();

export const audioWords = (item: AudioItem): string =>
  [item.kind === "static" && item.src !== undefined && `[${textWords(item.src)}]`, spokenWords(item)]
    .filter(Boolean)
    .join(" ");

export const sourceWords = (source: Source): string =>
  typeof source === "string" ? source : textWords("uri" in source ? source.uri : source.className);

const SIGNS: Record<string, string> = {
  equal: "=",
  not_equal: "≠",
  greater: ">",
  greater_equal: "≥",
  less: "<",
  less_equal: "≤",
};

function testWords(test: Test): string {
  const left = textWords(test.left);
  if ("right" in test)
    return `${left} ${SIGNS[test.operator] ?? test.operator.replaceAll("_", " ")} ${textWords(test.right)}`;
  if (test.test === "exists") return `${left} ${test.value ? "exists" : "does not exist"}`;
  return `${left} is ${test.value}`;
}

export const ruleWords = ({ tests, join }: Rule): string => tests.map(testWords).join(` ${join} `);

export function targetWords(target: Target): string {
  if (typeof target === "string") return target;
  return target.to === "hangUp" ? "Hang up" : `Application ${textWords(target.application)}`;
}

const KIND_WORDS = {
  voice: "Voice element",
  action: "Action",
  decision: "Decision",
  rules: "Decision",
  flag: "Flag",
  subflowCall: "Subflow",
  subflowStart: "Subflow start",
  subflowReturn: "Subflow return",
  unsupported: "Unsupported",
};

const builtIn = new Registry(
  { bundled: Object.values(bundled).filter((one) => "component" in one) },
  builtIns,
);

/** "Digits" for Cisco's Java class, and the kind for code that has no name but its node's. */
export function typeWords(node: ElementNode): string {
  if (!("component" in node) || typeof node.component !== "string") return KIND_WORDS[node.kind];
  const known = builtIn.find(node.kind, node.component)?.name;
  if (!known && node.component.split("/").at(-1) === node.name) return KIND_WORDS[node.kind];
  return (known ?? node.component.split(".").at(-1) ?? "").replace(/_|(?<=[a-z])(?=[A-Z][a-z])/g, " ");
}

/** The line under an element's name: what it first says, calls or tests. */
export function gistOf(node: ElementNode): string {
  if (node.kind === "subflowCall") return node.subflow === node.name ? "" : node.subflow;
  if (node.kind === "unsupported") return node.what;
  if (node.kind === "rules") return node.rules[0] ? ruleWords(node.rules[0]) : "";
  const { audio } = node.config;
  const { items = [] } = audio.find(({ name }) => name.includes("initial")) ?? audio[0] ?? {};
  return items.map((item) => spokenWords(item) || audioWords(item)).join(" ");
}
