// Reaching the admin function of a local or a deployed stack.
import { existsSync, readFileSync } from "node:fs";
import type { Admin } from "../aws/admin/handler.ts";
import { messageOf } from "../core/flow/problem.ts";
import { doorFile, type LocalDoor } from "../tools/stack/endpoint-file.ts";
import { UsageError } from "./output.ts";

export const DEFAULT_DATA = ".offhook/data";

/** The flags that choose a stack, for `parseArgs`. */
export const STACK_OPTIONS = {
  data: { type: "string" },
  stage: { type: "string" },
  service: { type: "string" },
  region: { type: "string" },
} as const;

export type StackChoice = Partial<Record<keyof typeof STACK_OPTIONS, string>>;

function serviceHere(): string {
  const definition = existsSync("serverless.yml") ? readFileSync("serverless.yml", "utf8") : "";
  const service = /^service:\s*["']?([\w-]+)/m.exec(definition)?.[1];
  if (service === undefined)
    throw new UsageError("there is no serverless.yml here, so name the stack with --service");
  return service;
}

function targetOf({ data, stage, service, region }: StackChoice) {
  if (stage !== undefined) {
    if (data !== undefined)
      throw new UsageError("--data names a local stack and --stage a deployed one; give one");
    const name = `${service ?? serviceHere()}-${stage}-admin`;
    return { name, client: { region }, absent: `the function ${name} could not be invoked` };
  }
  if (service ?? region) throw new UsageError("--service and --region need --stage");
  const folder = data ?? DEFAULT_DATA;
  const absent = `no offhook dev is running on ${folder} (for a deployed stack, give --stage)`;
  if (!existsSync(doorFile(folder))) throw new Error(absent);
  const { endpoint, key }: LocalDoor = JSON.parse(readFileSync(doorFile(folder), "utf8"));
  const client = { region: "us-east-1", endpoint, credentials: { accessKeyId: key, secretAccessKey: key } };
  return { name: "admin", client, absent };
}

export async function adminOf(choice: StackChoice): Promise<Admin> {
  const { name, client: options, absent } = targetOf(choice);
  const { InvokeCommand, LambdaClient } = await import("@aws-sdk/client-lambda");
  const client = new LambdaClient(options);
  return async (command, request) => {
    const invocation = new InvokeCommand({
      FunctionName: name,
      Payload: JSON.stringify({ command, ...request }),
    });
    const { FunctionError, Payload } = await client.send(invocation).catch((error) => {
      throw new Error(`${absent}: ${messageOf(error)}`);
    });
    const reply = JSON.parse(Payload?.transformToString() || "null");
    if (FunctionError) throw new Error(reply.errorMessage);
    return reply;
  };
}
