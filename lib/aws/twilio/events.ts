// A request as API Gateway would hand it over, for the handlers that run in this process.
import type { APIGatewayProxyEventV2 } from "aws-lambda";

export function eventOf(
  method: string,
  target: string,
  headers: Record<string, string> = {},
  body?: Buffer,
): APIGatewayProxyEventV2 {
  const [rawPath = "", ...query] = target.split("?");
  return {
    version: "2.0",
    rawPath,
    rawQueryString: query.join("?"),
    headers,
    body: body?.toString("base64"),
    isBase64Encoded: true,
    requestContext: { http: { method, path: rawPath, sourceIp: "" } },
  } as APIGatewayProxyEventV2;
}
