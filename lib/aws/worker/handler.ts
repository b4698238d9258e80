// The function behind the queue: it runs whatever no caller should wait in silence for.
import type { Context, SQSBatchResponse, SQSEvent } from "aws-lambda";
import type { Host } from "../host/host.ts";
import { performHooks } from "../host/lifecycle.ts";
import { type Job, readJob } from "../host/queue.ts";
import { performWork } from "../host/work.ts";
import { deliver, finish } from "./ending.ts";

/** The elements after a hang-up, the end action and then the loggers. A group's next job is not begun with less. */
const JOB_MS = 55_000;

async function perform(host: Host, job: Job): Promise<void> {
  switch (job.kind) {
    case "events":
      return deliver(host, job.state);
    case "end":
      return finish(host, job.id);
    case "work":
      return performWork(host, job);
    case "hooks":
      return performHooks(host, job);
    case "admin":
      return host.loggers.announce(
        await host.applications.withFlow(job.application, job.flowHash),
        job.event,
      );
  }
}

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
