// A table and queues in this process, beneath the AWS SDK's clients, for tools that place many calls.
import { setImmediate as nextTurn } from "node:timers/promises";
import { SQSClient } from "@aws-sdk/client-sqs";
import type { ServiceClient } from "../../../aws/host/queue.ts";
import { CREDENTIALS, environmentFor, REGION, type Services } from "../service-addresses.ts";
import { MemoryQueue } from "./queue.ts";
import { serviceError, unsupported } from "./refusals.ts";
import { MemoryTable } from "./table.ts";

/** Nothing listens here, so a client that was not plugged in fails instead of finding AWS. */
export const NOWHERE = "http://127.0.0.1:9";

export class MemoryServices implements Services {
  readonly table = new MemoryTable();
  readonly queueUrl = `${NOWHERE}/offhook.fifo`;
  readonly urgentQueueUrl = `${NOWHERE}/offhook-urgent.fifo`;
  readonly env = environmentFor(NOWHERE, NOWHERE, this);
  readonly sqs = new SQSClient({
    region: REGION,
    credentials: CREDENTIALS,
    endpoint: NOWHERE,
    cacheMiddleware: true,
  });
  /** Told of each job that a caller may be waiting for. */
  onUrgent: (() => void) | undefined;
  readonly #queues = new Map([this.queueUrl, this.urgentQueueUrl].map((url) => [url, new MemoryQueue()]));

  constructor() {
    this.plugIn(this.sqs);
  }

  /** Answers the client's commands before they are serialised, signed or sent. */
  readonly plugIn = (client: ServiceClient): void => {
    const stack = client.middlewareStack as SQSClient["middlewareStack"];
    // It copies every request and reply for a logger that drops them.
    stack.remove("loggerMiddleware");
    stack.add(
      (_, { commandName = "" }) =>
        async ({ input }) => ({
          response: {},
          output: { ...(await this.answer(commandName.replace(/Command$/, ""), input)), $metadata: {} },
        }),
      { step: "initialize", priority: "low" },
    );
  };

  /** Waits a turn of the event loop first, so that calls overlap and timers fire as they do with a network. */
  async answer(operation: string, request: object): Promise<object> {
    await nextTurn();
    // The SDK's types have checked it against its operation.
    const input = request as never;
    switch (operation) {
      case "GetItem":
        return this.table.getItem(input);
      case "UpdateItem":
        return this.table.updateItem(input);
      case "DeleteItem":
        return this.table.deleteItem(input);
      case "Query":
        return this.table.query(input);
      case "SendMessage": {
        const queue = this.#queueOf(input);
        const sent = queue.sendMessage(input);
        if (queue === this.#queues.get(this.urgentQueueUrl)) this.onUrgent?.();
        return sent;
      }
      case "ReceiveMessage":
        return this.#queueOf(input).receiveMessage(input);
      case "DeleteMessage":
        return this.#queueOf(input).deleteMessage(input);
      default:
        throw unsupported(operation);
    }
  }

  async stop(): Promise<void> {
    this.sqs.destroy();
  }

  #queueOf({ QueueUrl }: { QueueUrl: string }): MemoryQueue {
    const queue = this.#queues.get(QueueUrl);
    if (!queue) throw serviceError("QueueDoesNotExist", `there is no queue ${QueueUrl}`);
    return queue;
  }
}
