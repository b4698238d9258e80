import { createServer } from "node:http";
import { parseArgs } from "node:util";
import { consoleHandler } from "../../tools/console/index.ts";
import { remoteSource } from "../../tools/console/source.ts";
import { close, listen } from "../../tools/stack/servers.ts";
import { adminOf, STACK_OPTIONS } from "../admin.ts";
import { print } from "../output.ts";
import { interrupted, portOf } from "../serving.ts";

export async function run(args: string[]): Promise<number> {
  const { values } = parseArgs({
    args,
    options: { ...STACK_OPTIONS, port: { type: "string", default: "7001" } },
  });
  const port = portOf(values.port);
  const title = values.stage === undefined ? "Local stack" : `Stage ${values.stage}`;
  const source = remoteSource(title, await adminOf(values));
  // Wrong credentials should fail here, not in the browser.
  await source.list();
  const serveConsole = await consoleHandler(source);
  const server = createServer((request, response) => {
    if (!serveConsole(request, response)) response.writeHead(404).end();
  });
  const origin = await listen(server, port);
  const stopped = interrupted();
  print(`The console is at ${origin}/`);
  await stopped;
  await close(server);
  return 0;
}
