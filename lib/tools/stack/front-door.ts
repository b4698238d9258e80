// Stands where API Gateway would: HTTP on loopback in, Lambda events out.

import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { APIGatewayProxyEventV2 } from "aws-lambda";
import type { voiceHandler } from "../../aws/index.ts";
import type { HttpResponse } from "../../aws/voice/handler.ts";
import { CALL_PATH, normalPath } from "../../aws/voice/paths.ts";
import { MAX_BODY_BYTES } from "../../aws/voice/request.ts";
import { HOSTED_AUDIO } from "../../core/flow/audio-path.ts";
import { messageOf } from "../../core/flow/problem.ts";
import { lambdaContext } from "./definition.ts";
import { close, listen } from "./servers.ts";

/** How long a client that is still sending has to read its reply. Closing at once could destroy the reply. */
const LINGER_MS = 2000;

/** Stops reading as soon as the body is over the limit, which is enough for the handler to refuse it. */
async function readBody(request: IncomingMessage): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > MAX_BODY_BYTES) break;
  }
  return Buffer.concat(chunks);
}

/** Where a call to the application starts. */
export const applicationUrl = ({ url }: { url: string }, name: string): string =>
  `${url}?application=${encodeURIComponent(name)}`;

/** False leaves the request unanswered. */
export type OtherRequests = (request: IncomingMessage, response: ServerResponse) => boolean;

export async function serveHandler(
  handler: ReturnType<typeof voiceHandler>,
  port: number,
  otherRequests?: OtherRequests,
  twilio?: (event: APIGatewayProxyEventV2) => Promise<HttpResponse>,
): Promise<{ url: string; close(): Promise<void> }> {
  const server = createServer(async (request, response) => {
    const [rawPath = "", ...query] = (request.url ?? "").split("?");
    const isCvp = normalPath(rawPath) === CALL_PATH || normalPath(rawPath).startsWith(HOSTED_AUDIO);
    const serve = isCvp ? handler : /^\/twilio(?:\/|$)/.test(rawPath) && twilio;
    if (!serve) {
      if (!otherRequests?.(request, response))
        response.writeHead(404).end(`Calls start at ${CALL_PATH}?application=NAME\n`);
      return;
    }
    try {
      const sent = await readBody(request);
      const event = {
        version: "2.0",
        rawPath,
        rawQueryString: query.join("?"),
        headers: request.headers,
        body: sent.toString("base64"),
        isBase64Encoded: true,
        requestContext: {
          http: { method: request.method, path: rawPath, sourceIp: request.socket.remoteAddress },
        },
      };
      const { statusCode, headers, ...reply } = await serve(
        event as APIGatewayProxyEventV2,
        lambdaContext("voice"),
      );
      const body = Buffer.from(reply.body, reply.isBase64Encoded ? "base64" : "utf8");
      if (sent.length <= MAX_BODY_BYTES) return void response.writeHead(statusCode, headers).end(body);
      response.writeHead(statusCode, {
        ...headers,
        connection: "close",
        "content-length": body.length,
      });
      response.write(body);
      setTimeout(() => response.destroy(), LINGER_MS).unref();
    } catch (error) {
      response.writeHead(502).end(messageOf(error));
    }
  });
  return { url: (await listen(server, port)) + CALL_PATH, close: () => close(server) };
}
