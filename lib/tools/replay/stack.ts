// The real handlers on an embedded table and queue, run so that any code can tell which call it is working for.
import { AsyncLocalStorage } from "node:async_hooks";
import { join } from "node:path";
import type { SQSRecord } from "aws-lambda";
import { readJob } from "../../aws/host/queue.ts";
import { createHost, type Host, type HostOptions, voiceHandler, workerHandler } from "../../aws/index.ts";
import { scratchFolder } from "../build/scratch.ts";
import { startJavaFunction } from "../java/function.ts";
import { serveHandler } from "../stack/front-door.ts";
import { drainer } from "../stack/poller.ts";
import { startServices } from "../stack/services.ts";
import { endpointsIn } from "../staging/network-guard.ts";

export interface TaggedStack<Tag> {
  url: string;
  /** Every address that the stack listens on. */
  addresses: string[];
  /** The tag of the call whose request or job is being handled. */
  current(): Tag | undefined;
  /** Places a call, all of whose requests must carry `headers`. Resolves when the worker has ended it too. */
  during<Result>(tag: Tag, place: (headers: Record<string, string>) => Promise<Result>): Promise<Result>;
  stop(): Promise<void>;
}

interface Tagged<Tag> {
  tag: Tag;
  /** The store's ids of its visits. */
  ids: Set<string>;
}

const HEADER = "x-offhook-replay";

export async function startTaggedStack<Tag>(options: Omit<HostOptions, "env">): Promise<TaggedStack<Tag>> {
  const running = new AsyncLocalStorage<Tagged<Tag> | undefined>();
  const calls = new Map<string, Tagged<Tag>>();
  let serials = 0;
  // On disk, because the table keeps a little of every call.
  const folder = scratchFolder();
  const services = await startServices(join(folder, "table"));
  const java = await startJavaFunction();
  const env = { ...services.env, ...java.env };
  const own = { OFFHOOK_LOG_DIR: folder, OFFHOOK_RECORDINGS_DIR: folder, OFFHOOK_TRACE_DAYS: "0" };
  // Secrets are kept in AWS, which a replay never asks.
  const plain = Object.entries(process.env).filter(
    ([, value = ""]) => !/^(?:ssm|secretsmanager):/.test(value),
  );
  const host = createHost({
    ...options,
    env: { ...Object.fromEntries(plain), AWS_SESSION_TOKEN: undefined, ...env, ...own },
  });
  const open: Host["open"] = (state, ...rest) => {
    running.getStore()?.ids.add(state.id);
    return host.open(state, ...rest);
  };
  const voice = voiceHandler({ ...host, open });
  const door = await serveHandler(
    (event, context) => running.run(calls.get(String(event.headers?.[HEADER])), voice, event, context),
    0,
  );
  // A flow may go on in the worker after a hang-up, so each job is done on behalf of its own call.
  const callOf = ({ body }: SQSRecord): Tagged<Tag> | undefined => {
    const job = readJob(body);
    const id = "state" in job ? job.state.id : "id" in job ? job.id : "";
    return [...calls.values()].find(({ ids }) => ids.has(id));
  };
  const worker = workerHandler(host);
  const workApart: typeof worker = async ({ Records }, context) => {
    const results = await Promise.all(
      [...new Set(Records.map(callOf))].map((call) =>
        running.run(call, worker, { Records: Records.filter((record) => callOf(record) === call) }, context),
      ),
    );
    return { batchItemFailures: results.flatMap(({ batchItemFailures }) => batchItemFailures) };
  };
  const settle = drainer(services, workApart, host.report);
  return {
    url: door.url,
    addresses: [door.url, ...endpointsIn(env)],
    current: () => running.getStore()?.tag,
    async during(tag, place) {
      const serial = String(++serials);
      calls.set(serial, { tag, ids: new Set() });
      try {
        const result = await place({ [HEADER]: serial });
        await settle();
        return result;
      } finally {
        calls.delete(serial);
      }
    },
    async stop() {
      await door.close();
      await host.close();
      await java.stop();
      await services.stop();
    },
  };
}
