// How the handlers find a local table and its queues, whether those are embedded or in memory.
import type { SQSClient } from "@aws-sdk/client-sqs";
import type { HostOptions } from "../../aws/index.ts";

// The SDK warns on Node 20 about its own future releases, and the version that runs here is pinned.
process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= "true";

export const TABLE_NAME = "offhook";
export const REGION = "us-east-1";
export const CREDENTIALS = { accessKeyId: "local", secretAccessKey: "local" };

export interface Services extends Pick<HostOptions, "plugIn"> {
  env: Record<string, string>;
  sqs: SQSClient;
  queueUrl: string;
  urgentQueueUrl: string;
  stop(): Promise<void>;
}

export const environmentFor = (
  tableEndpoint: string,
  queueEndpoint: string,
  { queueUrl, urgentQueueUrl }: Pick<Services, "queueUrl" | "urgentQueueUrl">,
): Record<string, string> => ({
  AWS_REGION: REGION,
  AWS_ACCESS_KEY_ID: CREDENTIALS.accessKeyId,
  AWS_SECRET_ACCESS_KEY: CREDENTIALS.secretAccessKey,
  AWS_ENDPOINT_URL_DYNAMODB: tableEndpoint,
  AWS_ENDPOINT_URL_SQS: queueEndpoint,
  OFFHOOK_TABLE: TABLE_NAME,
  OFFHOOK_QUEUE_URL: queueUrl,
  OFFHOOK_URGENT_QUEUE_URL: urgentQueueUrl,
});
