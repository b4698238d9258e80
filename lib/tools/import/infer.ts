// What a Java element must declare, judging by how the flow uses it.
import type { ElementMetadata } from "../../core/flow/components/component.ts";
import { givenValues } from "../../core/flow/components/read-settings.ts";
import type { Setting, SettingType } from "../../core/flow/components/setting.ts";
import type { ElementConfig, ElementNode } from "../../core/flow/graph.ts";
import { wiredExits } from "./exits.ts";
import { isNumeral, isTruthValue } from "./text.ts";

export type Inferred = Required<Pick<ElementMetadata, "settings" | "openExits">> & {
  exits: readonly string[];
};

function typeOf(values: readonly string[]): SettingType {
  if (values.length === 0) return "text";
  if (values.every(isTruthValue)) return "boolean";
  if (values.every((value) => /^\d{1,6}m?s$/.test(value))) return "duration";
  // A confidence level such as 0.40 is a number, but 1.10 may be a version.
  if (values.every((value) => isNumeral(value) || /^0\.\d{1,6}$/.test(value)))
    return values.some((value) => value.includes(".")) ? "float" : "integer";
  return values.some((value) => value.includes("\n") || value !== value.trim()) ? "textField" : "text";
}

function inferSetting(name: string, configs: readonly ElementConfig[]): Setting {
  const given = configs.map((config) => givenValues(config, name));
  return {
    type: typeOf(given.flat().filter((text) => typeof text === "string")),
    optional: given.some((values) => values.length === 0) || undefined,
    repeatable: given.some((values) => values.length > 1) || undefined,
  };
}

function inferAudio(name: string, configs: readonly ElementConfig[]): Setting {
  const given = configs.map(({ audio }) => audio.filter((group) => group.name === name));
  return {
    type: "audio",
    optional: given.some((groups) => groups.length === 0) || undefined,
    counted: given.flat().some(({ count }) => count > 1) || undefined,
  };
}

export function inferElement(nodes: readonly ElementNode[]): Inferred {
  const configs = nodes.map(({ config }) => config);
  const plain = new Set(configs.flatMap(({ settings }) => Object.keys(settings)));
  const audio = new Set(configs.flatMap((config) => config.audio.map(({ name }) => name)));
  const wired = nodes.map((node) => (node.kind === "action" ? ["done"] : wiredExits(node)));
  const exits = [...new Set(wired.flat())];
  return {
    settings: Object.fromEntries([
      ...[...plain].map((name) => [name, inferSetting(name, configs)]),
      ...[...audio].map((name) => [name, inferAudio(name, configs)]),
    ]),
    exits,
    openExits: wired.some(({ length }) => length < exits.length),
  };
}
