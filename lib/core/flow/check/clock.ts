// Lambda's clock shows UTC, so opening hours that are right on a developer's machine can be wrong in production.
import { type ElementNode, type Flow, nodesOf } from "../graph.ts";
import type { Problem } from "../problem.ts";
import { type Term, termsIn } from "../text.ts";
import { namesOf } from "./nodes.ts";

const DATES_IN_SCRIPT =
  /\b(?:Date|\w*Calendar|\w*DateFormat|DateTimeUtil|(?:Local|Zoned)(?:Date|Time)\w*)\s*[.(]|\bnew\s+Date\b/;

const isClockTerm = (term: Term): boolean =>
  term.term === "call"
    ? term.field === "start_date" || term.field === "start_time"
    : ["time", "userTime", "aniLastCall", "pastCallTime"].includes(term.term);

const runsScriptWithDates = (node: ElementNode): boolean =>
  "component" in node &&
  typeof node.component === "string" &&
  /Set ?Value/.test(node.component) &&
  DATES_IN_SCRIPT.test(JSON.stringify(node.config.settings).replaceAll(/\\[nt]/g, " "));

/**
 * A warning if the flow reads the date or time while it has no zone.
 * @param classes the Java classes of the flow that read the clock.
 */
export function clockWithoutZone(flow: Flow, classes: readonly string[] = []): Problem[] {
  if (flow.settings.timeZone) return [];
  const readers = nodesOf(flow).filter(
    (node) =>
      termsIn(node).some(isClockTerm) ||
      runsScriptWithDates(node) ||
      ("component" in node && node.component === "Opening_Hours"),
  );
  const places = [
    namesOf(readers),
    classes.length > 0 && `Java such as ${classes.slice(0, 3).join(", ")}`,
  ].filter(Boolean);
  if (places.length === 0) return [];
  const message =
    `${flow.name} reads the date or time in ${places.join(" and ")}, and no time zone is named, so on Lambda it reads UTC; ` +
    "set the param timeZone, or export timeZone from its components.ts";
  return [{ severity: "warning", kind: "time-zone", file: flow.origin?.file, message }];
}
