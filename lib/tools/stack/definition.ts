// The deployed stack's own definition, which the local stack is made from.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { CreateTableCommandInput } from "@aws-sdk/client-dynamodb";
import type { Context } from "aws-lambda";
import { parse } from "yaml";
import { ROOT } from "../root.ts";

export const FUNCTIONS = ["voice", "worker", "sweep", "admin"] as const;
export type FunctionName = (typeof FUNCTIONS)[number];

interface Definition {
  provider: { memorySize: number };
  functions: Record<FunctionName, { timeout: number }>;
  resources: {
    Resources: {
      Table: { Properties: Omit<CreateTableCommandInput, "TableName"> };
      Queue: {
        Properties: {
          FifoQueue: boolean;
          MaximumMessageSize: number;
          VisibilityTimeout: number;
          RedrivePolicy: { maxReceiveCount: number };
        };
      };
    };
  };
}

const { provider, functions, resources }: Definition = parse(
  readFileSync(join(ROOT, "serverless.yml"), "utf8"),
);

export const memoryGb = provider.memorySize / 1024;
export const tableDefinition = resources.Resources.Table.Properties;
export const queueDefinition = resources.Resources.Queue.Properties;

export function lambdaContext(functionName: FunctionName): Context {
  const deadline = performance.now() + functions[functionName].timeout * 1000;
  return {
    functionName,
    getRemainingTimeInMillis: () => Math.floor(deadline - performance.now()),
  } as Context;
}
