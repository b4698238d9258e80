// What the functions share: clients, the store, and the deployed applications.
import { join } from "node:path";
import { DynamoDBClient } from "@aws-sdk/client-dynamodb";
import { Call } from "../../core/engine/call.ts";
import type { CodeWatcher } from "../../core/engine/invoke.ts";
import type { CallState } from "../../core/engine/state.ts";
import type { LoggerUse } from "../../core/flow/components/logger.ts";
import type { Environment } from "../../core/flow/components/session-api.ts";
import { messageOf } from "../../core/flow/problem.ts";
import type { AudioLibrary } from "../audio/library.ts";
import { Calls } from "../store/calls.ts";
import { Deliveries } from "../store/deliveries.ts";
import { Dictionaries } from "../store/dictionaries.ts";
import { sharedData } from "../store/shared-data.ts";
import { Slots } from "../store/slots.ts";
import { Table } from "../store/table.ts";
import { Traces } from "../store/traces.ts";
import { userDatabase } from "../store/users.ts";
import { Versions } from "../store/versions.ts";
import { WorkResults } from "../store/work.ts";
import { Applications } from "./applications.ts";
import { type Catalog, folderCatalog } from "./catalog.ts";
import { Secrets } from "./environment.ts";
import { Loggers } from "./loggers.ts";
import { counter, type Metric, withoutForgedMetrics } from "./metrics.ts";
import { Queue, type ServiceClient } from "./queue.ts";
import { timedRetries } from "./retries.ts";
import { clientOptions, required, type ServerSettings, serverSettings } from "./settings.ts";
import { resultOf } from "./work.ts";

/** Replacements for what a host would otherwise take from its Lambda environment. */
export interface HostOptions {
  env?: Environment;
  catalog?: Catalog;
  /** The files served below `/CVP/audio/`, in place of those that were deployed. */
  audio?: AudioLibrary;
  /** The clock, in epoch milliseconds. */
  now?: () => number;
  /** Takes the server's own log: one line for each thing that went wrong outside a flow. */
  report?: (line: string) => void;
  /** Loggers for every application, beside those of `common`. */
  loggers?: readonly LoggerUse[];
  /** Overrides options of the DynamoDB and SQS clients. Without `maxAttempts`, they retry for 8 seconds. */
  clients?: { requestHandler?: object; maxAttempts?: number };
  /** Gets each DynamoDB and SQS client as it is made, to add middleware to it. */
  plugIn?: (client: ServiceClient) => void;
  /** Carries the requests to Parameter Store, in place of the network. */
  secretsRequestHandler?: object;
}

/** The AWS clients, the store and the deployed applications, which the handlers share. */
export interface Host {
  /** The environment as deployed, in which secrets are still references such as `ssm:/ivr/key`. */
  readonly env: Environment;
  readonly settings: ServerSettings;
  readonly table: Table;
  readonly calls: Calls;
  readonly work: WorkResults;
  readonly deliveries: Deliveries;
  readonly slots: Slots;
  readonly versions: Versions;
  readonly traces: Traces;
  readonly queue: Queue;
  readonly applications: Applications;
  readonly audio: AudioLibrary | undefined;
  readonly loggers: Loggers;
  readonly secrets: Secrets;
  environment(): Promise<Environment>;
  now(): number;
  report(what: string, cause?: unknown): void;
  /** Reports users' code that was given up because it kept crashing its instance. */
  reportCrash(what: string, cause: unknown): void;
  /** Reports an uncaught error in work that users' code left running. */
  reportLateError(what: string, cause: unknown): void;
  /** Adds one to a metric of the stack. A local stack has none. */
  count(metric: Metric): void;
  /** Loads a stored call's flow and code, ready for the engine. */
  open(state: CallState, timeLeft: (call: Call) => number, watcher?: CodeWatcher): Promise<Call>;
  close(): Promise<void>;
}

/** Makes what a function's handler needs: the AWS clients, the store and the deployed applications. */
export function createHost(options: HostOptions = {}): Host {
  const { env = process.env, now = Date.now, report: write = console.error, clients } = options;
  const optionsFor = (service: string) => ({
    ...clientOptions(env, service),
    retryStrategy: clients?.maxAttempts === undefined ? timedRetries : undefined,
    ...clients,
  });
  const dynamo = new DynamoDBClient(optionsFor("DYNAMODB"));
  options.plugIn?.(dynamo);
  const table = new Table(dynamo, required(env, "OFFHOOK_TABLE"));
  const report: Host["report"] = (what, cause) => {
    const line = `offhook: ${what}${cause === undefined ? "" : `: ${messageOf(cause)}`}`;
    write(withoutForgedMetrics(line.replace(/\p{Cc}+/gu, " ").slice(0, 2000), env.OFFHOOK_METRICS));
  };
  const reportCrash: Host["reportCrash"] = (what, cause) => {
    report(what, cause);
    host.count("CrashingCode");
  };
  const reportLateError: Host["reportLateError"] = (what, cause) =>
    reportCrash(`${what} left work running that nothing awaited, and it failed`, cause);
  const secrets = new Secrets(env, now, report, options.secretsRequestHandler);
  const catalog = options.catalog ?? folderCatalog(join(env.LAMBDA_TASK_ROOT ?? ".", "apps"), env);
  const settings = serverSettings(env);
  const dictionaries = new Dictionaries(
    table,
    async (state) => (await host.applications.forCall(state)).flow,
  );
  const host: Host = {
    env,
    settings,
    table,
    calls: new Calls(table, dictionaries, now, settings.shards),
    work: new WorkResults(table, now),
    deliveries: new Deliveries(table, now),
    slots: new Slots(table),
    versions: new Versions(table, now),
    traces: new Traces(table, now),
    queue: new Queue(
      optionsFor("SQS"),
      required(env, "OFFHOOK_QUEUE_URL"),
      env.OFFHOOK_URGENT_QUEUE_URL || undefined,
      options.plugIn,
    ),
    applications: new Applications(catalog, table, { timeZone: settings.timeZone, report, reportLateError }),
    audio: options.audio,
    loggers: new Loggers(() => secrets.forComponents(), options.loggers ?? [], { report, reportLateError }),
    secrets,
    environment: () => secrets.all(),
    now,
    report,
    reportCrash,
    reportLateError,
    count: counter(env.OFFHOOK_METRICS, now),
    async open(state, timeLeft, watcher) {
      const { flow, registry } = await host.applications.forCall(state);
      const call: Call = new Call(state, flow, registry, {
        now,
        env: await secrets.forComponents(),
        applicationData: sharedData(table, state.application),
        globalData: sharedData(table),
        users: (database) => userDatabase(table, database, state.application, now),
        resultOf: (kind, work, waitMs) => resultOf(host, state.id, kind, work, waitMs),
        timeLeft: () => timeLeft(call),
        reportLateError,
        watcher,
      });
      return call;
    },
    async close() {
      await host.loggers.destroy();
      dynamo.destroy();
      host.queue.close();
    },
  };
  return host;
}
