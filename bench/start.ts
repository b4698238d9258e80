import { SQSClient } from "@aws-sdk/client-sqs";
import { clientOptions } from "../lib/aws/host/settings.ts";
import { createHost, sweepHandler, workerHandler } from "../lib/aws/index.ts";
import { lambdaContext } from "../lib/tools/stack/definition.ts";
import { drainer } from "../lib/tools/stack/poller.ts";
import type { Bundles } from "./bundles.ts";
import type { Store } from "./processes.ts";

/** Runs the start hooks, as the minute after a deployment would. No worker runs after that: no caller waits for one. */
export async function startApplications({ voice }: Bundles, { env }: Store): Promise<void> {
  const host = createHost({ env: { ...env, LAMBDA_TASK_ROOT: voice, OFFHOOK_LOG_DIR: `${voice}-logs` } });
  const sqs = new SQSClient(clientOptions(env, "SQS"));
  await sweepHandler(host)({}, lambdaContext("sweep"));
  await drainer(
    { sqs, queueUrl: env.OFFHOOK_QUEUE_URL ?? "", urgentQueueUrl: env.OFFHOOK_URGENT_QUEUE_URL },
    workerHandler(host),
    host.report,
  )();
  sqs.destroy();
  await host.close();
}
