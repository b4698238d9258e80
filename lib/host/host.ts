// What the three functions share: clients, the store, and the deployed applications.
import { join } from "node:path";
import { DynamoDBClient } from "@aws-sdk/client-dynamodb";
import { SQSClient } from "@aws-sdk/client-sqs";
import { Call } from "../engine/call.ts";
import type { CallState } from "../engine/state.ts";
import type { LoggerUse } from "../flow/logger.ts";
import { messageOf } from "../flow/problem.ts";
import type { Environment } from "../flow/session-api.ts";
import { Calls } from "../store/calls.ts";
import { sharedData } from "../store/shared-data.ts";
import { Table } from "../store/table.ts";
import { Applications } from "./applications.ts";
import { type Catalog, folderCatalog } from "./catalog.ts";
import { Loggers } from "./loggers.ts";
import { Queue } from "./queue.ts";

export interface HostOptions {
  env?: Environment;
  catalog?: Catalog;
  /** The clock, in epoch milliseconds. */
  now?: () => number;
  /** Takes the server's own log: one line for each thing that went wrong outside a flow. */
  report?: (line: string) => void;
  /** Loggers for every application, beside those of `common`. */
  loggers?: readonly LoggerUse[];
}

export interface Host {
  readonly table: Table;
  readonly calls: Calls;
  readonly queue: Queue;
  readonly applications: Applications;
  readonly loggers: Loggers;
  now(): number;
  report(what: string, cause?: unknown): void;
  /** A stored call, ready for the engine. */
  open(state: CallState, timeLeft: (call: Call) => number): Promise<Call>;
  close(): Promise<void>;
}

function required(env: Environment, name: string): string {
  const value = env[name];
  if (!value) throw new Error(`the environment variable ${name} is not set`);
  return value;
}

function clientOptions(env: Environment, service: string) {
  const {
    AWS_ACCESS_KEY_ID: accessKeyId,
    AWS_SECRET_ACCESS_KEY: secretAccessKey,
    AWS_SESSION_TOKEN: sessionToken,
  } = env;
  return {
    region: env.AWS_REGION,
    endpoint: env[`AWS_ENDPOINT_URL_${service}`] ?? env.AWS_ENDPOINT_URL,
    credentials: accessKeyId && secretAccessKey ? { accessKeyId, secretAccessKey, sessionToken } : undefined,
    // The SDK would wait for ever, and a caller will not.
    maxAttempts: 3,
    requestHandler: { connectionTimeout: 1000, requestTimeout: 2500, throwOnRequestTimeout: true },
  };
}

export function createHost(options: HostOptions = {}): Host {
  const { env = process.env, now = Date.now, report: write = console.error } = options;
  const dynamo = new DynamoDBClient(clientOptions(env, "DYNAMODB"));
  const sqs = new SQSClient(clientOptions(env, "SQS"));
  const table = new Table(dynamo, required(env, "OFFHOOK_TABLE"));
  const applications = new Applications(
    options.catalog ?? folderCatalog(join(env.LAMBDA_TASK_ROOT ?? ".", "apps")),
    table,
  );
  const report: Host["report"] = (what, cause) =>
    write(
      `offhook: ${what}${cause === undefined ? "" : `: ${messageOf(cause)}`}`
        .replace(/\p{Cc}+/gu, " ")
        .slice(0, 2000),
    );
  const loggers = new Loggers(env, options.loggers ?? [], report);
  return {
    table,
    calls: new Calls(table, now),
    queue: new Queue(sqs, required(env, "OFFHOOK_QUEUE_URL")),
    applications,
    loggers,
    now,
    report,
    async open(state, timeLeft) {
      const { flow, registry } = await applications.forCall(state);
      const call: Call = new Call(state, flow, registry, {
        now,
        env,
        applicationData: sharedData(table, state.application),
        globalData: sharedData(table),
        timeLeft: () => timeLeft(call),
      });
      return call;
    },
    async close() {
      await loggers.destroy();
      dynamo.destroy();
      sqs.destroy();
    },
  };
}
