// The checks of `offhook doctor` that are made inside the stack.
import { GetQueueAttributesCommand, SQSClient } from "@aws-sdk/client-sqs";
import { CHECK_MS, type Check, type Health, runCheck } from "../health/check.ts";
import { combineHealth, type DeepProbe } from "../health/deep-probe.ts";
import { ownHealth } from "../health/own.ts";
import type { Host } from "../host/host.ts";
import { clientOptions } from "../host/settings.ts";
import { askVoice, INVOKE_MS, type Peers } from "./peers.ts";

/** The sweeper runs each minute, so a call that has been due for this long was missed several times. */
const OVERDUE_MS = 180_000;

export interface Examination {
  checks: Check[];
  /** The public address of `/CVP/Server`, if there is one. */
  url?: string;
  /** The stack's clock as the checks began. */
  at: number;
  keepsTraces: boolean;
}

function versionCheck(functions: DeepProbe["functions"]): Promise<Check> {
  const remedy = "Wait for the deployment to finish, or deploy the whole stack again.";
  return runCheck("versions", remedy, async () => {
    const running = Object.entries(functions);
    const names = new Set(running.flatMap(([, { applications }]) => Object.keys(applications)));
    const verifySame = (
      what: string,
      versionOf: (one: Omit<Health, "checks">) => string | undefined,
    ): void => {
      if (new Set(running.map(([, one]) => versionOf(one))).size === 1) return;
      const versions = running.map(([name, one]) => `${name} ${versionOf(one) ?? "none"}`);
      throw new Error(`the functions differ in ${what}: ${versions.join(", ")}`);
    };
    for (const name of names) verifySame(`the application ${name}`, ({ applications }) => applications[name]);
    verifySame("their build", ({ build }) => build);
    return `the same in ${Object.keys(functions).join(", ")}`;
  });
}

const sweeperCheck = (host: Host): Promise<Check> =>
  runCheck("sweeper", "Read the sweep function's log, and see that its schedule is enabled.", async () => {
    const before = host.now() - OVERDUE_MS;
    for (const shard of host.calls.due(before))
      for await (const ids of shard)
        if (ids.length > 0)
          throw new Error(`call ${ids[0]} has been due for over ${OVERDUE_MS / 60_000} minutes`);
    return "no call is overdue";
  });

function deadLettersCheck({ env }: Host): Promise<Check>[] {
  const QueueUrl = env.OFFHOOK_DEAD_LETTERS_URL;
  const remedy = "Mend the cause in the worker's log, then redrive or purge the dead letters.";
  const count = async (): Promise<string> => {
    const client = new SQSClient(clientOptions(env, "SQS"));
    const { Attributes } = await client
      .send(new GetQueueAttributesCommand({ QueueUrl, AttributeNames: ["ApproximateNumberOfMessages"] }))
      .finally(() => client.destroy());
    const waiting = Attributes?.ApproximateNumberOfMessages;
    if (waiting !== "0") throw new Error(`the worker gave up on ${waiting}`);
    return "none";
  };
  return QueueUrl ? [runCheck("dead letters", remedy, count)] : [];
}

/** Returns a function's answer to a probe, or a failed check if it gives none. */
async function probeFunction<Answer>(
  name: string,
  ask: () => Promise<Answer>,
): Promise<[Answer | undefined, Check[]]> {
  let answer: Answer | undefined;
  const check = await runCheck(
    `${name} function`,
    `Read the log of ${name}. If it is older than admin, deploy the whole stack again.`,
    async () => {
      answer = await ask();
      if (!Array.isArray(Object(answer).checks)) throw new Error("it does not know the probe");
      return "answered";
    },
    INVOKE_MS + CHECK_MS,
  );
  return check.ok ? [answer, []] : [undefined, [check]];
}

export async function examine(host: Host, peers: Peers): Promise<Examination> {
  const at = host.now();
  const [[voice, voiceFaults], [sweep, sweepFaults], admin, ...others] = await Promise.all([
    probeFunction<DeepProbe>("voice", async () => {
      const { body } = await askVoice(peers, { path: "/CVP/Server", query: "probe=deep" });
      return body.startsWith("{") ? JSON.parse(body) : undefined;
    }),
    probeFunction("sweep", () => peers.invoke("sweep", { probe: true }) as Promise<Health>),
    ownHealth(host, "admin"),
    sweeperCheck(host),
    ...deadLettersCheck(host),
  ]);
  const rest = combineHealth({ sweep, admin }, others);
  const versions = await versionCheck({ ...voice?.functions, ...rest.functions });
  return {
    checks: [versions, ...voiceFaults, ...sweepFaults, ...(voice?.checks ?? []), ...rest.checks],
    url: peers.url,
    at,
    keepsTraces: host.settings.traceDays > 0,
  };
}
