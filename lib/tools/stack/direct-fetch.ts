// Takes a phone's requests to the voice handler with no HTTP in between.
import type { APIGatewayProxyEventV2 } from "aws-lambda";
import type { voiceHandler } from "../../aws/index.ts";
import { lambdaContext } from "./definition.ts";
import { LOOPBACK } from "./servers.ts";

async function encoded(body: RequestInit["body"]): Promise<{ bytes: Buffer; type?: string | null }> {
  if (!body) return { bytes: Buffer.alloc(0) };
  if (body instanceof URLSearchParams)
    return { bytes: Buffer.from(String(body)), type: "application/x-www-form-urlencoded;charset=UTF-8" };
  const upload = new Response(body);
  return { bytes: Buffer.from(await upload.arrayBuffer()), type: upload.headers.get("content-type") };
}

/** @param callUrl where calls start. Requests to any other address go to the network. */
export const directFetch =
  (handler: ReturnType<typeof voiceHandler>, callUrl: string): typeof fetch =>
  async (address, init = {}) => {
    const { origin, host, pathname: path, search } = new URL(String(address));
    if (origin + path !== callUrl) return fetch(address, init);
    const { bytes, type } = await encoded(init.body);
    const event = {
      version: "2.0",
      rawPath: path,
      rawQueryString: search.slice(1),
      headers: { ...(init.headers as Record<string, string>), host, ...(type && { "content-type": type }) },
      body: bytes.toString("base64"),
      isBase64Encoded: true,
      requestContext: { http: { method: init.method ?? "GET", path, sourceIp: LOOPBACK } },
    };
    const { statusCode, headers, body } = await handler(
      event as unknown as APIGatewayProxyEventV2,
      lambdaContext("voice"),
    );
    return new Response(body, { status: statusCode, headers });
  };
