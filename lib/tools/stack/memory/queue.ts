// One FIFO queue, in memory. Like the embedded queue, it leaves it to the poller to keep a group's jobs apart.
import { createHash, randomUUID } from "node:crypto";
import type {
  DeleteMessageRequest,
  Message,
  ReceiveMessageRequest,
  ReceiveMessageResult,
  SendMessageRequest,
  SendMessageResult,
} from "@aws-sdk/client-sqs";
import { queueDefinition } from "../definition.ts";
import { serviceError, verifyParameters } from "./refusals.ts";

const DEDUPLICATION_MS = 300_000;

/** A message is given out once: the poller tries a failed one again itself. */
export class MemoryQueue {
  readonly #waiting: Message[] = [];
  /** By deduplication id, oldest first. */
  readonly #sentAt = new Map<string, number>();

  sendMessage(input: SendMessageRequest): SendMessageResult {
    verifyParameters(input, ["QueueUrl", "MessageBody", "MessageGroupId", "MessageDeduplicationId"]);
    const { MessageBody: Body, MessageGroupId, MessageDeduplicationId } = input;
    if (!Body || !MessageGroupId || !MessageDeduplicationId)
      throw serviceError("MissingParameter", "a message needs a body, a group and a deduplication id");
    if (Buffer.byteLength(Body) > queueDefinition.MaximumMessageSize)
      throw serviceError("InvalidParameterValue", "the message is too large");
    const now = performance.now();
    for (const [id, at] of this.#sentAt) {
      if (now - at < DEDUPLICATION_MS) break;
      this.#sentAt.delete(id);
    }
    const MessageId = randomUUID();
    // The SDK checks it.
    const MD5OfBody = createHash("md5").update(Body).digest("hex");
    if (!this.#sentAt.has(MessageDeduplicationId)) {
      this.#sentAt.set(MessageDeduplicationId, now);
      const Attributes = { MessageGroupId, MessageDeduplicationId };
      this.#waiting.push({ MessageId, ReceiptHandle: MessageId, Body, MD5OfBody, Attributes });
    }
    return { MessageId, MD5OfMessageBody: MD5OfBody };
  }

  receiveMessage(input: ReceiveMessageRequest): ReceiveMessageResult {
    verifyParameters(input, ["QueueUrl", "MaxNumberOfMessages", "AttributeNames"]);
    return { Messages: this.#waiting.splice(0, input.MaxNumberOfMessages ?? 1) };
  }

  deleteMessage(input: DeleteMessageRequest): object {
    verifyParameters(input, ["QueueUrl", "ReceiptHandle"]);
    return {};
  }
}
