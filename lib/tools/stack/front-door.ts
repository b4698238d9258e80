// Stands where API Gateway would: HTTP on loopback in, Lambda events out.
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { buffer } from "node:stream/consumers";
import type { APIGatewayProxyEventV2 } from "aws-lambda";
import type { voiceHandler } from "../../aws/index.ts";
import { messageOf } from "../../core/flow/problem.ts";
import { lambdaContext } from "./definition.ts";
import { close, listen } from "./servers.ts";

const PATH = "/CVP/Server";

/** Where a call to the application starts. */
export const applicationUrl = ({ url }: { url: string }, name: string): string =>
  `${url}?application=${encodeURIComponent(name)}`;

/** False leaves the request unanswered. */
export type OtherRequests = (request: IncomingMessage, response: ServerResponse) => boolean;

export async function serveHandler(
  handler: ReturnType<typeof voiceHandler>,
  port: number,
  otherRequests?: OtherRequests,
): Promise<{ url: string; close(): Promise<void> }> {
  const server = createServer(async (request, response) => {
    const [rawPath = "", ...query] = (request.url ?? "").split("?");
    if (rawPath !== PATH) {
      if (!otherRequests?.(request, response))
        response.writeHead(404).end(`Calls start at ${PATH}?application=NAME\n`);
      return;
    }
    try {
      const event = {
        version: "2.0",
        rawPath,
        rawQueryString: query.join("?"),
        headers: request.headers,
        body: (await buffer(request)).toString("base64"),
        isBase64Encoded: true,
        requestContext: {
          http: { method: request.method, path: rawPath, sourceIp: request.socket.remoteAddress },
        },
      };
      const { statusCode, headers, body } = await handler(
        event as APIGatewayProxyEventV2,
        lambdaContext("voice"),
      );
      response.writeHead(statusCode, headers).end(body);
    } catch (error) {
      response.writeHead(502).end(messageOf(error));
    }
  });
  return { url: (await listen(server, port)) + PATH, close: () => close(server) };
}
