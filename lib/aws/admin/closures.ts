// Closing an application's lines for the day, and opening them again.
import { closuresIn, setClosed } from "../../builtins/elements/hours/closures.ts";
import { isOpeningHours, timetableAt } from "../../builtins/elements/hours/in-flow.ts";
import { Line } from "../../builtins/elements/hours/line.ts";
import { nodesOf } from "../../core/flow/graph.ts";
import type { Application } from "../host/applications.ts";
import type { Host } from "../host/host.ts";
import { sharedData } from "../store/shared-data.ts";

/** Stands in for hours that come from code, which cannot be read here. A closure then lasts for its own day. */
const UNKNOWN_HOURS = { spansOn: () => [], isHoliday: () => false };

/** @param element one Opening Hours element, or nothing for all of them. */
export async function setLinesClosed(
  host: Host,
  { name, flow }: Application,
  element: string | undefined,
  closed: boolean,
): Promise<void> {
  const lines = [
    ...new Set(
      nodesOf(flow)
        .filter(isOpeningHours)
        .map((node) => node.name),
    ),
  ];
  if (lines.length === 0)
    throw new Error(`${name} has no opening hours; offhook suspend turns its callers away`);
  if (element !== undefined && !lines.includes(element))
    throw new Error(
      `${name} has no opening hours named ${JSON.stringify(element)}; it has ${lines.join(", ")}`,
    );
  const chosen = element === undefined ? lines : [element];
  await setClosed(sharedData(host.table, name), chosen, closed ? host.now() : undefined);
}

/** The elements whose closure has not lapsed, or nothing if there are none. */
export async function closedLines(host: Host, { name, flow }: Application): Promise<string[] | undefined> {
  const lines = nodesOf(flow).filter(isOpeningHours);
  if (lines.length === 0) return undefined;
  const closures = await closuresIn(sharedData(host.table, name));
  const closed = lines.filter((node) => {
    const line = new Line(
      timetableAt(node) ?? UNKNOWN_HOURS,
      flow.settings.timeZone,
      closures.get(node.name),
    );
    return line.isClosedByOperatorAt(host.now());
  });
  return closed.length > 0 ? [...new Set(closed.map((node) => node.name))] : undefined;
}
