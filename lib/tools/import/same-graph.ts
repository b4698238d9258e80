// Whether two graphs make the same application.

import { isDeepStrictEqual } from "node:util";
import type { AudioGroup } from "../../core/flow/audio.ts";
import type { Role } from "../../core/flow/components/component.ts";
import { givenValues } from "../../core/flow/components/read-settings.ts";
import { type ElementNode, type Flow, type Graph, isFromData, type Source } from "../../core/flow/graph.ts";
import { mapValues, own } from "../../core/flow/record.ts";
import { calledIn, readCalled, subflowsRead } from "../../cvp/read/subflows.ts";
import { declaredConfig, formatsOf, isDefault, scalar } from "./defaults.ts";
import { staleExits } from "./exits.ts";
import type { Library } from "./library.ts";
import { keptLoggers } from "./loggers.ts";

const byName = <Item extends { name: string }>(items: readonly Item[] = []): Item[] =>
  items.toSorted((a, b) => Number(a.name > b.name) - Number(a.name < b.name));

/**
 * The graph without the details that make no difference to a call: origins, the order of what is found by name,
 * aliases of components and settings, defaults, the spelling of values, Cisco's own loggers, subflows that nothing
 * calls, and wires from exits that do not exist.
 */
function normalised(flow: Flow, library: Library): unknown {
  const { registry } = library;
  const canonical = (role: Role, source: Source | undefined) => {
    const fromData = source !== undefined && isFromData(source) ? { className: source.className } : undefined;
    const found =
      typeof source === "string" || (source && fromData) ? registry.find(role, source) : undefined;
    return (
      (found && "javaClass" in found ? found.javaClass : undefined) ??
      found?.name ??
      (found ? source : (fromData ?? source))
    );
  };
  const group = ({ items, ...rest }: AudioGroup) => ({
    ...rest,
    items: items.map((item) => {
      const formats = item.kind === "smart" && formatsOf(item, registry);
      if (!formats) return item;
      const fileset = item.recorded?.fileset ?? formats.fileset;
      return { ...item, ...formats, recorded: item.recorded && { ...item.recorded, fileset } };
    }),
  });
  const node = (original: ElementNode) => {
    const element = "component" in original ? original : undefined;
    const declared = element && registry.find(element.kind, element.component)?.settings;
    const config = declaredConfig(original, declared);
    const settings = mapValues(config.settings, (written, name) => {
      const setting = own(declared, name);
      if (!setting) return written;
      const values = givenValues(config, name);
      if (values.length === 0 || isDefault(setting, values)) return undefined;
      return values.map((text) => (typeof text === "string" ? scalar(setting, text) : undefined) ?? text);
    });
    const stale = staleExits(original, registry);
    return {
      ...original,
      origin: undefined,
      component: element && canonical(element.kind, element.component),
      dynamic: element?.dynamic && {
        ...element.dynamic,
        source: canonical("config", element.dynamic.source),
      },
      rules:
        "rules" in original
          ? original.rules.map((rule) => (rule.tests.length === 1 ? { ...rule, join: "and" } : rule))
          : [],
      config: {
        ...config,
        settings,
        audio: byName(config.audio).map(group),
        hotlinks: byName(config.hotlinks),
      },
      exits: mapValues(original.exits, (target, exit) => (stale.includes(exit) ? undefined : target)),
    };
  };
  const graph = ({ start, elements }: Graph) => ({
    start,
    elements: Object.fromEntries(elements.map((one) => [one.name, node(one)])),
  });
  const { onCallStart } = flow;
  const called = subflowsRead(readCalled(calledIn(flow.main.elements), (name) => own(flow.subflows, name)));
  return JSON.parse(
    JSON.stringify({
      ...flow,
      origin: undefined,
      main: graph(flow.main),
      subflows: mapValues(called, graph),
      hotlinks: byName(flow.hotlinks).map((link) => ({ ...link, origin: undefined })),
      hotevents: byName(flow.hotevents).map((one) => ({
        ...one,
        origin: undefined,
        component: canonical("hotevent", one.component),
      })),
      onCallStart: onCallStart && { ...onCallStart, source: canonical("callStart", onCallStart.source) },
      onCallEnd: canonical("callEnd", flow.onCallEnd),
      onAppStart: flow.onAppStart.map((hook) => ({
        ...hook,
        component: canonical("appStart", hook.component),
      })),
      onAppEnd: flow.onAppEnd.map((name) => canonical("appEnd", name)),
      loggers: byName(keptLoggers(flow.loggers, library)).map((use) => ({
        ...use,
        component: canonical("logger", use.component),
      })),
    }),
  );
}

function differences(source: unknown, imported: unknown, path: string): string[] {
  if (isDeepStrictEqual(source, imported)) return [];
  if (typeof source !== "object" || typeof imported !== "object" || !source || !imported)
    return [
      `${path} was ${JSON.stringify(source) ?? "absent"} and is ${JSON.stringify(imported) ?? "absent"}`,
    ];
  const parts = [source, imported] as Record<string, unknown>[];
  return [...new Set(parts.flatMap(Object.keys))].flatMap((key) =>
    differences(own(parts[0], key), own(parts[1], key), path ? `${path}.${key}` : key),
  );
}

/** A line on each place where the graphs differ. The library's registry has the imported application's code. */
export const graphDifferences = (source: Flow, imported: Flow, library: Library): string[] =>
  differences(normalised(source, library), normalised(imported, library), "");
