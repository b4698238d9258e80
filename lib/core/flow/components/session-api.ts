// The Session API and the Global API: what each kind of component may do. The engine implements them.

import type { Dialog } from "../../vxml/page.ts";
import type { AppSettings, CallSettings, DataType, RootContent } from "../graph.ts";
import type { Json } from "../json.ts";
import type { Text } from "../text.ts";
import type { Readable, Writable } from "../variable.ts";
import type { Users } from "./users.ts";

export interface SharedDataReader {
  get<Value extends Json = Json>(name: string): Promise<Value | undefined>;
}

/** Data that outlives calls and is the same on every instance. */
export interface SharedData extends SharedDataReader {
  set(name: string, value: Json): Promise<void>;
  delete(name: string): Promise<void>;
  /** Atomic: `change` runs again if another call wrote first, so it must have no effects of its own. */
  update<Value extends Json>(name: string, change: (current: Value | undefined) => Value): Promise<Value>;
  /** Adds to a number that starts at 0, atomically, and gives the sum. */
  increment(name: string, by?: number): Promise<number>;
}

export interface GlobalApi {
  readonly application: string;
  readonly applicationData: SharedData;
  readonly globalData: SharedData;
}

export interface DataReader {
  /** A copy: to change the stored value, set it again. */
  get<Value extends Json = Json>(name: string): Value | undefined;
  all(): Record<string, Json>;
}

export interface Data extends DataReader {
  /** Throws if JSON cannot hold the value. */
  set(name: string, value: Json): void;
  delete(name: string): void;
}

export interface ElementDatum {
  value: string;
  type: DataType;
  log: boolean;
  anyCase?: true;
}

export interface Visit {
  element: string;
  /** Empty while the element runs, and if it was cut short. */
  exit: string;
}

export const END_HOWS = ["hangup", "disconnect", "app_session_complete", "call_transfer"] as const;
export const END_RESULTS = ["normal", "error", "timeout", "invalidated", "suspended", "max_ports"] as const;

export type EndHow = (typeof END_HOWS)[number] | `application_transfer:${string}`;
export type EndResult = (typeof END_RESULTS)[number];

export interface Ending {
  how: EndHow;
  result: EndResult;
  /** When the caller's part ended, in epoch milliseconds. */
  at: number;
}

/** `unknown`: the code ran out of time or its instance died, so the backend may or may not have acted. */
export type BackendOutcome = "done" | "failed" | "unknown";

/** One run of code that is slow or reaches a backend. Code that never began has none. */
export interface BackendRun {
  element: string;
  /** The idempotency key that the code was given. */
  key: string;
  outcome: BackendOutcome;
  /** The exit that an action or a decision gave. */
  exit?: string;
}

/** What any component may read. Telephony values that the gateway did not send are `NA`. */
export interface CallInfo {
  /** The id in the logs. It cannot be used to drive the call. */
  readonly sessionId: string;
  readonly application: string;
  readonly ani: string;
  readonly areaCode: string;
  readonly exchange: string;
  readonly dnis: string;
  readonly uui: string;
  readonly iidigits: string;
  /** The application that transferred to this one or invoked it. */
  readonly source: string | undefined;
  readonly uid: number | undefined;
  readonly startedAt: Date;
  /** The application's settings, with this call's changes. */
  readonly settings: Readonly<AppSettings>;
  /** In order. A very long call keeps its first 50 and last 150 visits; `visits` counts them all. */
  readonly history: readonly Visit[];
  readonly flags: readonly string[];
  readonly session: DataReader;
  /** A copy of a variable's value, or of one of its fields. */
  get<Value>(variable: Readable<Value>): Value | undefined;
  now(): Date;
  visits(element: string, exit?: string): number;
  elementData(element: string, variable?: string): string | undefined;
  allElementData(): Record<string, Record<string, ElementDatum>>;
}

/** The Session API as a logger sees it. Only the logger's scratch data can be changed. */
export interface LoggerCall extends CallInfo {
  readonly applicationData: SharedDataReader;
  readonly globalData: SharedDataReader;
  /** This logger instance's own data about this call. It lasts from one delivery to the next, until the call ends. */
  readonly scratch: Data;
  /** Element data as it stood just after one of the events that are being delivered. */
  elementDataAt(event: { number: number }): Record<string, Record<string, ElementDatum>>;
}

export interface ComponentCall extends CallInfo, GlobalApi {
  readonly session: Data;
  /** The user database that the application names. */
  readonly users: Users;
  /** Throws if JSON cannot hold the value. */
  set<Value>(variable: Writable<Value>, value: NoInfer<Value>): void;
  substitute(text: Text): string;
  log(name: string, value: string | number | boolean): void;
  warn(message: string): void;
  change(settings: Partial<CallSettings>): void;
  /** From here on, logs show `*****` wherever this text would stand. */
  keepSecret(text: string): void;
}

export interface BackgroundCall extends ComponentCall {
  setUid(uid: number): void;
}

/** The Session API as a call start action sees it. */
export interface StartCall extends BackgroundCall {
  setGateway(adapter: string): void;
  changeRoot(change: (root: RootContent) => RootContent): void;
}

/** The Session API as a call end action sees it. */
export interface EndCall extends BackgroundCall {
  readonly ending: Ending;
  /** The last 100, including any that the caller hung up on. */
  readonly backendRuns: readonly BackendRun[];
  /** The page that a browser gets after either side hung up: a dialog, or a whole document as text. */
  setFinalPage(page: Dialog | string): void;
}

export interface DataOptions {
  /** Whether the activity log shows it. It does unless this is `false`. */
  log?: boolean;
  /** Logged as `<name>_secureLogging,*****`. */
  masked?: boolean;
  type?: DataType;
  /** Its name is matched in any case, as a database column's is. */
  anyCase?: boolean;
}

/** The Session API as an element or a dynamic configuration sees it. */
export interface ElementCall extends ComponentCall {
  setUid(uid: number): void;
  /** The running element's name in the flow. */
  readonly element: string;
  /** Variables of the running flow or subflow. */
  readonly local: Data;
  setData(name: string, value: string | number | boolean, options?: DataOptions): void;
  /** Removes all of the running element's data. */
  clearData(): void;
  /** Triggers a flag that bears the element's name. */
  flag(): void;
  /** Ends the session once this component has finished. */
  invalidate(): void;
}

/** The function's environment variables, with each secret's value in place of its name. */
export type Environment = Readonly<Record<string, string | undefined>>;

export interface Context<Call> {
  readonly call: Call;
  /** The same on every attempt at this step. Give it to a backend as an idempotency key. */
  readonly key: string;
  /** Aborted when the caller can wait no longer. */
  readonly signal: AbortSignal;
  readonly env: Environment;
}

/** What an application's start and end hooks get. */
export interface AppContext extends GlobalApi, Omit<Context<never>, "call"> {
  /** Tells this deployment of the application from any other. */
  readonly version: string;
  /** The user database that the application names. */
  readonly users: Users;
}
