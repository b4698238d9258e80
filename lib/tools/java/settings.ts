// Compares each element's settings with those that its Java class declares.
import { checkConfigs } from "../../core/flow/check/config.ts";
import { Registry } from "../../core/flow/components/registry.ts";
import { type Flow, nodesOf } from "../../core/flow/graph.ts";
import type { Problem } from "../../core/flow/problem.ts";
import type { LinkedClass } from "./link.ts";

/** CVP's server enforces none of a class's settings, so all of these are warnings. */
export function settingWarnings(
  flow: Flow,
  name: string,
  { settings, moreSettings }: LinkedClass["description"],
): Problem[] {
  if (!settings) return [];
  // The built-in elements' own check does the work, on a flow of nothing but this class's elements and their settings.
  const otherSettings = moreSettings ? {} : undefined;
  const registry = new Registry({}, [{ role: "action", name, settings, otherSettings, exits: [], run() {} }]);
  const elements = nodesOf(flow).flatMap((node) =>
    "component" in node && node.component === name
      ? { ...node, kind: "action" as const, config: { settings: node.config.settings, audio: [] } }
      : [],
  );
  return checkConfigs({ ...flow, main: { ...flow.main, elements }, subflows: {} }, registry).map(
    ({ confined: _, ...problem }) => ({ ...problem, severity: "warning" }),
  );
}
