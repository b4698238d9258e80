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
import {
  CREDENTIALS as credentials,
  environmentFor,
  REGION as region,
  type Services,
  TABLE_NAME as TableName,
} from "./service-addresses.ts";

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
    const env = environmentFor(endpoint, queueEndpoint, { queueUrl, urgentQueueUrl });
    return { env, sqs, queueUrl, urgentQueueUrl, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
