// Work for the worker. Messages outlive a deployment, so `Job` is a stored format.
import { SendMessageCommand, SQSClient, type SQSClientConfig } from "@aws-sdk/client-sqs";
import { withoutSecrets } from "../../core/engine/secrets.ts";
import type { CallState, Work, WorkKind } from "../../core/engine/state.ts";
import type { AdminEvent } from "../../core/flow/components/events.ts";
import { LEASE_MS } from "../store/calls.ts";
import { compress, expand, inFormat, shortDigest } from "../store/packing.ts";
import type { Version } from "../store/versions.ts";

const JOB_FORMAT = 1;

export type Job =
  | { kind: "events"; state: CallState }
  | { kind: "end"; id: string }
  | { kind: "work"; id: string; of: WorkKind; work: Work }
  | ({ kind: "hooks" } & Pick<Version, "application" | "version" | "status" | "since">)
  | { kind: "admin"; application: string; flowHash: string; event: AdminEvent };

export const readJob = (body: string): Job =>
  inFormat("the message", JOB_FORMAT, expand<Job & { format: number }>(Buffer.from(body, "base64")));

/** A call's events and its end are one message group, so they are handled in order and never two at once. */
export class Queue {
  readonly #options: SQSClientConfig;
  readonly #url: string;
  #client: SQSClient | undefined;

  constructor(options: SQSClientConfig, url: string) {
    this.#options = options;
    this.#url = url;
  }

  async #send(job: Job, group: string, identity: string): Promise<void> {
    const MessageBody = compress({ format: JOB_FORMAT, ...job }).toString("base64");
    this.#client ??= new SQSClient(this.#options);
    await this.#client.send(
      new SendMessageCommand({
        QueueUrl: this.#url,
        MessageBody,
        MessageGroupId: group,
        MessageDeduplicationId: `${group}:${identity}`,
      }),
    );
  }

  /**
   * For a job that a caller waits on, and that a lease guards. Asking again within a lease's time adds nothing.
   * After that it goes in a new group, or it would wait minutes behind the message of a worker that died.
   */
  #sendUrgent(job: Job, now: number): Promise<void> {
    return this.#send(job, shortDigest("job", JSON.stringify([job, Math.floor(now / LEASE_MS)])), "urgent");
  }

  sendEvents(state: CallState): Promise<void> {
    return this.#send(
      { kind: "events", state: withoutSecrets(state) },
      state.id,
      `events:${state.eventCount}`,
    );
  }

  /** @param attempt sets reminders apart, or the queue would drop them as duplicates. */
  sendEnd(id: string, attempt: number | string = 0): Promise<void> {
    return this.#send({ kind: "end", id }, id, `end:${attempt}`);
  }

  sendWork(id: string, of: WorkKind, work: Work, now: number): Promise<void> {
    return this.#sendUrgent({ kind: "work", id, of, work }, now);
  }

  sendHooks({ application, version, status, since }: Version, now: number): Promise<void> {
    return this.#sendUrgent({ kind: "hooks", application, version, status, since }, now);
  }

  sendAdmin(application: string, flowHash: string, event: AdminEvent): Promise<void> {
    const identity = shortDigest("admin", JSON.stringify(event));
    return this.#send(
      { kind: "admin", application, flowHash, event },
      shortDigest("admin", application),
      identity,
    );
  }

  close(): void {
    this.#client?.destroy();
  }
}
