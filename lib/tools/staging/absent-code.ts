// Leaves out the absent code that is no element, for which a call has no exit to choose.
import { builtIns, type Deployed } from "../../aws/index.ts";
import type { AudioItem } from "../../core/flow/audio.ts";
import { STOCK_LOGGER } from "../../core/flow/check/components.ts";
import type { Role } from "../../core/flow/components/component.ts";
import { Registry } from "../../core/flow/components/registry.ts";
import type { Flow, Graph, LoggerInstance, Source } from "../../core/flow/graph.ts";
import { mapValues } from "../../core/flow/record.ts";
import { reasonInCode } from "../replay/reasons.ts";

const PLACEHOLDER: AudioItem = { kind: "static", speech: ["something"] };

export const isAbsent = (registry: Registry, role: Role, source: Source | undefined): boolean =>
  source !== undefined && reasonInCode(registry, role, source) === "unported";

export const hasSayType = (registry: Registry, type: string): boolean =>
  registry.sayTypes(type).some(({ unported }) => !unported);

/** The flow says "something" in place of each item that cannot be said. */
export function withPlaceholders(flow: Flow, canSay: (item: AudioItem) => boolean): Flow {
  const replaced = (graph: Graph): Graph => ({
    ...graph,
    elements: graph.elements.map((node) => {
      const audio = node.config.audio.map((group) => ({
        ...group,
        items: group.items.map((item) => (canSay(item) ? item : PLACEHOLDER)),
      }));
      return { ...node, config: { ...node.config, audio } };
    }),
  });
  return { ...flow, main: replaced(flow.main), subflows: mapValues(flow.subflows, replaced) };
}

/** Gives the same object back if it lacks no hotevent, logger, end action, error class or Say It Smart type. */
export function withoutAbsentCode(deployed: Deployed): Deployed {
  const { flow, code } = deployed;
  const registry = new Registry(code, builtIns);
  const present = <Named extends Source>(role: Role, source: Named | undefined): Named | undefined =>
    isAbsent(registry, role, source) ? undefined : source;
  const canLog = ({ component }: LoggerInstance): boolean =>
    STOCK_LOGGER.test(component) || !isAbsent(registry, "logger", component);
  const rest: Flow = {
    ...withPlaceholders(flow, (item) => item.kind !== "smart" || hasSayType(registry, item.type)),
    hotevents: flow.hotevents.filter(({ component }) => present("hotevent", component)),
    onCallEnd: present("callEnd", flow.onCallEnd),
    onAppStart: flow.onAppStart.filter(({ component }) => present("appStart", component)),
    onAppEnd: flow.onAppEnd.filter((component) => present("appEnd", component)),
    loggers: flow.loggers.filter(canLog),
    global: flow.global && {
      ...flow.global,
      errorClass: present("errorNotification", flow.global.errorClass),
      loggers: flow.global.loggers.filter(canLog),
    },
  };
  return JSON.stringify(rest) === JSON.stringify(flow) ? deployed : { ...deployed, flow: rest };
}
