// Reaching the java function.
import { InvokeCommand, LambdaClient } from "@aws-sdk/client-lambda";
import type { Environment } from "../../core/flow/components/session-api.ts";
import { messageOf } from "../../core/flow/problem.ts";
import type { JavaReply, JavaRequest } from "./protocol.ts";

let latest: { key: string; client: LambdaClient } | undefined;

/** A local stack names its own endpoint and key, which leaves the SDK's usual variables to the user's code. */
function clientFor(env: Environment): LambdaClient {
  const { OFFHOOK_JAVA_ENDPOINT: local, OFFHOOK_JAVA_KEY: localKey = "" } = env;
  const endpoint = local ?? env.AWS_ENDPOINT_URL_LAMBDA ?? env.AWS_ENDPOINT_URL;
  const key = `${endpoint} ${localKey}`;
  if (latest?.key === key) return latest.client;
  const client = new LambdaClient({
    region: env.AWS_REGION,
    endpoint,
    credentials: local ? { accessKeyId: localKey, secretAccessKey: localKey } : undefined,
    cacheMiddleware: true,
    requestHandler: { connectionTimeout: 1000 },
  });
  latest = { key, client };
  return client;
}

/** A JVM that must end sends its last reply as the message of the error that ends it. */
function replyInError(errorMessage: string): JavaReply {
  if (errorMessage.startsWith('{"error"')) return JSON.parse(errorMessage);
  throw new Error(`the java function failed: ${errorMessage}`);
}

export async function invokeJavaFunction(
  env: Environment,
  request: JavaRequest | { role: "ping" },
  abortSignal: AbortSignal,
): Promise<JavaReply> {
  const FunctionName = env.OFFHOOK_JAVA_FUNCTION;
  if (!FunctionName) throw new Error("this stack has no java function, as OFFHOOK_JAVA_FUNCTION is not set");
  const command = new InvokeCommand({ FunctionName, Payload: JSON.stringify(request) });
  const { FunctionError, Payload } = await clientFor(env)
    .send(command, { abortSignal })
    .catch((error) => {
      throw new Error(`the java function could not be invoked: ${messageOf(error)}`);
    });
  const reply = JSON.parse(Payload?.transformToString() || "{}");
  return FunctionError ? replyInError(String(reply.errorMessage ?? reply.errorType)) : reply;
}

/** Shows that the function starts, without running any application. Gives the version of its Java. */
export const pingJava = async (env: Environment, signal: AbortSignal): Promise<string> =>
  String((await invokeJavaFunction(env, { role: "ping" }, signal)).result);
