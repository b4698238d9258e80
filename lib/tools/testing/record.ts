// What the server tells of one call: its events and log lines, across transfers and invocations.

import { activityLines } from "../../builtins/loggers/activity.ts";
import { type CallEvent, isError } from "../../core/flow/components/events.ts";
import type { CallInfo } from "../../core/flow/components/session-api.ts";
import type { Json } from "../../core/flow/json.ts";

export class CallRecord {
  readonly events: CallEvent[] = [];
  readonly lines: string[] = [];
  /** What went wrong and was taken by no handler. */
  readonly errors: string[] = [];
  session: Record<string, Json> = {};

  add(events: readonly CallEvent[], call: CallInfo): void {
    this.events.push(...events);
    this.lines.push(...activityLines(events, call, {}));
    this.session = call.session.all();
    for (const { handled, element, event, message } of events.filter(isError)) {
      const parts = [element !== undefined && `element "${element}"`, event, message];
      if (!handled) this.errors.push(parts.filter(Boolean).join(": "));
    }
  }
}
