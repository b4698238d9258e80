// Substitution: text with terms that take their values during a call.
import type { UserField } from "./components/users.ts";

export const CALL_FIELDS = [
  "ani",
  "dnis",
  "uui",
  "iidigits",
  "areacode",
  "exchange",
  "source",
  "appname",
  "duration",
  "language",
  "encoding",
  "start_date",
  "start_time",
] as const;
export type CallField = (typeof CALL_FIELDS)[number];

export const TIME_FIELDS = ["hour_of_day", "minute", "day_of_month", "month", "day_of_week", "year"] as const;
export type TimeField = (typeof TIME_FIELDS)[number];

/** A fixed instant in ISO 8601, or one counted back from now. */
export type Moment = { at: string } | { agoMs: number };

export interface HistoryFilter {
  /** Only this user's calls. An error while the call has no user. */
  caller?: boolean;
  /** Only calls from this number; `true` is the caller's own. */
  ani?: string | true;
  start?: Moment;
  end?: Moment;
  flags?: readonly string[];
}

/** The terms that need the user database. */
export type UserTerm =
  | { term: "user"; field: UserField }
  | { term: "userTime"; of: "created" | "modified" | "last_call"; field: TimeField }
  | { term: "aniCalls" }
  | { term: "aniLastCall"; field: TimeField }
  | { term: "calledFromAni" }
  | { term: "pastCalls"; filter: HistoryFilter }
  | { term: "pastCallTime"; of: "first" | "last"; field: TimeField; filter: HistoryFilter };

export type Term =
  /** `path` leads to a field inside the data. */
  | { term: "session"; name: string; path?: readonly string[] }
  | { term: "element"; element: string; variable: string }
  | { term: "local"; name: string }
  | { term: "call"; field: CallField }
  | { term: "time"; of: "current" | "call_start"; field: TimeField }
  /** `n` counts from 1, or back from -1. */
  | { term: "nthElement" | "nthExit"; n: number }
  | { term: "visits"; element: string; exit?: string }
  | UserTerm;

/** Text that is constant, or that has terms whose values are filled in during the call. */
export type Text = string | Term | { parts: readonly (string | Term)[] };

export const partsOf = (text: Text): readonly (string | Term)[] =>
  typeof text === "object" && "parts" in text ? text.parts : [text];

/** Joins pieces into their one shortest form, so that equal texts compare equal. */
export function joinText(pieces: readonly Text[]): Text {
  const parts: (string | Term)[] = [];
  for (const part of pieces.flatMap(partsOf)) {
    const last = parts.at(-1);
    if (typeof part === "string" && typeof last === "string") parts[parts.length - 1] = last + part;
    else if (part !== "") parts.push(part);
  }
  return parts.length > 1 ? { parts } : (parts[0] ?? "");
}

/**
 * Joins constant text, variables and terms into one setting or URL, as in `` text`Hello ${term.session("name")}`
 * ``.
 */
export const text = (strings: TemplateStringsArray, ...values: (Text | number)[]): Text =>
  joinText(
    strings.flatMap((piece, index) => {
      const value = values[index] ?? "";
      return [piece, typeof value === "number" ? String(value) : value];
    }),
  );

/** A setting or property may be called "term" too, so the value must name a real kind of term. */
const isTerm = (value: object): value is Term =>
  "term" in value && typeof value.term === "string" && Object.hasOwn(term, value.term);

export function isText(value: unknown): value is Text {
  if (typeof value !== "object" || value === null) return typeof value === "string";
  return "parts" in value ? Array.isArray(value.parts) && value.parts.every(isText) : isTerm(value);
}

/** Every term anywhere inside a part of the graph. */
export function termsIn(value: unknown): Term[] {
  if (typeof value !== "object" || value === null) return [];
  return isTerm(value) ? [value] : Object.values(value).flatMap(termsIn);
}

/**
 * Makes terms, which stand for values that are known only during a call, such as session data or the caller's
 * number.
 */
export const term = {
  session: (name: string): Term => ({ term: "session", name }),
  element: (element: string, variable = "value"): Term => ({ term: "element", element, variable }),
  local: (name: string): Term => ({ term: "local", name }),
  call: (field: CallField): Term => ({ term: "call", field }),
  time: (field: TimeField, of: "current" | "call_start" = "current"): Term => ({ term: "time", of, field }),
  nthElement: (n: number): Term => ({ term: "nthElement", n }),
  nthExit: (n: number): Term => ({ term: "nthExit", n }),
  visits: (element: string, exit?: string): Term => ({ term: "visits", element, exit }),
  user: (field: UserField): Term => ({ term: "user", field }),
  userTime: (of: "created" | "modified" | "last_call", field: TimeField): Term => ({
    term: "userTime",
    of,
    field,
  }),
  aniCalls: (): Term => ({ term: "aniCalls" }),
  aniLastCall: (field: TimeField): Term => ({ term: "aniLastCall", field }),
  calledFromAni: (): Term => ({ term: "calledFromAni" }),
  pastCalls: (filter: HistoryFilter = {}): Term => ({ term: "pastCalls", filter }),
  pastCallTime: (of: "first" | "last", field: TimeField, filter: HistoryFilter = {}): Term => ({
    term: "pastCallTime",
    of,
    field,
    filter,
  }),
};

const USER_TERMS = new Set([
  "user",
  "userTime",
  "aniCalls",
  "aniLastCall",
  "calledFromAni",
  "pastCalls",
  "pastCallTime",
]);

export const isUserTerm = (candidate: Term): candidate is UserTerm => USER_TERMS.has(candidate.term);
