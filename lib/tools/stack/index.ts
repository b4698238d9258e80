// The local stack: the real handlers, on a table and a queue of its own.
import { AsyncResource } from "node:async_hooks";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  type Admin,
  adminHandler,
  createHost,
  type Host,
  type HostOptions,
  sweepHandler,
  voiceHandler,
  workerHandler,
} from "../../aws/index.ts";
import { twilioHandler } from "../../aws/twilio/index.ts";
import type { HttpEvent } from "../../aws/voice/request.ts";
import { type JavaFunction, type JavaListener, startJavaFunction } from "../java/function.ts";
import { serveAdmin } from "./admin-door.ts";
import { type FunctionName, lambdaContext } from "./definition.ts";
import { directFetch } from "./direct-fetch.ts";
import { type OtherRequests, serveHandler } from "./front-door.ts";
import { journalled } from "./journal.ts";
import { MemoryServices } from "./memory/index.ts";
import { drainer } from "./poller.ts";
import type { Services } from "./service-addresses.ts";

export interface StackOptions extends HostOptions {
  /** Laid over the environment of this process. */
  env?: HostOptions["env"];
  /** Without it, nothing outlives the stack. */
  dataDir?: string;
  /** Keeps the table and queue in this process, which is much quicker. No other process can then reach them. */
  inMemory?: boolean;
  port?: number;
  /** Gets the requests to the port that are no calls. */
  otherRequests?: OtherRequests;
  /** 0 leaves sweeping to `sweep`. */
  sweepEveryMs?: number;
  /** Stands around each run of the voice function and of the worker. */
  aroundHandlers?<Result>(run: () => Result): Result;
  /** Told of each run of the voice function and of the worker. */
  onInvoked?(name: FunctionName, ms: number, result: unknown): void;
  /** Told of each run of the java function. */
  onJava?: JavaListener;
}

export interface Stack {
  url: string;
  /** Enough for another process to run the handlers on the same table and queue, unless they are in memory. */
  env: Record<string, string>;
  memory?: MemoryServices;
  /** For a phone in this process: it reaches `url` without HTTP. */
  directFetch: typeof fetch;
  host: Host;
  admin: Admin;
  java: JavaFunction;
  sweep(): Promise<void>;
  /** Resolves when the worker has emptied the queue. */
  settle(): Promise<void>;
  stop(): Promise<void>;
}

const POLL_MS = 100;

/** Loaded on demand, so that a stack in memory starts without dynalite. */
const startEmbedded = async (dataDir: string | undefined): Promise<Services> =>
  (await import("./services.ts")).startServices(dataDir && join(dataDir, "table"));

export async function startStack({
  dataDir,
  inMemory,
  port = 0,
  otherRequests,
  sweepEveryMs = 5000,
  aroundHandlers = (run) => run(),
  onInvoked,
  onJava,
  ...options
}: StackOptions): Promise<Stack> {
  const folder = dataDir ?? mkdtempSync(join(tmpdir(), "offhook-"));
  mkdirSync(folder, { recursive: true });
  const memory = inMemory ? new MemoryServices() : undefined;
  const services = memory ?? (await startEmbedded(dataDir));
  const java = await startJavaFunction(onJava);
  const env = { ...services.env, ...java.env, OFFHOOK_LOG_DIR: join(folder, "logs") };
  const defaults = { OFFHOOK_RECORDINGS_DIR: join(folder, "recordings"), OFFHOOK_STATUS_SECONDS: "0" };
  const host = createHost({
    plugIn: services.plugIn,
    ...options,
    env: { ...defaults, ...process.env, AWS_SESSION_TOKEN: undefined, ...env, ...options.env },
  });
  const watched =
    <Args extends unknown[], Result>(name: FunctionName, handler: (...args: Args) => Promise<Result>) =>
    async (...args: Args): Promise<Result> => {
      const began = performance.now();
      const result = await aroundHandlers(() => handler(...args));
      onInvoked?.(name, performance.now() - began, result);
      return result;
    };
  const release = async (): Promise<void> => {
    await host.close();
    await java.stop();
    await services.stop();
    if (!dataDir) rmSync(folder, { recursive: true, force: true });
  };
  const voice = watched("voice", voiceHandler(host));
  const twilio = host.env.OFFHOOK_TWILIO_TOKEN ? watched("voice", twilioHandler(host)) : undefined;
  const door = await serveHandler(voice, port, otherRequests, twilio).catch(async (error) => {
    await release();
    throw error;
  });

  const admin = adminHandler(host, {
    url: door.url,
    invoke: (name, event) =>
      (name === "voice" ? voice : sweepHandler(host))(event as HttpEvent, lambdaContext(name)),
  });
  const closeAdmin = dataDir === undefined ? undefined : await serveAdmin(admin, dataDir);
  const drain = drainer(services, watched("worker", workerHandler(host)), host.report);
  const settle = dataDir === undefined ? drain : await journalled(host.queue, join(dataDir, "queue"), drain);
  const sweep = async (): Promise<void> => void (await sweepHandler(host)({}, lambdaContext("sweep")));
  const running = new Map<string, Promise<unknown>>();
  const unlessRunning = (what: string, work: () => Promise<void>) => (): void => {
    if (running.has(what)) return;
    running.set(
      what,
      work()
        .catch((error) => host.report(`the local ${what} failed`, error))
        .finally(() => running.delete(what)),
    );
  };
  const poll = unlessRunning("worker", settle);
  // Bound now, so that the worker does not inherit the context of the request that sent the job.
  if (memory) memory.onUrgent = AsyncResource.bind(poll);
  const timers = [
    setInterval(poll, POLL_MS),
    ...(sweepEveryMs > 0 ? [setInterval(unlessRunning("sweeper", sweep), sweepEveryMs)] : []),
  ];
  return {
    url: door.url,
    env,
    memory,
    directFetch: directFetch(voice, door.url),
    host,
    java,
    admin: ((command, request) => admin({ command, ...request })) as Admin,
    sweep,
    settle,
    async stop() {
      for (const timer of timers) clearInterval(timer);
      await door.close();
      await closeAdmin?.();
      await Promise.all(running.values());
      await settle().finally(release);
    },
  };
}
