// Work for the worker. Messages outlive a deployment, so `Job` is a stored format.
import type { DynamoDBClient } from "@aws-sdk/client-dynamodb";
import type { SQSClient, SQSClientConfig } from "@aws-sdk/client-sqs";
import type { SQSRecord } from "aws-lambda";
import { withoutSecrets } from "../../core/engine/secrets.ts";
import type { CallState, Work, WorkKind } from "../../core/engine/state.ts";
import type { AdminEvent } from "../../core/flow/components/events.ts";
import { LEASE_MS } from "../store/leases.ts";
import { compress, expand, inFormat, shortDigest } from "../store/packing.ts";
import type { Version } from "../store/versions.ts";

const JOB_FORMAT = 1;

export type ServiceClient = DynamoDBClient | SQSClient;

export type Job = {
  /** A worker has begun this job before and not finished it. */
  retry?: true;
} & (
  | { kind: "events"; state: CallState }
  | { kind: "end"; id: string }
  | { kind: "work"; id: string; of: WorkKind; work: Work }
  | ({ kind: "hooks" } & Pick<Version, "application" | "version" | "status" | "since">)
  | { kind: "admin"; application: string; flowHash: string; archive?: string; event: AdminEvent }
  | { kind: "probe"; id: string; urgent: boolean }
);

export const readJob = (body: string): Job =>
  inFormat("the message", JOB_FORMAT, expand<Job & { format: number }>(Buffer.from(body, "base64")));

/** Whether a caller may be waiting for the job. */
export const isUrgent = (job: Job): boolean =>
  job.kind === "probe" ? job.urgent : job.kind === "work" || job.kind === "hooks";

/** A call's events and its end are one message group, so they are handled in order and never two at once. */
export class Queue {
  readonly #options: SQSClientConfig;
  readonly #url: string;
  readonly #urgentUrl: string;
  readonly #plugIn: ((client: ServiceClient) => void) | undefined;
  #client: SQSClient | undefined;

  /** @param urgentUrl keeps urgent jobs from standing behind a backlog of logs and ends. */
  constructor(
    options: SQSClientConfig,
    url: string,
    urgentUrl = url,
    plugIn?: (client: ServiceClient) => void,
  ) {
    this.#plugIn = plugIn;
    this.#options = options;
    this.#url = url;
    this.#urgentUrl = urgentUrl;
  }

  /** Loaded on demand, because most turns send nothing. */
  async #sqs() {
    const sdk = await import("./sqs.ts");
    if (!this.#client) {
      this.#client = new sdk.SQSClient(this.#options);
      this.#plugIn?.(this.#client);
    }
    return { ...sdk, client: this.#client };
  }

  async #send(job: Job, group: string, identity: string): Promise<void> {
    // Packed before anything is awaited, since a running turn goes on changing the state in the job.
    const body = compress({ format: JOB_FORMAT, ...job }).toString("base64");
    const { client, SendMessageCommand } = await this.#sqs();
    await client.send(
      new SendMessageCommand({
        QueueUrl: isUrgent(job) ? this.#urgentUrl : this.#url,
        MessageBody: body,
        MessageGroupId: group,
        MessageDeduplicationId: `${group}:${identity}`,
      }),
    );
  }

  /**
   * Sends a job that a lease guards. Repeats within one lease period are dropped as duplicates. A later repeat gets a
   * new message group, because otherwise it would wait minutes behind the message of a worker that died.
   */
  #sendAlone(job: Job, now: number): Promise<void> {
    return this.#send(job, shortDigest("job", JSON.stringify([job, Math.floor(now / LEASE_MS)])), "alone");
  }

  sendEvents(state: CallState): Promise<void> {
    return this.#send(
      { kind: "events", state: withoutSecrets(state) },
      state.id,
      `events:${state.eventCount}`,
    );
  }

  /** @param reminder makes each reminder distinct, so that the queue does not drop it as a duplicate. */
  sendEnd(id: string, reminder: number | string = 0): Promise<void> {
    return this.#send({ kind: "end", id }, id, `end:${reminder}`);
  }

  /**
   * Resends an end that a worker began. The call's earlier events are delivered by then, so it can leave their group.
   */
  retryEnd(id: string, now: number): Promise<void> {
    return this.#sendAlone({ kind: "end", id, retry: true }, now);
  }

  sendWork(id: string, of: WorkKind, work: Work, now: number, retry = false): Promise<void> {
    return this.#sendAlone({ kind: "work", id, of, work, retry: retry || undefined }, now);
  }

  sendHooks({ application, version, status, since, lease }: Version, now: number): Promise<void> {
    const retry = lease ? true : undefined;
    return this.#sendAlone({ kind: "hooks", application, version, status, since, retry }, now);
  }

  sendAdmin(application: string, flowHash: string, event: AdminEvent, archive?: string): Promise<void> {
    const identity = shortDigest("admin", JSON.stringify(event));
    return this.#send(
      { kind: "admin", application, flowHash, archive, event },
      shortDigest("admin", application),
      identity,
    );
  }

  sendProbe(id: string, urgent: boolean): Promise<void> {
    return this.#send({ kind: "probe", id, urgent }, id, "probe");
  }

  async delete({ receiptHandle, eventSourceARN }: Partial<SQSRecord>): Promise<void> {
    if (!receiptHandle) return;
    const isFromUrgent = this.#urgentUrl.endsWith(`/${eventSourceARN?.split(":").at(-1)}`);
    const QueueUrl = isFromUrgent ? this.#urgentUrl : this.#url;
    const { client, DeleteMessageCommand } = await this.#sqs();
    await client.send(new DeleteMessageCommand({ QueueUrl, ReceiptHandle: receiptHandle }));
  }

  close(): void {
    this.#client?.destroy();
  }
}
