// What the console says of an application beside its diagram: each element's configuration, and its problems.

import { builtIns } from "../../../aws/index.ts";
import { MASK } from "../../../core/engine/secrets.ts";
import { componentOf } from "../../../core/flow/components/component.ts";
import {
  type ElementNode,
  type Entry,
  elementNamed,
  type Flow,
  type Graph,
  type Source,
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

type Places = Shown["places"];

function placeRows(name: string, source: Source, places: Places): Rows {
  const value = typeof source === "string" ? places?.get(source) : undefined;
  return value === undefined ? [] : [{ name, value }];
}

function bodySections(flow: Flow, node: ElementNode, places: Places): Record<string, Rows> {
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
      ...placeRows("source", node.component, places),
      ...(node.dynamic
        ? [
            { name: "configured by", value: sourceWords(node.dynamic.source) },
            ...placeRows("its source", node.dynamic.source, places),
          ]
        : []),
    ],
  };
}

function sectionsOf(flow: Flow, subflow: string, node: ElementNode, places: Places): Section[] {
  const { config } = node;
  const graph: Graph = own(flow.subflows, subflow) ?? flow.main;
  const { Code = [], ...body } = bodySections(flow, node, places);
  const sections: Record<string, Rows> = {
    Code,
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
  };
  return Object.entries(sections).flatMap(([title, rows]) => (rows.length > 0 ? { title, rows } : []));
}

/** All the code that an element names. */
function codeNamesOf(node: ElementNode): string[] {
  if (!("component" in node)) return [];
  const sayTypes = node.config.audio.flatMap(({ items }) =>
    items.flatMap((item) => (item.kind === "smart" ? item.type : [])),
  );
  return [node.component, ...(node.dynamic ? [node.dynamic.source] : []), ...sayTypes].map(sourceWords);
}

/** A whole name, and not the start of a longer one. */
const mentions = (message: string, name: string): boolean =>
  ` ${message.replace(/[;,:]/g, " ")} `.includes(` ${name} `);

type Advised = Shown["problems"][number];
type Placed = { id: string; node: ElementNode };

function faultOf(problem: Advised, all: readonly Placed[]): Fault {
  const { severity, kind, file, message, remedy } = problem;
  const named = all.filter(({ node }) => node.name === problem.element);
  const first = named.find(({ node }) => node.origin?.file === problem.file) ?? named[0];
  if (!first)
    return { severity, text: describeProblem({ ...problem, file: undefined }), file, remedy, elements: [] };
  // A fault in a component is reported once, however many elements use it.
  const isShared =
    ["needs-port", "unsupported", "wrong-role"].includes(kind) || message.includes("(used by ");
  const faulty = isShared ? codeNamesOf(first.node).filter((name) => mentions(message, name)) : [];
  const others = all.filter(
    (other) =>
      faulty.length > 0 && other !== first && codeNamesOf(other.node).some((name) => faulty.includes(name)),
  );
  return { severity, text: message, remedy, elements: [first, ...others].map(({ id }) => id) };
}

export function appView({ flow, problems, places }: Shown): AppView {
  const sheets = flow ? sheetsOf(flow) : [];
  const all = sheets.flatMap(({ id: sheet, subflow, nodes }) =>
    nodes.map((node) => ({ id: elementId(subflow, node.name), node, sheet, subflow })),
  );
  return {
    gateways: builtIns.map(componentOf).flatMap((one) => (one.role === "adapter" ? one.name : [])),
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
      sections: sectionsOf(flow as Flow, subflow, node, places),
    })),
    faults: problems
      .map((problem) => faultOf(problem, all))
      .sort((one, other) => one.severity.localeCompare(other.severity)),
  };
}
