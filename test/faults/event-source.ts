// Lambda's reading of the queues: it gives the worker a batch, and deletes what succeeded when the batch is over.
import { setTimeout as sleep } from "node:timers/promises";
import { readJob } from "../../lib/aws/host/queue.ts";
import { queueDefinition } from "../../lib/tools/stack/definition.ts";
import { Invocation } from "./invocation.ts";

/** Later deliveries of a message go well, so that none is given up on for bad luck alone. */
const MORTAL_DELIVERIES = 2;
const PATIENCE_MS = 30_000;

const groupOf = ({ attributes }) => attributes.MessageGroupId;

async function deliver(trial, queue, Records) {
  const mortal = Records.every(({ receives }) => receives <= MORTAL_DELIVERIES);
  const number = trial.next("worker");
  const invocation = Object.assign(new Invocation(trial, "worker", number, mortal), { queue, Records });
  const mixed = new Set(Records.map(groupOf)).size > 1;
  if (mixed) trial.count("batch of several groups");
  const result = await invocation.run({ Records });
  if (!result && mixed) trial.count("crash holding a mixed batch");
  const again = result && mortal && trial.meets("batch redelivered", 1, number);
  const failed = result?.batchItemFailures.map(({ itemIdentifier }) => itemIdentifier);
  for (const { messageId, receives } of Records) {
    const message = queue.find(messageId);
    if (!message) continue;
    if (again) trial.later(() => Object.assign(message, { hiddenUntil: 0 }));
    else if (result && !failed.includes(messageId)) queue.delete(messageId);
    else if (receives >= queueDefinition.RedrivePolicy.maxReceiveCount) {
      trial.problems.push("a message went to the dead letters");
      queue.delete(messageId);
    }
  }
}

/** False if the queues had nothing to give. */
export async function workQueues(trial) {
  const queues = trial.backlog ? trial.queues.slice(1) : trial.queues;
  for (let worked = false; ; worked = true) {
    const size = trial.dice.pick(trial.stack.batchSizes, "batch", trial.next("batch"));
    const queue = queues.findLast((one) => one.visible(trial.now).length > 0);
    if (!queue) return worked;
    await deliver(trial, queue, queue.receive(size, trial.now));
  }
}

/**
 * For code that outlasts the rest of its batch: waits until the worker has let go of the other groups. A group that
 * failed, or that the worker keeps back because it may have crashed before, stays until the batch is over.
 */
export async function outlastBatch(invocation, ownId) {
  const { trial, queue, Records } = invocation;
  // Kept back itself, it runs alone.
  if (Records.some(({ body, receives }) => readJob(body).id === ownId && receives > 1)) return;
  const isExcused = (record) => {
    const { id, retry } = readJob(record.body);
    return (
      id === ownId ||
      retry ||
      record.receives > 1 ||
      trial.story.some((line) => line.includes(record.messageId))
    );
  };
  const isLocked = (group) => !group.some(isExcused) && group.some(({ messageId }) => queue.find(messageId));
  const groups = [...Map.groupBy(Records, groupOf).values()];
  const until = performance.now() + PATIENCE_MS;
  while (groups.some(isLocked) && !invocation.crashed) {
    if (performance.now() > until)
      return void trial.problems.push("a slow job kept other calls' messages locked");
    await sleep(5);
  }
}
