// Compares configurations apart from their defaults and the spelling of their values.

import type { SmartAudio } from "../../core/flow/audio.ts";
import { givenName, scalarOf } from "../../core/flow/components/read-settings.ts";
import type { Registry } from "../../core/flow/components/registry.ts";
import { chooseSayType, type SayFormats } from "../../core/flow/components/say-type.ts";
import type { Setting, Settings } from "../../core/flow/components/setting.ts";
import type { ElementConfig, ElementNode } from "../../core/flow/graph.ts";
import type { Text } from "../../core/flow/text.ts";

/** The value as the element would read it, or nothing if it would refuse it. */
export function scalar(declared: Setting, written: string): string | number | boolean | undefined {
  try {
    return scalarOf("", declared, written);
  } catch {
    return undefined;
  }
}

export function isDefault(declared: Setting, values: readonly Text[]): boolean {
  const [only] = values;
  if (values.length !== 1 || typeof only !== "string" || declared.default === undefined) return false;
  const value = scalar(declared, only);
  return value !== undefined && value === scalar(declared, String(declared.default));
}

/** The formats that a Say It Smart item is read in, or nothing if its type is unknown or has no such formats. */
export function formatsOf(
  { type, input, output, recorded }: SmartAudio,
  registry: Registry,
): SayFormats | undefined {
  const fileset = typeof recorded?.fileset === "string" ? recorded.fileset : undefined;
  try {
    const { plugin: _, ...formats } = chooseSayType(type, registry.sayTypes(type), {
      input,
      output,
      fileset,
    });
    return formats;
  } catch {
    return undefined;
  }
}

/** A node's configuration, with each alias replaced by the name that the element declares. */
export function declaredConfig(node: ElementNode, declared: Settings = {}): ElementConfig {
  const { config } = node;
  // The code of a dynamic configuration knows the base by the names that it was written with.
  if ("dynamic" in node && node.dynamic) return config;
  const names = new Map(Object.entries(declared).map(([name, one]) => [givenName(config, name, one), name]));
  const settings = Object.entries(config.settings).filter(
    ([name]) => names.has(name) || !Object.hasOwn(declared, name),
  );
  return {
    ...config,
    settings: Object.fromEntries(settings.map(([name, values]) => [names.get(name) ?? name, values])),
    audio: config.audio.map((group) => ({ ...group, name: names.get(group.name) ?? group.name })),
  };
}
