// Stands where Lambda's Invoke would, so that the commands reach a local stack as they reach a deployed one.
import { randomBytes } from "node:crypto";
import { rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import type { adminHandler } from "../../aws/index.ts";
import { messageOf } from "../../core/flow/problem.ts";
import { doorFile, type LocalDoor } from "./endpoint-file.ts";
import { close, listen } from "./servers.ts";

type Handler = ReturnType<typeof adminHandler>;

/** Whoever can read the data folder can read its key, and nobody else gets in. Gives a function that closes it. */
export async function serveAdmin(handler: Handler, dataDir: string): Promise<() => Promise<void>> {
  const key = randomBytes(16).toString("hex");
  const server = createServer(async (request, response) => {
    if (!request.headers.authorization?.includes(`Credential=${key}/`))
      return void response.writeHead(403).end();
    try {
      response.end(JSON.stringify(await handler((await json(request)) as Parameters<Handler>[0])));
    } catch (error) {
      response
        .writeHead(200, { "x-amz-function-error": "Unhandled" })
        .end(JSON.stringify({ errorMessage: messageOf(error) }));
    }
  });
  const door: LocalDoor = { endpoint: await listen(server, 0), key };
  writeFileSync(doorFile(dataDir), JSON.stringify(door), { mode: 0o600 });
  return () => {
    rmSync(doorFile(dataDir), { force: true });
    return close(server);
  };
}
