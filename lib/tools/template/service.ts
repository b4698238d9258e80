// The parts of a Serverless service that the stack reads or supplies.
import type { Resource, Statement, Value } from "./cloudformation.ts";

export interface FunctionEvent {
  httpApi?: string | object;
  sqs?: string | { arn: Value; batchSize?: number; functionResponseType?: string };
  schedule?: string | object;
}

export interface Vpc {
  subnetIds?: Value | Value[];
  securityGroupIds?: Value | Value[];
}

export interface FunctionDefinition {
  name?: string;
  handler?: string;
  runtime?: string;
  package?: { artifact: string };
  role?: Value;
  timeout?: number;
  memorySize?: number;
  environment?: Record<string, Value>;
  events?: FunctionEvent[];
  vpc?: Vpc | null | false;
  provisionedConcurrency?: number;
  snapStart?: boolean;
  dependsOn?: string[];
}

export interface RoleSettings {
  statements?: Statement[];
  managedPolicies?: Value[];
  permissionsBoundary?: Value;
}

export interface BucketSettings {
  name?: string;
  serverSideEncryption?: string;
  sseKMSKeyId?: string;
}

export interface Provider {
  runtime?: string;
  architecture?: string;
  memorySize?: number;
  logRetentionInDays?: number;
  environment?: Record<string, Value>;
  vpc?: Vpc;
  iam?: { role?: string | RoleSettings };
  httpApi?: { id?: Value; disableDefaultEndpoint?: boolean };
  logs?: { httpApi?: boolean | { format: string } };
  deploymentBucket?: string | BucketSettings | null;
  deploymentBucketObject?: BucketSettings;
  deploymentPrefix?: string;
}

export interface Output {
  Value: Value;
  Condition?: string;
}

export interface Service {
  provider: Provider;
  package?: { individually?: boolean };
  functions?: Record<string, FunctionDefinition>;
  resources?: { Resources?: Record<string, Resource>; Outputs?: Record<string, Output> };
}

/** A self-contained file spells out Offhook's functions and resources itself. */
export const isSelfContained = (own: Service): boolean => own.functions?.voice?.handler !== undefined;

/** Whether the project's file has a whole definition of the resource, which then stands in place of Offhook's. */
export const defines = (own: Service, id: string): boolean =>
  own.resources?.Resources?.[id]?.Type !== undefined;
