// Stands where Lambda's event source would: it feeds the queue's messages to the worker.
import { DeleteMessageCommand, ReceiveMessageCommand } from "@aws-sdk/client-sqs";
import type { SQSEvent } from "aws-lambda";
import type { workerHandler } from "../../host/index.ts";
import { lambdaContext } from "./definition.ts";
import type { Services } from "./services.ts";

/** Gives a function that works the queue until it is empty. Its runs never overlap. */
export function drainer(
  { sqs, queueUrl: QueueUrl }: Services,
  worker: ReturnType<typeof workerHandler>,
): () => Promise<void> {
  async function drain(): Promise<void> {
    for (;;) {
      const { Messages = [] } = await sqs.send(
        new ReceiveMessageCommand({
          QueueUrl,
          MaxNumberOfMessages: 10,
          MessageSystemAttributeNames: ["All"],
        }),
      );
      if (Messages.length === 0) return;
      const Records = Messages.map(({ MessageId, Body, Attributes = {} }) => ({
        messageId: MessageId,
        body: Body,
        attributes: Attributes,
      }));
      const { batchItemFailures } = await worker({ Records } as SQSEvent, lambdaContext("worker"));
      for (const { MessageId, ReceiptHandle } of Messages) {
        if (batchItemFailures.some(({ itemIdentifier }) => itemIdentifier === MessageId)) continue;
        await sqs.send(new DeleteMessageCommand({ QueueUrl, ReceiptHandle }));
      }
    }
  }
  let last = Promise.resolve();
  return () => {
    last = last.then(drain, drain);
    return last;
  };
}
