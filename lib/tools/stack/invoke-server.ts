// Stands where Lambda's Invoke call would, so that the SDK reaches a local function as it reaches a deployed one.
import { randomBytes } from "node:crypto";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { messageOf } from "../../core/flow/problem.ts";
import { close, listen } from "./servers.ts";

/** As Lambda would answer. */
export interface Outcome {
  /** `payload` is then JSON with an `errorMessage`. */
  failed: boolean;
  payload: string;
}

export const failure = (errorMessage: string): Outcome => ({
  failed: true,
  payload: JSON.stringify({ errorMessage }),
});

export interface InvokeServer {
  endpoint: string;
  /** A client must give it as its access key id. That keeps other users of this machine, and web pages, out. */
  key: string;
  close(): Promise<void>;
}

export async function serveInvoke(invoke: (payload: string) => Promise<Outcome>): Promise<InvokeServer> {
  const key = randomBytes(16).toString("hex");
  const server = createServer(async (request, response) => {
    if (!request.headers.authorization?.includes(`Credential=${key}/`))
      return void response.writeHead(403).end();
    const { failed, payload } = await text(request)
      .then(invoke)
      .catch((error) => failure(messageOf(error)));
    response.writeHead(200, failed ? { "x-amz-function-error": "Unhandled" } : {}).end(payload);
  });
  return { endpoint: await listen(server, 0), key, close: () => close(server) };
}
