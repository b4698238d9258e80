// The development server: the local stack, its console, and applications that reload when they are saved.

import { join } from "node:path";
import { messageOf } from "../../core/flow/problem.ts";
import { localAudio } from "../audio/local.ts";
import { type ConsoleHandler, consoleHandler } from "../console/index.ts";
import { type Stack, startStack } from "../stack/index.ts";
import { KeptVersions } from "./kept-versions.ts";
import { watchEdits } from "./watch.ts";
import { Workspace } from "./workspace.ts";

export interface DevOptions {
  appsDir: string;
  dataDir: string;
  port: number;
  /** The clock, in epoch milliseconds. */
  now?: () => number;
}

async function serve(workspace: Workspace, { appsDir, dataDir, port, now }: DevOptions): Promise<Stack> {
  for await (const [name, change] of workspace.refresh())
    if (change === "refused") console.error(`${name} is not served`);
  let serveConsole: ConsoleHandler | undefined;
  const stack = await startStack({
    catalog: workspace,
    audio: localAudio(appsDir),
    dataDir,
    port,
    now,
    env: { OFFHOOK_TRACE_PAGES: "true" },
    otherRequests: (request, response) => serveConsole?.(request, response) ?? false,
  });
  const lastWork: (() => Promise<unknown>)[] = [];
  serveConsole = await consoleHandler({
    title: "Local stack",
    admin: stack.admin,
    list: async () => workspace.list(),
    show: async (name) => workspace.show(name),
    local: { stack, catalog: workspace, appsDir, dataDir, beforeStop: (work) => void lastWork.push(work) },
  });
  await stack.sweep();
  return { ...stack, stop: () => Promise.all(lastWork.map((work) => work())).then(stack.stop) };
}

async function reload(workspace: Workspace, { host }: Stack, edited: string[]): Promise<void> {
  for await (const [name, change] of workspace.refresh(edited)) {
    if (change === "refused") {
      const served = await workspace.load(name);
      console.error(served ? `${name} goes on with its last good version` : `${name} is not served`);
    } else {
      host.applications.forget(name);
      console.error(`${name} is ${change}`);
    }
  }
}

export async function startDev(options: DevOptions): Promise<Stack> {
  const { appsDir, dataDir } = options;
  const workspace = new Workspace(appsDir, new KeptVersions(join(dataDir, "versions")));
  // Watching comes first, so that an edit during the first build is not missed.
  const stopWatching = await watchEdits(
    appsDir,
    dataDir,
    async (edited) => reload(workspace, await starting, edited),
    (error) => console.error(`offhook: edits to ${appsDir} were not picked up: ${messageOf(error)}`),
  );
  const starting = serve(workspace, options);
  const stack = await starting.catch(async (error) => {
    await stopWatching();
    throw error;
  });
  return { ...stack, stop: () => stopWatching().then(stack.stop) };
}
