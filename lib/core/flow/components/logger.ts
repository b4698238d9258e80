// The logger API. Loggers run in the worker, so none can keep a caller waiting.

import type { Json } from "../json.ts";
import type { AdminEvent, CallEvent, ErrorEvent, EventType } from "./events.ts";
import type { CallInfo, Environment, LoggerCall } from "./session-api.ts";

export interface LoggerContext {
  /** The instance's name, which is also its log folder's. */
  readonly name: string;
  readonly application: string;
  readonly config: Json | undefined;
  readonly timeZone: string | undefined;
  readonly env: Environment;
  /** Appends to a file in the instance's folder, or on Lambda to CloudWatch Logs. */
  write(file: string, text: string): Promise<void>;
}

export interface RunningLogger {
  /** Events of one call, in order. `call` is as it stood when they left it, but for `elementDataAt`. */
  log(events: readonly CallEvent[], call: LoggerCall, signal: AbortSignal): unknown;
  admin?(event: AdminEvent, signal: AbortSignal): unknown;
  /** Called when a local stack stops. Lambda can stop without warning. */
  destroy?(): unknown;
}

export interface Logger {
  role: "logger";
  name?: string;
  description?: string;
  javaClass?: string;
  unported?: boolean;
  /** The events that it wants. Without this, all but `request`. */
  events?: readonly EventType[];
  /** Have events leave on each turn, not only as they pile up and when the call ends. */
  eachTurn?: boolean;
  /** Its folder is shared by all applications. */
  serverWide?: boolean;
  /** Runs once in each worker instance, before the first event. */
  initialize(context: LoggerContext): RunningLogger | Promise<RunningLogger>;
}

/** Declares a logger, which receives the events of calls in the worker. */
export const logger = (definition: Omit<Logger, "role">): Logger => ({ role: "logger", ...definition });

/** A named use of a logger. One logger may be used twice. */
export interface LoggerUse {
  name: string;
  logger: Logger;
  config?: Json;
}

export interface ErrorNotification {
  role: "errorNotification";
  name?: string;
  javaClass?: string;
  notify(context: { error: ErrorEvent; call: CallInfo; signal: AbortSignal; env: Environment }): unknown;
}

/** Declares code that is told of each error that no event handler took. It cannot alter the call. */
export const errorNotification = (notify: ErrorNotification["notify"]): ErrorNotification => ({
  role: "errorNotification",
  notify,
});

export const wants = ({ events }: Logger, type: EventType): boolean =>
  events?.includes(type) ?? type !== "request";
