// What the console's server tells its page. Both sides compile this file, so it imports nothing.

export interface Fault {
  severity: "error" | "warning";
  text: string;
  file?: string;
  remedy?: string;
  /** The ids of the elements that it is about. */
  elements: string[];
}

export interface AppListing {
  name: string;
  /** Changes whenever there is something new to show. */
  revision: string;
  served: boolean;
  /** Why the files as they stand cannot be served. */
  refusal: string[];
}

export interface Overview {
  /** Which stack this is, for people. */
  stack: string;
  /** It has a softphone, and its applications reload. */
  local: boolean;
  apps: AppListing[];
}

export interface Section {
  title: string;
  /** `link` is the id of an element to go to. */
  rows: { name: string; value: string; link?: string }[];
}

export interface ElementView {
  id: string;
  name: string;
  type: string;
  sheet: string;
  file?: string;
  sections: Section[];
}

export interface AppView {
  /** The adapters that a call can be staged on. */
  gateways: string[];
  sheets: { id: string; title: string; subflow: boolean; size: number }[];
  elements: ElementView[];
  faults: Fault[];
}

/** A piece of SVG. */
export interface Shape {
  tag: string;
  attributes: Readonly<Record<string, string | number | boolean | undefined>>;
  children: readonly (Shape | string)[];
}

export interface Drawing {
  width: number;
  height: number;
  shape: Shape;
}

export interface CallSummary {
  sessionId: string;
  application: string;
  ani: string;
  dnis: string;
  startedAt: number;
  endedAt?: number;
  how?: string;
  result?: string;
}

/** How many calls one search gives, and how many of the latest make up the traffic. */
export const CALLS_PER_PAGE = 50;
export const CALLS_COUNTED = 500;

export interface Entry {
  kind: "prompt" | "caller" | "miss" | "data" | "note" | "warning" | "error" | "request";
  name: string;
  value: string;
  /** The name of a prompt. */
  group?: string;
  /** A request's page, or an error's stack. */
  more?: string;
}

/** One run of an element, or what happened outside any. */
export interface Stop {
  name?: string;
  /** It is what happened after the last element, in the end action. */
  closing?: boolean;
  /** The element's id, if the flow has it. */
  element?: string;
  at: number;
  exit?: string;
  entries: Entry[];
}

/** One visit to one application. */
export interface Timeline extends CallSummary {
  stops: Stop[];
}

export const MEASURES = ["visits", "hangUps", "noMatches", "noInputs", "errors"] as const;
export type Measure = (typeof MEASURES)[number];

export interface Traffic {
  calls: number;
  /** By element id. */
  elements: Record<string, Record<Measure, number> & { exits: Record<string, number> }>;
  /** What was left out of the count, and why. */
  notes: string[];
}

export interface Dial {
  application: string;
  ani: string;
  dnis: string;
  parameters: Record<string, string>;
  /** Where the call's clock starts, in ISO 8601. */
  at?: string;
  gateway?: string;
  offline?: boolean;
  /** Each `ELEMENT=EXIT` or `ELEMENT={…}`, for one visit. */
  standIns?: string[];
  /** Stop and ask where code is absent or its backend fails. */
  ask?: boolean;
  breakpoints?: Breakpoint[];
}

export interface Breakpoint {
  application: string;
  /** The element's id. */
  element: string;
}

/** A call that is stopped before an element. */
export interface Pause extends Breakpoint {
  /** `start`: the call start action is absent or failed. */
  reason: "breakpoint" | "step" | "absent" | "failed" | "start";
  name: string;
  message?: string;
  /** Those to choose from, the usual one first. */
  exits: string[];
  /** The names of its element data that the flow reads. */
  data: string[];
}

export type Value =
  string | number | boolean | null | readonly Value[] | { readonly [key: string]: Value | undefined };

export interface Resumption {
  /** After a failure, `retry` runs the code again, and `fail` leaves its error to the flow. */
  action: "continue" | "step" | "retry" | "fail";
  exit?: string;
  /** The session data to change. */
  session?: Record<string, Value>;
  /** Element data, for an element that does not run. */
  data?: Record<string, string>;
}

export interface Line {
  who: "application" | "caller" | "note" | "error";
  text: string;
  audio?: string;
}

export interface PhoneView {
  id: string;
  /** Grows with every change. */
  revision: number;
  status: "working" | "input" | "record" | "transfer" | "stopped" | "ended";
  /** While it is stopped. Secrets in the session data are masked. */
  pause?: Pause & { session: Record<string, Value> };
  /** The element that is asking keeps its input out of logs. */
  secure: boolean;
  language?: string;
  lines: Line[];
  timelines: Timeline[];
  /** Where the call is, or where it ended. */
  at?: { application: string; element: string };
  data: Section[];
}

export interface SavedTest {
  file: string;
  /** Where securely entered input was put, if there was any. */
  secretsFile?: string;
}

export interface ReportProgress {
  calls: number;
  /** From 0 to 1. */
  share?: number;
}
