// The parts of a plan that can be set to a value: an input, a parameter, a number, the clock, a stand-in's data.
import { own } from "../../core/flow/record.ts";
import type { CallField, TimeField } from "../../core/flow/text.ts";
import { stepEntering } from "./moves.ts";
import type { Choice, Plan } from "./plan.ts";

export interface Lever {
  /** The same for every term that it feeds. */
  key: string;
  ofStandIn?: boolean;
  accepts(value: string | undefined): boolean;
  set(plan: Plan, value: string | undefined): void;
}

export const USUAL_NUMBERS = { ani: "2025550142", dnis: "8005550100" };

const TIME_RANGES: Record<TimeField, [least: number, most: number]> = {
  minute: [0, 59],
  hour_of_day: [0, 23],
  day_of_week: [1, 7],
  day_of_month: [1, 31],
  month: [1, 12],
  year: [1971, 2100],
};

export const clockLever = (field: TimeField): Lever => ({
  key: `clock ${field}`,
  accepts: (value = "") =>
    /^(?:0|[1-9]\d*)$/.test(value) &&
    Number(value) >= TIME_RANGES[field][0] &&
    Number(value) <= TIME_RANGES[field][1],
  set(plan, value) {
    plan.clock = { ...plan.clock, [field]: Number(value) };
  },
});

/** For a term that writes several fields of the clock side by side, as `0930` does. */
const clockTextLever = (key: string, pattern: RegExp, fields: readonly TimeField[]): Lever => {
  const partsOf = (value = ""): string[] =>
    fields.map((_, index) => String(Number(pattern.exec(value)?.[index + 1])));
  return {
    key,
    accepts: (value) => fields.every((field, index) => clockLever(field).accepts(partsOf(value)[index])),
    set(plan, value) {
      for (const [index, field] of fields.entries()) clockLever(field).set(plan, partsOf(value)[index]);
    },
  };
};

export const parameterLever = (name: string): Lever => ({
  key: `parameter ${name}`,
  accepts: () => true,
  set(plan, value) {
    if (value === undefined) delete plan.parameters[name];
    else plan.parameters[name] = value;
  },
});

export const numberLever = (key: "ani" | "dnis"): Lever => ({
  key,
  accepts: (value) => Boolean(value),
  set(plan, value) {
    plan[key] = value;
  },
});

const aniPartLever = (key: string, start: number): Lever => ({
  key,
  accepts: (value = "") => /^\d{3}$/.test(value),
  set(plan, value) {
    const ani = plan.ani?.length === 10 ? plan.ani : USUAL_NUMBERS.ani;
    plan.ani = ani.slice(0, start) + value + ani.slice(start + 3);
  },
});

export const CALL_LEVERS: Partial<Record<CallField, Lever>> = {
  ani: numberLever("ani"),
  dnis: numberLever("dnis"),
  areacode: aniPartLever("areacode", 0),
  exchange: aniPartLever("exchange", 3),
  uui: parameterLever("_uui"),
  iidigits: parameterLever("_iidigits"),
  start_time: clockTextLever("start_time", /^(\d\d)(\d\d)$/, ["hour_of_day", "minute"]),
  start_date: clockTextLever("start_date", /^(\d\d)(\d\d)(\d{4})$/, ["month", "day_of_month", "year"]),
};

export const inputLever = ({ key, question }: Choice): Lever => ({
  key,
  accepts: (value = "") => question !== undefined && stepEntering(value, question) !== undefined,
  set(plan, value = "") {
    plan.moves[key] = (question && stepEntering(value, question)) ?? "silence";
  },
});

export type Scope = "data" | "session" | "local";

/** A copy of `whole` with the value at the end of the path. */
function withField(whole: unknown, [key, ...rest]: readonly string[], value: string | undefined): unknown {
  if (key === undefined) return value;
  const record = typeof whole === "object" && whole !== null ? (whole as Record<string, unknown>) : {};
  return { ...record, [key]: withField(own(record, key), rest, value) };
}

/** @param path leads to a field of a variable. */
export const standInLever = (
  { key }: Choice,
  scope: Scope,
  name: string,
  path: readonly string[] = [],
): Lever => ({
  key: [key, scope, name, ...path].join(" "),
  ofStandIn: true,
  accepts: () => true,
  set(plan, value) {
    plan.data[key] = {
      ...plan.data[key],
      [scope]: withField(plan.data[key]?.[scope], [name, ...path], value),
    };
  },
});
