// The function behind the queue: it runs end actions and loggers, so that no caller waits for them.
import type { Context, SQSBatchResponse, SQSEvent } from "aws-lambda";
import type { Call } from "../engine/call.ts";
import { finishCall } from "../engine/end.ts";
import type { CallState } from "../engine/state.ts";
import type { Host } from "./host.ts";
import { holding } from "./lease.ts";
import { type Job, readJob } from "./queue.ts";

const END_ACTION_MS = 20_000;
/** An end action and then the loggers. A job is not begun with less. */
const JOB_MS = 35_000;

async function deliver(host: Host, call: Call): Promise<void> {
  const { id, events, eventCount } = call.state;
  const seen = await host.calls.delivered(id);
  if (eventCount <= seen) return;
  await host.loggers.deliver(
    call,
    events.filter(({ number }) => number > seen),
  );
  await host.calls.markDelivered(id, eventCount);
}

const open = (host: Host, state: CallState): Promise<Call> => host.open(state, () => END_ACTION_MS);

async function finish(host: Host, id: string): Promise<void> {
  // Without the claim, the end is done or in other hands, and the sweeper comes back if those fail.
  const claim = await host.calls.claimEnd(id);
  if (!claim) return;
  await holding(host, claim, async () => {
    const call = await open(host, claim.record.state() as CallState);
    if (!call.state.finished) {
      await finishCall(call);
      // What the end action added to the data is no longer needed, and might not fit.
      const done = {
        ...(claim.record.state() as CallState),
        events: call.state.events,
        eventCount: call.state.eventCount,
        finished: true,
      };
      if (call.flow.onCallEnd !== undefined && !(await host.calls.saveFinished(claim, done))) return;
    }
    await deliver(host, call);
    await host.calls.markEnded(claim);
  });
}

const perform = async (host: Host, job: Job): Promise<void> =>
  job.kind === "end" ? finish(host, job.id) : deliver(host, await open(host, job.state));

export const workerHandler =
  (host: Host) =>
  async ({ Records }: SQSEvent, context: Context): Promise<SQSBatchResponse> => {
    const failed: string[] = [];
    const groups = new Map<string | undefined, typeof Records>();
    for (const record of Records) {
      const group = record.attributes.MessageGroupId;
      groups.set(group, [...(groups.get(group) ?? []), record]);
    }
    await Promise.all(
      [...groups.values()].map(async (records) => {
        for (const [index, { body, messageId }] of records.entries()) {
          try {
            if (index > 0 && context.getRemainingTimeInMillis() < JOB_MS)
              throw new Error("too little time is left");
            await perform(host, readJob(body));
          } catch (error) {
            host.report(`message ${messageId} goes back to the queue`, error);
            // The call's later messages go back too, to keep its order.
            failed.push(...records.slice(index).map((record) => record.messageId));
            return;
          }
        }
      }),
    );
    return { batchItemFailures: failed.map((itemIdentifier) => ({ itemIdentifier })) };
  };
