// Stands where Lambda's event source would: it feeds the queue's messages to the worker.
import { setTimeout as sleep } from "node:timers/promises";
import {
  ChangeMessageVisibilityCommand,
  DeleteMessageCommand,
  type Message,
  ReceiveMessageCommand,
} from "@aws-sdk/client-sqs";
import type { SQSEvent } from "aws-lambda";
import type { workerHandler } from "../../aws/index.ts";
import { lambdaContext, queueDefinition } from "./definition.ts";
import type { Services } from "./services.ts";

const BUSY_POLL_MS = 50;
const BATCHES_AT_ONCE = 50;

/** Gives a function that works the queue until it is empty. A slow job holds up only its own batch. */
export function drainer(
  { sqs, queueUrl: QueueUrl }: Pick<Services, "sqs" | "queueUrl">,
  worker: ReturnType<typeof workerHandler>,
  report: (what: string, cause: unknown) => void,
): () => Promise<void> {
  async function work(messages: readonly Message[]): Promise<void> {
    const Records = messages.map(({ MessageId, Body, Attributes = {} }) => ({
      messageId: MessageId,
      body: Body,
      attributes: Attributes,
    }));
    const { batchItemFailures } = await worker({ Records } as SQSEvent, lambdaContext("worker"));
    for (const { MessageId, ReceiptHandle, Attributes } of messages) {
      const failed = batchItemFailures.some(({ itemIdentifier }) => itemIdentifier === MessageId);
      const again =
        failed && Number(Attributes?.ApproximateReceiveCount) < queueDefinition.RedrivePolicy.maxReceiveCount;
      if (again)
        await sqs.send(new ChangeMessageVisibilityCommand({ QueueUrl, ReceiptHandle, VisibilityTimeout: 1 }));
      else await sqs.send(new DeleteMessageCommand({ QueueUrl, ReceiptHandle }));
    }
  }

  async function drain(): Promise<void> {
    const running = new Set<Promise<unknown>>();
    const latest = new Map<string | undefined, Promise<void>>();
    for (;;) {
      const wasIdle = running.size === 0;
      const { Messages = [] } = await sqs.send(
        new ReceiveMessageCommand({
          QueueUrl,
          MaxNumberOfMessages: 10,
          // The embedded queue does not know the newer MessageSystemAttributeNames.
          AttributeNames: ["All"],
        }),
      );
      if (Messages.length === 0 && wasIdle) return;
      for (const group of new Set(Messages.map(({ Attributes }) => Attributes?.MessageGroupId))) {
        // The embedded queue hands out a group that is in flight, which SQS would not.
        const batch: Promise<void> = Promise.resolve(latest.get(group))
          .then(() => work(Messages.filter(({ Attributes }) => Attributes?.MessageGroupId === group)))
          .catch((error) => report("the local queue failed", error))
          .finally(() => {
            running.delete(batch);
            if (latest.get(group) === batch) latest.delete(group);
          });
        latest.set(group, batch);
        running.add(batch);
      }
      if (running.size >= BATCHES_AT_ONCE) await Promise.race(running);
      else if (Messages.length === 0 && running.size > 0)
        await Promise.race([...running, sleep(BUSY_POLL_MS)]);
    }
  }
  let last = Promise.resolve();
  return () => {
    last = last.then(drain, drain);
    return last;
  };
}
