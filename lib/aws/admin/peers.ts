// How the admin function reaches the others.
import type { APIGatewayProxyEventV2 } from "aws-lambda";
import type { Environment } from "../../core/flow/components/session-api.ts";
import { clientOptions, required } from "../host/settings.ts";
import type { HttpResponse } from "../voice/handler.ts";
import { FROM_OPERATOR } from "../voice/request.ts";

export interface Peers {
  invoke(name: "voice" | "sweep", event: object): Promise<unknown>;
  /** The public address of `/CVP/Server`, if the stack has one. */
  url?: string;
}

/** Longer than `voice` may run. */
export const INVOKE_MS = 31_000;

export const lambdaPeers = (env: Environment): Peers => ({
  url: env.OFFHOOK_URL,
  async invoke(name, event) {
    const { InvokeCommand, LambdaClient } = await import("@aws-sdk/client-lambda");
    const options = clientOptions(env, "LAMBDA");
    const client = new LambdaClient({
      ...options,
      // No retries, because a repeat of a call's first request would start a second call.
      maxAttempts: 1,
      requestHandler: { ...options.requestHandler, requestTimeout: INVOKE_MS },
    });
    const FunctionName = required(env, `OFFHOOK_${name.toUpperCase()}_FUNCTION`);
    const { FunctionError, Payload } = await client
      .send(new InvokeCommand({ FunctionName, Payload: JSON.stringify(event) }))
      .finally(() => client.destroy());
    const reply = JSON.parse(Payload?.transformToString() || "null");
    if (FunctionError) throw new Error(reply?.errorMessage ?? FunctionError);
    return reply;
  },
});

export interface VoiceRequest {
  path: string;
  query: string;
  method?: string;
  headers?: Record<string, string>;
  /** In base64. */
  body?: string;
}

/** Sends `voice` a request as the API would, but as the operator's, which needs no key. */
export async function askVoice(peers: Peers, request: VoiceRequest): Promise<HttpResponse> {
  const { path, query, method = "GET", headers = {}, body } = request;
  const event = {
    [FROM_OPERATOR]: true,
    version: "2.0",
    rawPath: path,
    rawQueryString: query,
    headers,
    body,
    isBase64Encoded: true,
    requestContext: { http: { method, path } } as APIGatewayProxyEventV2["requestContext"],
  };
  return (await peers.invoke("voice", event)) as HttpResponse;
}
