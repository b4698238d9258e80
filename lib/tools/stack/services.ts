// The embedded DynamoDB and queues.
/// <reference path="./dynalite.d.ts" />
import type { Server } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { CreateTableCommand, DescribeTableCommand, DynamoDBClient } from "@aws-sdk/client-dynamodb";
import { CreateQueueCommand, SQSClient } from "@aws-sdk/client-sqs";
import { ClassicLevel } from "classic-level";
import dynalite from "dynalite";
import { createSqsServer } from "local-aws-sqs";
import { queueDefinition, tableDefinition } from "./definition.ts";
import { close, LOOPBACK, listen, originOf } from "./servers.ts";

// The SDK warns on Node 20 about its own future releases, and the version that runs here is pinned.
process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= "true";

const TableName = "offhook";
const region = "us-east-1";
const credentials = { accessKeyId: "local", secretAccessKey: "local" };

export interface Services {
  env: Record<string, string>;
  sqs: SQSClient;
  queueUrl: string;
  urgentQueueUrl: string;
  stop(): Promise<void>;
}

async function createTable(endpoint: string): Promise<void> {
  const client = new DynamoDBClient({ region, credentials, endpoint });
  try {
    await client.send(new CreateTableCommand({ ...tableDefinition, TableName })).catch((error) => {
      if (error.name !== "ResourceInUseException") throw error;
    });
    while ((await client.send(new DescribeTableCommand({ TableName }))).Table?.TableStatus !== "ACTIVE")
      await sleep(10);
  } finally {
    client.destroy();
  }
}

/** dynalite opens its folder in the background, where a failure would be a crash with no explanation. */
async function verifyFree(folder: string): Promise<void> {
  const level = new ClassicLevel(folder);
  await level.open().catch(({ cause }) => {
    throw new Error(
      cause?.code === "LEVEL_LOCKED"
        ? `${folder} is in use by another offhook dev`
        : `${folder}: ${cause?.message}`,
    );
  });
  await level.close();
}

/** @param tableFolder where the table lives; in memory if absent. */
export async function startServices(tableFolder: string | undefined): Promise<Services> {
  const servers: Server[] = [await createSqsServer({ port: 0, hostname: LOOPBACK, region })];
  const queueEndpoint = originOf(servers[0] as Server);
  const sqs = new SQSClient({ region, credentials, endpoint: queueEndpoint });
  const stop = async (): Promise<void> => {
    sqs.destroy();
    await Promise.all(servers.map(close));
  };
  try {
    let endpoint = process.env.AWS_ENDPOINT_URL_DYNAMODB ?? process.env.AWS_ENDPOINT_URL;
    if (!endpoint) {
      if (tableFolder) await verifyFree(tableFolder);
      const store = dynalite({ path: tableFolder, createTableMs: 0 });
      servers.push(store);
      endpoint = await listen(store, 0);
    }
    await createTable(endpoint);
    const Attributes = {
      FifoQueue: String(queueDefinition.FifoQueue),
      MaximumMessageSize: String(queueDefinition.MaximumMessageSize),
      VisibilityTimeout: String(queueDefinition.VisibilityTimeout),
    };
    const createQueue = async (QueueName: string): Promise<string> =>
      (await sqs.send(new CreateQueueCommand({ QueueName, Attributes }))).QueueUrl ?? "";
    const queueUrl = await createQueue("offhook.fifo");
    const urgentQueueUrl = await createQueue("offhook-urgent.fifo");
    const env = {
      AWS_REGION: region,
      AWS_ACCESS_KEY_ID: credentials.accessKeyId,
      AWS_SECRET_ACCESS_KEY: credentials.secretAccessKey,
      AWS_ENDPOINT_URL_DYNAMODB: endpoint,
      AWS_ENDPOINT_URL_SQS: queueEndpoint,
      OFFHOOK_TABLE: TableName,
      OFFHOOK_QUEUE_URL: queueUrl,
      OFFHOOK_URGENT_QUEUE_URL: urgentQueueUrl,
    };
    return { env, sqs, queueUrl, urgentQueueUrl, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
