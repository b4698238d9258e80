// Stands where Lambda's event sources would: it feeds the queues' messages to the worker, one to an invocation.
import { setTimeout as sleep } from "node:timers/promises";
import { DeleteMessageCommand, type Message, ReceiveMessageCommand } from "@aws-sdk/client-sqs";
import type { SQSEvent } from "aws-lambda";
import type { workerHandler } from "../../aws/index.ts";
import { lambdaContext, queueDefinition } from "./definition.ts";
import type { Services } from "./service-addresses.ts";

const BUSY_POLL_MS = 50;
const RETRY_MS = 250;

/** Gives a function that works the queues until they are empty. A job waits only for the earlier ones of its group. */
export function drainer(
  { sqs, queueUrl, urgentQueueUrl }: Pick<Services, "sqs" | "queueUrl"> & { urgentQueueUrl?: string },
  worker: ReturnType<typeof workerHandler>,
  report: (what: string, cause: unknown) => void,
): () => Promise<void> {
  const queues = urgentQueueUrl === undefined ? [queueUrl] : [urgentQueueUrl, queueUrl];

  /** A failed message is tried again in place, since the embedded queue would let the rest of its group overtake it. */
  async function work(
    QueueUrl: string,
    { MessageId, ReceiptHandle, Body, Attributes }: Message,
  ): Promise<void> {
    for (let receives = 1; receives <= queueDefinition.RedrivePolicy.maxReceiveCount; receives++) {
      const attributes = { ...Attributes, ApproximateReceiveCount: String(receives) };
      const Records = [{ messageId: MessageId, receiptHandle: ReceiptHandle, body: Body, attributes }];
      const { batchItemFailures } = await worker({ Records } as SQSEvent, lambdaContext("worker"));
      if (batchItemFailures.length === 0) break;
      await sleep(RETRY_MS);
    }
    await sqs.send(new DeleteMessageCommand({ QueueUrl, ReceiptHandle }));
  }

  async function drain(): Promise<void> {
    const lastOfGroup = new Map<string | undefined, Promise<void>>();

    /** False if the queue had nothing. */
    async function receive(QueueUrl: string): Promise<boolean> {
      const { Messages = [] } = await sqs.send(
        // The embedded queue does not know the newer MessageSystemAttributeNames.
        new ReceiveMessageCommand({ QueueUrl, MaxNumberOfMessages: 10, AttributeNames: ["All"] }),
      );
      for (const message of Messages) {
        const group = message.Attributes?.MessageGroupId;
        const job: Promise<void> = Promise.resolve(lastOfGroup.get(group))
          .then(() => work(QueueUrl, message))
          .catch((error) => report("the local queue failed", error))
          .finally(() => {
            if (lastOfGroup.get(group) === job) lastOfGroup.delete(group);
          });
        lastOfGroup.set(group, job);
      }
      return Messages.length > 0;
    }

    for (;;) {
      const wasIdle = lastOfGroup.size === 0;
      if ((await Promise.all(queues.map(receive))).includes(true)) continue;
      if (wasIdle) return;
      if (lastOfGroup.size > 0) await Promise.race([...lastOfGroup.values(), sleep(BUSY_POLL_MS)]);
    }
  }
  let last = Promise.resolve();
  return () => {
    last = last.then(drain, drain);
    return last;
  };
}
