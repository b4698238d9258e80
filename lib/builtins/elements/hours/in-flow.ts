// An Opening Hours element as it stands in a stored flow, for the tools that look at one outside a call.
import type { FlowNode } from "../../../api.ts";
import { schedule } from "./element.ts";
import { type Timetable, timetableOf } from "./timetable.ts";

type StoredNode = Pick<FlowNode, "config"> & { component?: unknown; dynamic?: unknown };

export const isOpeningHours = (node: StoredNode): boolean => node.component === schedule.component.name;

/** Returns undefined for another kind of node, or for one whose hours come from code. */
export function timetableAt(node: StoredNode): Timetable | undefined {
  if (!isOpeningHours(node) || node.dynamic) return undefined;
  const values = (name: string): string[] => (node.config.settings[name] ?? []).map(String).filter(Boolean);
  return timetableOf({ weekly: values("weekly"), holiday: values("holiday"), special: values("special") });
}
