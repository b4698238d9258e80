// Work for the worker. Messages outlive a deployment, so `Job` is a stored format.
import { SendMessageCommand, type SQSClient } from "@aws-sdk/client-sqs";
import type { CallState } from "../engine/state.ts";
import { compress, expand, inFormat } from "../store/packing.ts";

const JOB_FORMAT = 1;

export type Job = { kind: "events"; state: CallState } | { kind: "end"; id: string };

export const readJob = (body: string): Job =>
  inFormat("the message", JOB_FORMAT, expand<Job & { format: number }>(Buffer.from(body, "base64")));

/** Each call is one message group, so its jobs run in order and never two at once. */
export class Queue {
  readonly #client: SQSClient;
  readonly #url: string;

  constructor(client: SQSClient, url: string) {
    this.#client = client;
    this.#url = url;
  }

  async #send(job: Job, id: string, identity: string): Promise<void> {
    const MessageBody = compress({ format: JOB_FORMAT, ...job }).toString("base64");
    await this.#client.send(
      new SendMessageCommand({
        QueueUrl: this.#url,
        MessageBody,
        MessageGroupId: id,
        MessageDeduplicationId: `${id}:${identity}`,
      }),
    );
  }

  sendEvents(state: CallState): Promise<void> {
    return this.#send({ kind: "events", state }, state.id, `events:${state.eventCount}`);
  }

  /** @param attempt sets the sweeper's reminders apart, or the queue would drop them as duplicates. */
  sendEnd(id: string, attempt = 0): Promise<void> {
    return this.#send({ kind: "end", id }, id, `end:${attempt}`);
  }
}
