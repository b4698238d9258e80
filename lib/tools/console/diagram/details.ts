// What the console says of an application beside its diagram: each element's configuration, and its problems.

import { MASK } from "../../../core/engine/secrets.ts";
import {
  type ElementNode,
  type Entry,
  elementNamed,
  type Flow,
  type Graph,
} from "../../../core/flow/graph.ts";
import { describeProblem } from "../../../core/flow/problem.ts";
import { own } from "../../../core/flow/record.ts";
import type { Text } from "../../../core/flow/text.ts";
import type { AppView, Fault, Section } from "../protocol.ts";
import type { Shown } from "../source.ts";
import { elementId, sheetsOf } from "./sheets.ts";
import { audioWords, ruleWords, sourceWords, targetWords, textWords, typeWords } from "./words.ts";

type Rows = Section["rows"];

const CREDENTIAL = /password|secret|authorization|api_?key|token/i;

const textRows = (texts: Readonly<Record<string, Text>> = {}): Rows =>
  Object.entries(texts).map(([name, text]) => ({ name, value: textWords(text) }));

const entryRows = (entries: readonly Entry[] = []): Rows =>
  entries.map((entry) => ({
    name: "name" in entry ? `${entry.kind} ${entry.name}` : entry.kind,
    value: textWords(entry.value),
  }));

function bodySections(flow: Flow, node: ElementNode): Record<string, Rows> {
  if (node.kind === "rules") {
    const otherwise = node.otherwise === undefined ? [] : [{ name: node.otherwise, value: "otherwise" }];
    return {
      Rules: [...node.rules.map((rule) => ({ name: rule.exit, value: ruleWords(rule) })), ...otherwise],
    };
  }
  if (node.kind === "subflowCall") {
    const { start } = own(flow.subflows, node.subflow) ?? {};
    const link = typeof start === "string" ? elementId(node.subflow, start) : undefined;
    return { Calls: [{ name: "subflow", value: node.subflow, link }], Arguments: textRows(node.arguments) };
  }
  if (node.kind === "subflowStart")
    return { Parameters: node.parameters.map((name) => ({ name, value: "" })) };
  if (node.kind === "subflowReturn") return { Results: textRows(node.results) };
  if (!("component" in node)) return {};
  return {
    Code: [
      ...([node.name, typeWords(node)].includes(node.component as string)
        ? []
        : [{ name: "component", value: sourceWords(node.component) }]),
      ...(node.dynamic ? [{ name: "configured by", value: sourceWords(node.dynamic.source) }] : []),
    ],
  };
}

function sectionsOf(flow: Flow, subflow: string, node: ElementNode): Section[] {
  const { config } = node;
  const graph: Graph = own(flow.subflows, subflow) ?? flow.main;
  const { Code = [], ...body } = bodySections(flow, node);
  const sections: Record<string, Rows> = {
    Prompts: config.audio.map(({ name, count, items }) => ({
      name: name.replace(/_audio_group$/, "") + (count > 1 ? `, try ${count}` : ""),
      value: items.map(audioWords).join("\n"),
    })),
    ...body,
    Exits: Object.entries(node.exits).map(([name, target]) => ({
      name,
      value: targetWords(target),
      link:
        typeof target === "string" && elementNamed(graph, target) ? elementId(subflow, target) : undefined,
    })),
    Settings: Object.entries(config.settings).map(([name, texts]) => ({
      name,
      value: texts
        .map((text) => (CREDENTIAL.test(name) && typeof text === "string" && text ? MASK : textWords(text)))
        .join("\n"),
    })),
    "On entry": entryRows(config.before),
    "On exit": entryRows(config.after),
    Handlers: (config.handlers ?? []).map(({ exit, on, names }) => ({
      name: exit,
      value: `${on} ${names.join(", ")}`,
    })),
    Hotlinks: (config.hotlinks ?? []).map(({ name, dtmf = [], speech = [], dtmfGrammar, speechGrammar }) => ({
      name,
      value: [...dtmf, ...speech, dtmfGrammar, speechGrammar].filter(Boolean).join(", "),
    })),
    "VoiceXML properties": textRows(config.properties),
    Code,
  };
  return Object.entries(sections).flatMap(([title, rows]) => (rows.length > 0 ? { title, rows } : []));
}

const componentOf = (node: ElementNode): string | undefined =>
  "component" in node ? sourceWords(node.component) : undefined;

type Advised = Shown["problems"][number];
type Placed = { id: string; node: ElementNode };

function faultOf(problem: Advised, all: readonly Placed[]): Fault {
  const { severity, kind, file, message, remedy } = problem;
  const named = all.filter(({ node }) => node.name === problem.element);
  const first = named.find(({ node }) => node.origin?.file === problem.file) ?? named[0];
  if (!first)
    return { severity, text: describeProblem({ ...problem, file: undefined }), file, remedy, elements: [] };
  // A missing component is reported once, however many elements use it.
  const used = componentOf(first.node);
  const lacking =
    ["needs-port", "unsupported"].includes(kind) && used !== undefined && message.includes(used);
  const others = lacking ? all.filter((other) => other !== first && componentOf(other.node) === used) : [];
  return { severity, text: message, remedy, elements: [first, ...others].map(({ id }) => id) };
}

export function appView({ flow, problems }: Shown): AppView {
  const sheets = flow ? sheetsOf(flow) : [];
  const all = sheets.flatMap(({ id: sheet, subflow, nodes }) =>
    nodes.map((node) => ({ id: elementId(subflow, node.name), node, sheet, subflow })),
  );
  return {
    sheets: sheets.map(({ id, title, subflow, nodes }) => ({
      id,
      title,
      subflow: subflow !== "",
      size: nodes.length,
    })),
    elements: all.map(({ id, node, sheet, subflow }) => ({
      id,
      name: node.name,
      type: typeWords(node),
      sheet,
      file: node.origin?.file,
      sections: sectionsOf(flow as Flow, subflow, node),
    })),
    faults: problems
      .map((problem) => faultOf(problem, all))
      .sort((one, other) => one.severity.localeCompare(other.severity)),
  };
}
