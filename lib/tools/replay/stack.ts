// The real handlers on a table and queue in memory, run so that any code can tell which call it is working for.
import { AsyncLocalStorage } from "node:async_hooks";
import type { SQSRecord } from "aws-lambda";
import { readJob } from "../../aws/host/queue.ts";
import { createHost, type Host, type HostOptions, voiceHandler, workerHandler } from "../../aws/index.ts";
import { CALL_PATH } from "../../aws/voice/paths.ts";
import { scratchFolder } from "../build/scratch.ts";
import { startJavaFunction } from "../java/function.ts";
import { directFetch } from "../stack/direct-fetch.ts";
import { MemoryServices, NOWHERE } from "../stack/memory/index.ts";
import { drainer } from "../stack/poller.ts";
import { endpointsIn } from "../staging/network-guard.ts";

export interface TaggedStack<Tag> {
  url: string;
  /** Every address that the stack listens on. */
  addresses: string[];
  /** The tag of the call whose request or job is being handled. */
  current(): Tag | undefined;
  /** Places a call, all of whose requests must go through `send`. Resolves when the worker has ended it too. */
  during<Result>(tag: Tag, place: (send: typeof fetch) => Promise<Result>): Promise<Result>;
  stop(): Promise<void>;
}

interface Tagged<Tag> {
  tag: Tag;
  /** The store's ids of its visits. */
  ids: Set<string>;
  /** Where the table holds something of it. */
  partitions: Set<string>;
}

const CALL_URL = NOWHERE + CALL_PATH;

/** What the table keeps of a call for days after its end, and a replay never reads again. */
const KEPT_OF_A_CALL = /^(?:call|start|history)#/;

export async function startTaggedStack<Tag>(options: Omit<HostOptions, "env">): Promise<TaggedStack<Tag>> {
  const running = new AsyncLocalStorage<Tagged<Tag> | undefined>();
  const calls = new Set<Tagged<Tag>>();
  const folder = scratchFolder();
  const services = new MemoryServices();
  services.table.onWrite = (pk) => KEPT_OF_A_CALL.test(pk) && running.getStore()?.partitions.add(pk);
  const java = await startJavaFunction();
  const env = { ...services.env, ...java.env };
  const own = { OFFHOOK_LOG_DIR: folder, OFFHOOK_RECORDINGS_DIR: folder, OFFHOOK_TRACE_DAYS: "0" };
  // Secrets are kept in AWS, which a replay never asks.
  const plain = Object.entries(process.env).filter(
    ([, value = ""]) => !/^(?:ssm|secretsmanager):/.test(value),
  );
  const host = createHost({
    ...options,
    plugIn: services.plugIn,
    env: { ...Object.fromEntries(plain), AWS_SESSION_TOKEN: undefined, ...env, ...own },
  });
  const open: Host["open"] = (state, ...rest) => {
    running.getStore()?.ids.add(state.id);
    return host.open(state, ...rest);
  };
  const voice = voiceHandler({ ...host, open });
  // A flow may go on in the worker after a hang-up, so each job is done on behalf of its own call.
  const callOf = ({ body }: SQSRecord): Tagged<Tag> | undefined => {
    const job = readJob(body);
    const id = "state" in job ? job.state.id : "id" in job ? job.id : "";
    return [...calls].find(({ ids }) => ids.has(id));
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
    url: CALL_URL,
    addresses: endpointsIn(java.env),
    current: () => running.getStore()?.tag,
    async during(tag, place) {
      const call: Tagged<Tag> = { tag, ids: new Set(), partitions: new Set() };
      calls.add(call);
      try {
        const result = await place(
          directFetch((event, context) => running.run(call, voice, event, context), CALL_URL),
        );
        await settle();
        return result;
      } finally {
        calls.delete(call);
        for (const pk of call.partitions) services.table.dropPartition(pk);
      }
    },
    async stop() {
      await host.close();
      await java.stop();
      await services.stop();
    },
  };
}
