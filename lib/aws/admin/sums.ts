// Sums up calls for a report. It is here instead of among the tools because the admin function runs it.
import { mapValues } from "../../core/flow/record.ts";
import { Tally, type TallyData } from "./tally.ts";

/** What a call did, in the terms of an activity log's record. */
export interface Happening {
  element: string;
  category: string;
  action: string;
  value: string;
}

/** One visit to one application, from its trace or from a log. */
export interface ReportedCall {
  /** When it began by the application's wall clock, in milliseconds as if that were UTC. */
  wallTime: number;
  /** These three are absent if it has not ended. */
  seconds?: number;
  how?: string;
  result?: string;
  happenings: readonly Happening[];
}

export const OUTCOMES = [
  "selfService",
  "transferred",
  "hungUp",
  "otherApplication",
  "failed",
  "timedOut",
  "refused",
  "unfinished",
] as const;
export type CallOutcome = (typeof OUTCOMES)[number];

export const TABLES = ["hangUps", "errors", "transfers", "flags", "paths"] as const;
export type TableName = (typeof TABLES)[number];

/** Plain JSON. The sums of two sets of calls add up to those of both. */
export interface SumsData {
  /** By `2026-03-01T09`, the calls of each outcome, in the order of `OUTCOMES`. */
  hours: Record<string, number[]>;
  /** The calls that lasted each number of seconds, rounded down by `roundedSeconds`. */
  durations: Record<string, number>;
  totalSeconds: number;
  longestSeconds: number;
  tables: Record<TableName, TallyData>;
}

const PATH_JOINT = " → ";
const PATH_STEPS = 20;
const LONGEST_NAME = 500;
const DAY_SECONDS = 86_400;
/** What a Transfer element stores as its `result` when the other party had answered. */
const CONNECTED = /^(?:far_end|near_end|maxtime|network)_disconnect$/;

/** Exact up to an hour, and by the minute up to a day. */
const roundedSeconds = (seconds: number): number =>
  seconds < 3600 ? seconds : Math.min(DAY_SECONDS, seconds - (seconds % 60));

function outcomeOf({ how, result }: ReportedCall, transferred: boolean): CallOutcome {
  if (!how) return "unfinished";
  if (result === "error") return "failed";
  if (result === "suspended" || result === "max_ports") return "refused";
  if (transferred) return "transferred";
  if (result === "timeout") return "timedOut";
  if (how === "hangup") return "hungUp";
  return how.startsWith("application_transfer") ? "otherApplication" : "selfService";
}

/** The elements that the caller heard, or all of them where a log's level leaves that out. */
function pathOf(happenings: readonly Happening[]): string[] {
  const named = (category: string): string[] =>
    happenings
      .filter((one) => one.category === category && one.element !== "")
      .map(({ element }) => element)
      .filter((element, place, all) => element !== all[place - 1]);
  const heard = named("interaction");
  return heard.length > 0 ? heard : named("enter");
}

/** The element that the end cut short. Others may run after a hang-up, but none of those speaks. */
function lastElementOf(happenings: readonly Happening[]): string | undefined {
  const heardAt = happenings.findLastIndex(({ category }) => category === "interaction");
  const cut = happenings.slice(heardAt + 1).find(({ category }) => category === "exit");
  const heard = happenings[heardAt]?.element;
  if (heard && cut?.element === heard && cut.value === "") return heard;
  return happenings.findLast(({ category }) => category === "enter")?.element;
}

export class Sums {
  readonly #transferAt: ReadonlySet<string>;
  readonly #hours = new Map<string, number[]>();
  readonly #durations = new Map<number, number>();
  readonly #tables = Object.fromEntries(TABLES.map((name) => [name, new Tally()])) as Record<
    TableName,
    Tally
  >;
  #totalSeconds = 0;
  #longestSeconds = 0;

  /** @param transferAt the elements that mean that a call goes to a person, beside those that dial. */
  constructor(transferAt: readonly string[] = []) {
    this.#transferAt = new Set(transferAt);
  }

  #transferOf({ how, happenings }: ReportedCall): string | undefined {
    const passed = happenings.findLast(({ element, category, action, value }) =>
      category === "enter"
        ? this.#transferAt.has(element)
        : category === "data" && action === "result" && CONNECTED.test(value),
    );
    return passed?.element ?? (how === "call_transfer" ? (lastElementOf(happenings) ?? "") : undefined);
  }

  #addHour(hour: string, place: number, count: number): void {
    const counts = this.#hours.get(hour) ?? OUTCOMES.map(() => 0);
    counts[place] = (counts[place] ?? 0) + count;
    this.#hours.set(hour, counts);
  }

  #addDuration(seconds: number, count: number): void {
    this.#durations.set(seconds, (this.#durations.get(seconds) ?? 0) + count);
  }

  add(call: ReportedCall): void {
    const { wallTime, seconds, happenings } = call;
    const count = (table: TableName, names: readonly string[]): void => {
      for (const name of new Set(names)) this.#tables[table].add(name.slice(0, LONGEST_NAME));
    };
    const transfer = this.#transferOf(call);
    const outcome = outcomeOf(call, transfer !== undefined);
    this.#addHour(new Date(wallTime).toISOString().slice(0, 13), OUTCOMES.indexOf(outcome), 1);
    if (seconds !== undefined) {
      this.#addDuration(roundedSeconds(seconds), 1);
      this.#totalSeconds += seconds;
      this.#longestSeconds = Math.max(this.#longestSeconds, seconds);
    }
    if (outcome === "hungUp") count("hangUps", [lastElementOf(happenings) ?? ""]);
    if (outcome === "transferred") count("transfers", [transfer ?? ""]);
    const [flags, errors]: [string[], string[]] = [[], []];
    let entered = "";
    for (const { element, category, action, value } of happenings) {
      if (category === "enter") entered = element;
      else if (category === "element" && action === "flag") flags.push(value);
      // CVP logs an element's error under no name.
      else if (category === "element" && action === "error") errors.push(element || entered);
      else if (action === "error" && (category === "start" || category === "end")) errors.push("");
    }
    count("flags", flags);
    count("errors", errors);
    if (outcome === "unfinished") return;
    const path = pathOf(happenings);
    count("paths", [
      [...path.slice(0, PATH_STEPS), ...(path.length > PATH_STEPS ? ["…"] : [])].join(PATH_JOINT),
    ]);
  }

  merge({ hours, durations, totalSeconds, longestSeconds, tables }: SumsData): void {
    for (const [hour, counts] of Object.entries(hours))
      for (const [place, count] of counts.entries()) this.#addHour(hour, place, count);
    for (const [seconds, count] of Object.entries(durations)) this.#addDuration(Number(seconds), count);
    this.#totalSeconds += totalSeconds;
    this.#longestSeconds = Math.max(this.#longestSeconds, longestSeconds);
    for (const name of TABLES) this.#tables[name].merge(tables[name]);
  }

  toJSON(): SumsData {
    return {
      hours: Object.fromEntries(this.#hours),
      durations: Object.fromEntries(this.#durations),
      totalSeconds: this.#totalSeconds,
      longestSeconds: this.#longestSeconds,
      tables: mapValues(this.#tables, (tally) => tally.toJSON()) as SumsData["tables"],
    };
  }
}
