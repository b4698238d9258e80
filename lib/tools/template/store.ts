// The table, the queues and the bucket of recordings, with the grants to use them.
import type { CreateTableCommandInput } from "@aws-sdk/client-dynamodb";
import { allow, arnOf, joined, managedPolicy, type Resource, ref } from "./cloudformation.ts";
import { isSelfContained } from "./service.ts";
import { functionOf, grant, type Subject, withForeignRoles, withManagedPolicy } from "./stack.ts";

export const TABLE: Omit<CreateTableCommandInput, "TableName"> = {
  BillingMode: "PAY_PER_REQUEST",
  AttributeDefinitions: [
    { AttributeName: "pk", AttributeType: "S" },
    { AttributeName: "sk", AttributeType: "S" },
    { AttributeName: "dueShard", AttributeType: "S" },
    { AttributeName: "dueAt", AttributeType: "N" },
  ],
  KeySchema: [
    { AttributeName: "pk", KeyType: "HASH" },
    { AttributeName: "sk", KeyType: "RANGE" },
  ],
  GlobalSecondaryIndexes: [
    {
      IndexName: "due",
      KeySchema: [
        { AttributeName: "dueShard", KeyType: "HASH" },
        { AttributeName: "dueAt", KeyType: "RANGE" },
      ],
      Projection: { ProjectionType: "KEYS_ONLY" },
    },
  ],
};

/** Of both queues. */
export const QUEUE = {
  FifoQueue: true,
  // High throughput: without these two, a queue takes 300 messages a second.
  DeduplicationScope: "messageGroup",
  FifoThroughputLimit: "perMessageGroupId",
  MaximumMessageSize: 1_048_576,
  VisibilityTimeout: 300,
  RedrivePolicy: { deadLetterTargetArn: arnOf("DeadLetters"), maxReceiveCount: 5 },
};

const RETAINED: Resource = { DeletionPolicy: "Retain", UpdateReplacePolicy: "Retain" };
const RECEIVE = ["sqs:ReceiveMessage", "sqs:DeleteMessage", "sqs:GetQueueAttributes"];

const table: Subject = (stack, { params }) => {
  stack.resources.Table = {
    Type: "AWS::DynamoDB::Table",
    ...RETAINED,
    Properties: {
      ...TABLE,
      TimeToLiveSpecification: { AttributeName: "expires", Enabled: true },
      DeletionProtectionEnabled: params.deletionProtection,
      PointInTimeRecoverySpecification: {
        PointInTimeRecoveryEnabled: params.backupDays > 0,
        RecoveryPeriodInDays: params.backupDays || undefined,
      },
    },
  };
  stack.provider.environment.OFFHOOK_TABLE = ref("Table");
  const dueIndex = joined("/", arnOf("Table"), "index", "due");
  grant(stack, ["sweep", "admin"], "own", allow(["dynamodb:Query"], dueIndex));
};

const queues: Subject = (stack, inputs) => {
  const { resources, provider } = stack;
  const feedWorker = (id: string, variable: string): void => {
    provider.environment[variable] = ref(id);
    // A larger batch would mix calls, and each would wait for the slowest.
    functionOf(stack, "worker").definition.events.push({
      sqs: { arn: arnOf(id), batchSize: 1, functionResponseType: "ReportBatchItemFailures" },
    });
  };
  resources.Queue = { Type: "AWS::SQS::Queue", Properties: QUEUE };
  resources.UrgentQueue = { Type: "AWS::SQS::Queue", Properties: QUEUE };
  resources.DeadLetters = {
    Type: "AWS::SQS::Queue",
    Properties: { FifoQueue: true, MessageRetentionPeriod: 1_209_600 },
  };
  feedWorker("Queue", "OFFHOOK_QUEUE_URL");
  // A self-contained file's foreign roles know of one queue only, so all its work goes on through that one.
  if (!isSelfContained(inputs.own) || withForeignRoles(stack, inputs).length === 0)
    feedWorker("UrgentQueue", "OFFHOOK_URGENT_QUEUE_URL");
  grant(
    stack,
    withManagedPolicy(stack, "Store"),
    "urgent-queue",
    allow(["sqs:SendMessage"], arnOf("UrgentQueue")),
  );
  grant(stack, ["worker"], "urgent-queue", allow(RECEIVE, arnOf("UrgentQueue")));
  grant(stack, ["worker"], "own", allow(RECEIVE, arnOf("Queue")));
};

const recordings: Subject = (stack, { params }) => {
  const Rules = [{ Status: "Enabled", ExpirationInDays: params.recordingDays }];
  stack.resources.Recordings = {
    Type: "AWS::S3::Bucket",
    ...RETAINED,
    Properties: {
      PublicAccessBlockConfiguration: {
        BlockPublicAcls: true,
        BlockPublicPolicy: true,
        IgnorePublicAcls: true,
        RestrictPublicBuckets: true,
      },
      LifecycleConfiguration: params.recordingDays > 0 ? { Rules } : undefined,
    },
  };
  stack.resources.Components = managedPolicy(
    allow(["s3:PutObject", "s3:GetObject"], joined("/", arnOf("Recordings"), "*")),
    allow(["s3:ListBucket"], arnOf("Recordings")),
  );
  stack.provider.environment.OFFHOOK_RECORDINGS_BUCKET = ref("Recordings");
  stack.outputs.RecordingsBucket = { Value: ref("Recordings") };
};

export const store: Subject = (stack, inputs) => {
  for (const part of [table, queues, recordings]) part(stack, inputs);
  stack.resources.Store = managedPolicy(
    allow(
      ["dynamodb:GetItem", "dynamodb:UpdateItem", "dynamodb:DeleteItem", "dynamodb:Query"],
      arnOf("Table"),
    ),
    allow(["sqs:SendMessage"], arnOf("Queue")),
  );
};
