// The console as an HTTP handler, for `offhook dev` and `offhook console`.
import type { IncomingMessage, ServerResponse } from "node:http";
import { messageOf } from "../../core/flow/problem.ts";
import { own } from "../../core/flow/record.ts";
import { apiRoutes } from "./api.ts";
import { buildAssets } from "./assets.ts";
import { GUARD_HEADERS, refusalOf } from "./guard.ts";
import type { Source } from "./source.ts";

/** False, with nothing sent, for a request that is not the console's. */
export type ConsoleHandler = (request: IncomingMessage, response: ServerResponse) => boolean;

export async function consoleHandler(source: Source): Promise<ConsoleHandler> {
  const assets = await buildAssets();
  const routes = apiRoutes(source);
  return (request, response) => {
    const [path = "", ...query] = (request.url ?? "").split("?");
    const asset = request.method === "GET" ? assets.get(path) : undefined;
    const route = own(routes, `${request.method} ${path}`);
    if (!asset && !route) return false;
    const send = (status: number, body: string | Uint8Array, type = "text/plain; charset=utf-8"): void => {
      request.resume();
      response.writeHead(status, { ...GUARD_HEADERS, "content-type": type }).end(body);
    };
    const refusal = refusalOf(request);
    if (refusal) send(403, refusal);
    else if (asset) send(200, asset.body, asset.type);
    else {
      const gone = new AbortController();
      response.on("close", () => gone.abort());
      route?.({ query: new URLSearchParams(query.join("?")), request, signal: gone.signal }).then(
        (reply) => send(200, JSON.stringify(reply ?? null), "application/json"),
        (error) => send(400, messageOf(error)),
      );
    }
    return true;
  };
}
