// The function behind the queues: it runs whatever no caller should wait in silence for.
import type { Context, SQSBatchResponse, SQSEvent, SQSRecord } from "aws-lambda";
import { WORK_MS } from "../../core/engine/work/slow.ts";
import type { Host } from "../host/host.ts";
import { performHooks } from "../host/lifecycle.ts";
import { isUrgent, type Job, readJob } from "../host/queue.ts";
import { performWork } from "../host/work.ts";
import { CrashError, MAX_ATTEMPTS } from "../store/attempts.ts";
import { deliver } from "./delivery.ts";
import { finishEnd } from "./ending.ts";

/** The time that an end may need: for the elements after a hang-up, the end action and the loggers. */
const END_MS = 55_000;
const MARGIN_MS = 5000;

const receivesOf = ({ attributes }: SQSRecord): number => Number(attributes.ApproximateReceiveCount ?? 1);

async function perform(host: Host, job: Job, receives: number): Promise<void> {
  switch (job.kind) {
    case "events":
      return deliver(host, job.state, receives);
    case "end":
      return finishEnd(host, job.id);
    case "work":
      return performWork(host, job);
    case "hooks":
      return performHooks(host, job);
    case "probe":
      return (await import("../health/deep-probe.ts")).answerProbe(host, job.id);
    case "admin":
      if (receives > MAX_ATTEMPTS)
        return host.reportCrash(
          `the ${job.event.operation} of ${job.application} is not logged`,
          new CrashError(),
        );
      return host.loggers.announce(await host.applications.forCall(job), job.event);
  }
}

function mayHaveCrashed(record: SQSRecord): boolean {
  try {
    return receivesOf(record) > 1 || readJob(record.body).retry === true;
  } catch {
    // The unreadable message is reported when its turn comes.
    return false;
  }
}

/**
 * Our template gives the worker one message at a time, but a stack may ask Lambda for batches that mix up to ten
 * calls. The calls of a batch run in parallel, and code that crashes costs the other calls one attempt at most.
 */
class Batch {
  readonly failed: SQSRecord[] = [];
  readonly #host: Host;
  readonly #context: Context;
  #unfinished: number;

  constructor(host: Host, context: Context, size: number) {
    this.#host = host;
    this.#context = context;
    this.#unfinished = size;
  }

  /** @param waited other jobs have already used part of the invocation's time. */
  async performGroup(records: readonly SQSRecord[], waited: boolean): Promise<void> {
    const host = this.#host;
    for (const [index, record] of records.entries()) {
      try {
        const job = readJob(record.body);
        const needsMs = isUrgent(job) ? WORK_MS + MARGIN_MS : END_MS;
        if ((waited || index > 0) && this.#context.getRemainingTimeInMillis() < needsMs)
          throw new Error("too little time is left");
        await perform(host, job, receivesOf(record));
      } catch (error) {
        host.report(`message ${record.messageId} goes back to the queue`, error);
        host.count("FailedMessages");
        // The call's later messages go back too, to keep its order.
        this.failed.push(...records.slice(index));
        this.#unfinished -= records.length - index;
        return;
      }
      // Lambda deletes messages only when the whole batch is over, and until then their groups are locked.
      if (--this.#unfinished > 0)
        await host.queue
          .delete(record)
          .catch((error) => host.report(`message ${record.messageId} was not deleted early`, error));
    }
  }
}

/**
 * Makes the handler of the `worker` function, which runs end actions, loggers, hooks and slow elements from the
 * queues.
 */
export const workerHandler =
  (host: Host) =>
  async ({ Records }: SQSEvent, context: Context): Promise<SQSBatchResponse> => {
    const byGroup = new Map<string | undefined, SQSRecord[]>();
    for (const record of Records) {
      const group = record.attributes.MessageGroupId;
      byGroup.set(group, [...(byGroup.get(group) ?? []), record]);
    }
    const groups = [...byGroup.values()];
    const suspects = groups.length > 1 ? groups.filter((records) => records.some(mayHaveCrashed)) : [];
    const others = groups.filter((records) => !suspects.includes(records));
    const batch = new Batch(host, context, Records.length);
    await Promise.all(others.map((records) => batch.performGroup(records, false)));
    for (const [index, records] of suspects.entries())
      await batch.performGroup(records, others.length + index > 0);
    return { batchItemFailures: batch.failed.map(({ messageId }) => ({ itemIdentifier: messageId })) };
  };
