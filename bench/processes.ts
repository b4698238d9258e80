// The benchmark's child processes. Each ends when the benchmark does.
import { fork } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";

export interface Store {
  env: Record<string, string>;
  stop(): void;
}

export async function startStore(): Promise<Store> {
  // No inherited variables: AWS_ENDPOINT_URL would point the load at someone's own table.
  const child = fork(join(import.meta.dirname, "store-process.ts"), {
    env: {},
    stdio: ["ignore", "ignore", "inherit", "ipc"],
  });
  const [env] = await once(child, "message");
  return { env, stop: () => child.kill() };
}

export interface Invocation {
  page: string;
  /** These two hold only while the instance has one request at a time. */
  cpuMs: number;
  requests: number;
}

export interface Instance {
  invoke(event: object): Promise<Invocation>;
  /** The peak resident size so far, and the heap after a collection, in bytes. */
  memory(): Promise<{ peak: number; heap: number }>;
  stop(): void;
}

/** @param folder an unzipped function. */
export function startInstance(folder: string, { env }: Store): Instance {
  const child = fork(join(import.meta.dirname, "instance-process.cjs"), {
    env: { ...env, LAMBDA_TASK_ROOT: folder },
    execArgv: ["--expose-gc"],
    stdio: ["ignore", "ignore", "inherit", "ipc"],
  });
  const waiting = new Map<number, { resolve(reply: never): void; reject(error: Error): void }>();
  let sent = 0;
  child.on("message", (reply: { id: number }) => {
    waiting.get(reply.id)?.resolve(reply as never);
    waiting.delete(reply.id);
  });
  child.on("exit", () => {
    for (const { reject } of waiting.values()) reject(new Error(`the handler in ${folder} died`));
  });
  const ask = <Reply>(event?: object): Promise<Reply> =>
    new Promise((resolve, reject) => {
      waiting.set(++sent, { resolve, reject });
      child.send({ id: sent, event });
    });
  return { invoke: ask, memory: ask, stop: () => child.disconnect() };
}

/** Node's arguments that make a command print its peak memory to its standard error. */
export const TELL_PEAK: readonly string[] = ["--require", join(import.meta.dirname, "tell-peak.cjs")];

export const peakMegabytesIn = (stderr: string): number =>
  Number(/^peak (\d+)$/m.exec(stderr)?.[1]) / 2 ** 20;
