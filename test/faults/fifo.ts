// The order in which Lambda gets a FIFO queue's messages. The embedded queue would hand out a group that is in flight.
import { queueDefinition } from "../../lib/tools/stack/definition.ts";

const DEDUPLICATION_MS = 300_000;

const groupOf = ({ attributes }) => attributes.MessageGroupId;

export class Fifo {
  messages = [];
  #sentAt = new Map();

  constructor(url) {
    this.url = url;
  }

  add({ MessageBody, MessageGroupId, MessageDeduplicationId }, now) {
    if (now - this.#sentAt.get(MessageDeduplicationId) < DEDUPLICATION_MS) return;
    this.#sentAt.set(MessageDeduplicationId, now);
    const messageId = crypto.randomUUID();
    this.messages.push({ messageId, body: MessageBody, attributes: { MessageGroupId }, receives: 0 });
  }

  /** Until it is deleted or visible again, a message locks its whole group. */
  visible(now) {
    const locked = new Set(this.messages.filter(({ hiddenUntil }) => hiddenUntil > now).map(groupOf));
    return this.messages.filter((message) => !locked.has(groupOf(message)));
  }

  /** A batch mixes groups, as Lambda's do. */
  receive(most, now) {
    return this.visible(now)
      .slice(0, most)
      .map((message) => {
        message.receives++;
        message.hiddenUntil = now + queueDefinition.VisibilityTimeout * 1000;
        return {
          ...message,
          receiptHandle: message.messageId,
          eventSourceARN: `arn:aws:sqs:us-east-1:123456789012:${this.url.split("/").at(-1)}`,
          attributes: { ...message.attributes, ApproximateReceiveCount: String(message.receives) },
        };
      });
  }

  find(messageId) {
    return this.messages.find((message) => message.messageId === messageId);
  }

  delete(messageId) {
    this.messages = this.messages.filter((message) => message.messageId !== messageId);
  }
}
