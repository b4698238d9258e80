import type { FlowNode, NodeOptions } from "../../../api.ts";
import { schedule } from "../hours/element.ts";
import { deferringErrors, refuseUnknown, refuseUnknownOptions } from "./declared.ts";

/** `"08:30-17:00"`, a list of such spans, or `"closed"`. A span that ends earlier than it starts runs over midnight. */
type Spans = string | readonly string[];

/** The weekly hours, holidays and special days that `openingHours` takes. */
export interface OpeningHours<
  Holidays extends readonly string[] | undefined = readonly string[] | undefined,
> {
  /** By `"mon"`, `"mon-fri"` or `"sat,sun"`. A day that is not named is closed. */
  weekly: Readonly<Record<string, Spans>>;
  /** Such as `"12-25"`, `"2027-03-05"`, `"07-04 observed"`, `"last mon of may"` or `"easter-2"`. */
  holidays?: Holidays;
  /** Days, written as holidays are, that have hours of their own. They win over holidays. */
  special?: Readonly<Record<string, Spans>>;
}

function pairsOf(what: string, days: Readonly<Record<string, Spans>>): string[] {
  if (typeof days !== "object" || days === null || Array.isArray(days))
    throw new TypeError(
      `${what} gives hours by day, such as { "${what === "weekly" ? "mon-fri" : "12-24"}": "09:00-17:00" }`,
    );
  return Object.entries(days).map(([day, spans]) => `${day}=${[spans].flat().join(",") || "closed"}`);
}

/** Decides by the clock of the application's time zone. It has the exit `holiday` only if it is given holidays. */
export const openingHours = <
  Holidays extends readonly string[] | undefined = undefined,
  const Extra extends string = never,
>(
  hours: OpeningHours<Holidays>,
  options: Omit<NodeOptions<Extra>, "exits"> = {},
): FlowNode<NoInfer<"open" | "closed" | (Holidays extends undefined ? never : "holiday") | Extra>> =>
  deferringErrors(() => {
    refuseUnknown("its hours", hours, ["weekly", "holidays", "special"]);
    refuseUnknownOptions(options, []);
    const { weekly, holidays, special = {} } = hours;
    const settings = {
      weekly: pairsOf("weekly", weekly),
      holiday: holidays,
      special: pairsOf("special", special),
    };
    const node = schedule(settings, options);
    return { ...node, exits: node.exits.filter((exit) => holidays !== undefined || exit !== "holiday") };
  });
