// What the checks share: how to name a node in a problem, and what can be known of it before a call.
import type { ElementComponent } from "../components/component.ts";
import { readSettings, type Substituter } from "../components/read-settings.ts";
import type { Registry } from "../components/registry.ts";
import type { ElementNode, Origin } from "../graph.ts";
import type { Problem } from "../problem.ts";

interface Subject {
  name?: string;
  origin?: Origin;
}

export const problemAt = (
  node: Subject,
  kind: string,
  message: string,
  severity: Problem["severity"] = "error",
): Problem => ({ severity, kind, element: node.name, file: node.origin?.file, message });

export const isFromCvp = ({ origin }: Subject): boolean =>
  origin?.file !== undefined && !origin.file.endsWith(".ts");

/**
 * An error that only affects the calls that reach it. CVP runs such an application, so Offhook lets it be called too.
 */
export const callTimeErrorAt = (node: Subject, kind: string, message: string): Problem => ({
  ...problemAt(node, kind, message),
  ...(isFromCvp(node) && { confined: true }),
});

export const quoted = (names: readonly string[]): string => names.map((name) => `"${name}"`).join(", ");

const NAMES_SHOWN = 12;

export function namesOf(nodes: readonly ElementNode[]): string {
  const more = nodes.length > NAMES_SHOWN ? ` and ${nodes.length - NAMES_SHOWN} more` : "";
  return quoted(nodes.slice(0, NAMES_SHOWN).map(({ name }) => name)) + more;
}

/** Whether code supplies the node's configuration, in which case its base may be only a placeholder. */
export const isDynamic = (node: ElementNode): boolean => "dynamic" in node && node.dynamic !== undefined;

export const elementComponent = (node: ElementNode, registry: Registry): ElementComponent | undefined =>
  "component" in node && typeof node.component === "string"
    ? registry.find(node.kind, node.component)
    : undefined;

const UNKNOWN = Symbol("known only during a call");

const beforeAnyCall: Substituter = {
  value(text) {
    if (typeof text === "string") return text;
    throw UNKNOWN;
  },
  prompts: (config, name) =>
    config.audio
      .filter((group) => group.name === name)
      .map(({ count }) => ({ sounds: [], group: name, count })),
};

/** Calls `ask` with a node's settings. Returns undefined if the answer depends on the call. */
export function withFixedSettings<Result>(
  node: ElementNode,
  component: ElementComponent,
  ask: (settings: Record<string, unknown>) => Result,
): Result | undefined {
  if (isDynamic(node)) return undefined;
  try {
    return ask(readSettings(component.settings ?? {}, node.config, beforeAnyCall));
  } catch (error) {
    if (error === UNKNOWN) return undefined;
    throw error;
  }
}

/** Like `withFixedSettings`, but also returns undefined if a setting is wrong, which another check reports. */
export function askSettings<Result>(
  node: ElementNode,
  component: ElementComponent,
  ask: (settings: Record<string, unknown>) => Result,
): Result | undefined {
  try {
    return withFixedSettings(node, component, ask);
  } catch {
    return undefined;
  }
}
