// The deep probe: `voice` checks itself, and has the worker do the same by way of each queue.
import type { Host } from "../host/host.ts";
import { poll } from "../host/poll.ts";
import { newToken } from "../store/calls.ts";
import { expiry } from "../store/table.ts";
import { CHECK_MS, type Check, checksOf, type Health, runCheck } from "./check.ts";
import { ownHealth, probeKey } from "./own.ts";

/** For the worker's cold start and its own checks. */
const WORKER_MS = 15_000;

export interface DeepProbe {
  ok: boolean;
  checks: Check[];
  /** The build and application versions of each function that answered. */
  functions: Record<string, Omit<Health, "checks">>;
}

export function combineHealth(
  healths: Record<string, Health | undefined>,
  more: readonly Check[],
): DeepProbe {
  const answered = Object.entries(healths).filter((pair): pair is [string, Health] => pair[1] !== undefined);
  const checks = [...answered.flatMap(([name, health]) => checksOf(name, health.checks)), ...more];
  return {
    ok: checks.every(({ ok }) => ok),
    checks,
    functions: Object.fromEntries(
      answered.map(([name, { build, applications }]) => [name, { build, applications }]),
    ),
  };
}

/** Writes the worker's health to the table, where `voice` polls for it. */
export async function answerProbe(host: Host, id: string): Promise<void> {
  const health = JSON.stringify(await ownHealth(host, "worker"));
  await host.table.update(probeKey(id), { set: { health, expires: expiry(host.now(), 1) } });
}

export async function deepProbe(host: Host, workerMs = WORKER_MS): Promise<DeepProbe> {
  let worker: Health | undefined;
  const throughQueue = (name: string, urgent: boolean): Promise<Check> =>
    runCheck(
      name,
      "Read the worker's log, and see that its triggers are enabled. In a VPC, the subnets need a NAT or an SQS endpoint.",
      async () => {
        const id = newToken();
        await host.queue.sendProbe(id, urgent);
        const answer = await poll(workerMs, () => host.table.get(probeKey(id)));
        if (!answer) throw new Error(`the worker did not answer within ${workerMs / 1000} seconds`);
        worker = JSON.parse(String(answer.health));
        await host.table.delete(probeKey(id));
        return "the worker answered a message";
      },
      workerMs + CHECK_MS,
    );
  const [voice, ...queues] = await Promise.all([
    ownHealth(host, "voice"),
    throughQueue("queue", false),
    throughQueue("urgent queue", true),
  ]);
  return combineHealth({ voice, worker }, queues);
}
