// Hands a call's events to its trace and its loggers.
import { withoutSecrets } from "../../core/engine/secrets.ts";
import type { CallState } from "../../core/engine/state.ts";
import type { Host } from "../host/host.ts";
import type { Recipient } from "../host/loggers.ts";
import { CrashError, MAX_ATTEMPTS } from "../store/attempts.ts";
import type { Delivered } from "../store/deliveries.ts";

/**
 * Notes each recipient before and after it runs, so that one which crashes the worker is identified and then skipped.
 */
async function oneAtATime(
  host: Host,
  { id, eventCount }: CallState,
  recipients: readonly Recipient[],
  { served, scratch }: Delivered,
): Promise<void> {
  for (const { name, run } of recipients) {
    if (served(name, eventCount)) continue;
    await host.deliveries.noteBegun(id, name, eventCount);
    await run();
    await host.deliveries.noteServed(id, name, eventCount, scratch);
  }
}

/** Delivers the events that have not been delivered. */
export async function deliver(host: Host, state: CallState, attempt: number): Promise<void> {
  const { id, eventCount } = state;
  const delivered = await host.deliveries.of(id);
  if (eventCount <= delivered.number) return;
  const events = state.events.filter(({ number }) => number > delivered.number);
  const { traceDays } = host.settings;
  if (traceDays > 0) await host.traces.add(state, events, traceDays);
  const call = await host.open(withoutSecrets(state), () => 0);
  const recipients = host.loggers.recipients(call, events, delivered.scratch).filter(({ name, what }) => {
    if (!delivered.crashed(name)) return true;
    host.reportCrash(`${what} is skipped for call ${state.sessionId}`, new CrashError());
    return false;
  });
  if (attempt < MAX_ATTEMPTS) await Promise.all(recipients.map(({ run }) => run()));
  else await oneAtATime(host, state, recipients, delivered);
  await host.deliveries.mark(id, eventCount, state.finished ? {} : delivered.scratch);
}
