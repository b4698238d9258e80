// Finds values of the wrong kind where text or audio should be, because a build need not have run the type checker.
import type { AudioItem, Speech } from "../audio.ts";
import type { Registry } from "../components/registry.ts";
import type { ElementNode } from "../graph.ts";
import { versionsFor } from "../languages.ts";
import type { Problem } from "../problem.ts";
import { grouped, own } from "../record.ts";
import { isText } from "../text.ts";
import { elementComponent, isFromCvp, problemAt } from "./nodes.ts";

/** What JavaScript makes of an object, a missing value or a function that is put into a plain string. */
const STRINGIFIED = /\[object \w+\]|^(?:async )?(?:function ?\w*\(|\([^()]*\) => )/;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null;

function kindOf(value: unknown): string {
  if (!isRecord(value))
    return value === null || value === undefined ? "nothing, or a function" : JSON.stringify(value);
  if (Array.isArray(value)) return "a list";
  if ("kind" in value) return "audio";
  if ("tag" in value) return "SSML";
  return "exits" in value ? "an element" : `the object ${JSON.stringify(value).slice(0, 60)}`;
}

function textFaults(place: string, value: unknown): string[] {
  if (isRecord(value) && Array.isArray(value.parts))
    return value.parts.flatMap((part) => textFaults(place, part));
  if (typeof value === "string") {
    return STRINGIFIED.test(value)
      ? [
          `${place} holds ${JSON.stringify(value.slice(0, 60))}, which is code or an object turned into a string; a term needs say\`…\` or text\`…\``,
        ]
      : [];
  }
  return isText(value) ? [] : [`${place} holds ${kindOf(value)} where text or a term should be`];
}

const speechFaults = (place: string, piece: Speech): string[] =>
  typeof piece === "object" && piece !== null && "tag" in piece
    ? piece.children.flatMap((child) => speechFaults(place, child))
    : textFaults(place, piece);

function itemFaults(place: string, item: AudioItem): string[] {
  if (item?.kind === "smart") return textFaults(place, item.data);
  if (item?.kind !== "static")
    return [`${place} holds ${kindOf(item)} where a single piece of audio should be`];
  return [item.src ?? "", ...item.speech].flatMap((piece) => speechFaults(place, piece));
}

function valueFaults(node: ElementNode): string[] {
  const { settings, audio, properties = {}, before = [], after = [] } = node.config;
  const passed =
    node.kind === "subflowCall" ? node.arguments : node.kind === "subflowReturn" ? node.results : {};
  const operands = (node.kind === "rules" ? node.rules : []).flatMap(({ exit, tests }) =>
    tests
      .flatMap((test) => [test.left, ...("right" in test ? [test.right] : [])])
      .map((side) => ({ exit, side })),
  );
  return [
    ...audio.flatMap(({ name, items }) => items.flatMap((item) => itemFaults(name, item))),
    // A script may well be the text of a function.
    ...Object.entries(settings).flatMap(([name, values]) =>
      values
        .filter((value) => typeof value !== "string" || value.includes("[object "))
        .flatMap((value) => textFaults(`setting ${name}`, value)),
    ),
    ...Object.entries({ ...properties, ...passed }).flatMap(([name, value]) => textFaults(name, value)),
    ...[...before, ...after].flatMap(({ kind, value }) => textFaults(`its ${kind} entry`, value)),
    ...operands.flatMap(({ exit, side }) => textFaults(`the rule for "${exit}"`, side)),
  ];
}

function audioFaults(node: ElementNode, registry: Registry): string[] {
  const settings = elementComponent(node, registry)?.settings;
  return [...grouped(node.config.audio, ({ name }) => name)].flatMap(([name, groups]) => {
    const declared = own(settings, name);
    if (declared && declared.type !== "audio") return `setting ${name} is given audio, so it has no effect`;
    const isDoubled = groups.some(({ language, count }) => {
      const versions = versionsFor(groups, language).groups;
      return versions.filter((other) => !declared?.counted || other.count === count).length > 1;
    });
    return declared && isDoubled
      ? `${name} has two versions for the same moment, and only one of them is played`
      : [];
  });
}

/** Nodes from CVP's files are skipped, because the readers make only text and audio. */
export const wrongKinds = (nodes: readonly ElementNode[], registry: Registry): Problem[] =>
  nodes
    .filter((node) => !isFromCvp(node))
    .flatMap((node) =>
      [...new Set([...valueFaults(node), ...audioFaults(node, registry)])].map((message) =>
        problemAt(node, "wrong-kind", message, "warning"),
      ),
    );
