// A call to an application on disk, through a stack that lasts as long as the call.

import { resolve } from "node:path";
import type { Catalog, Deployed } from "../aws/index.ts";
import { activityLines } from "../builtins/loggers/activity.ts";
import { errorLines } from "../builtins/loggers/error.ts";
import { logger } from "../core/flow/components/logger.ts";
import { describeProblem, messageOf, stopsCalls } from "../core/flow/problem.ts";
import { type CallOptions, type CallResult, placeCall } from "../phone/index.ts";
import { localAudio } from "../tools/audio/local.ts";
import { buildApplication } from "../tools/build/application.ts";
import { withNeighbours } from "../tools/build/neighbours.ts";
import { refuses } from "../tools/build/review.ts";
import { scratchFolder } from "../tools/build/scratch.ts";
import { applicationUrl } from "../tools/stack/front-door.ts";
import { startStack } from "../tools/stack/index.ts";
import { epochOf } from "../tools/staging/clock.ts";
import { keepOffline } from "../tools/staging/offline.ts";
import { meansTwilio, type Staging, stagedCatalog, verifyGateway } from "../tools/staging/staging.ts";
import { type Outcome, verifyStandIns } from "../tools/staging/stand-in.ts";
import { readStandIns } from "../tools/staging/written-stand-ins.ts";
import { Account } from "../tools/twilio/account.ts";
import { placeTwilioCall, twilioUrl } from "../tools/twilio/call.ts";
import { fromFlag } from "./caller.ts";
import { UsageError } from "./output.ts";

/** The flags of `offhook call` that change the application or its world. */
export interface StagingFlags extends Staging {
  at?: string;
  /** Each `ELEMENT=EXIT` or `ELEMENT={…}`, for one visit. */
  standIns?: readonly string[];
}

function standInsOf(written: readonly string[]): Map<string, Outcome[]> {
  try {
    return readStandIns(written, "--stand-in");
  } catch (error) {
    throw new UsageError(messageOf(error));
  }
}

export async function callFolder(
  folder: string,
  options: CallOptions,
  { gateway, at, offline, standIns: written = [] }: StagingFlags = {},
): Promise<CallResult & { log: string[] }> {
  const standIns = standInsOf(written);
  const start = at === undefined ? undefined : fromFlag("--at", () => epochOf(at));
  const log: string[] = [];
  const collector = logger({
    initialize: (context) => ({
      log(events, call) {
        log.push(...activityLines(events, call, context));
        for (const line of errorLines(events, call, context)) console.error(line);
      },
    }),
  });
  let catalog: Catalog | undefined;
  const account = new Account();
  const twilio = gateway === "twilio" ? await account.open() : undefined;
  const stack = await startStack({
    env: twilio?.env,
    audio: twilio && localAudio(resolve(folder, "..")),
    catalog: { load: async (wanted) => catalog?.load(wanted) },
    loggers: [{ name: "Terminal", logger: collector }],
    now: () => start ?? Date.now(),
  });
  // Before the build, which runs the application's modules.
  const network = offline
    ? keepOffline({ ...stack, env: { ...stack.env, ...twilio?.env } }, () => {})
    : undefined;
  try {
    const out = scratchFolder();
    const { name, problems } = await buildApplication(folder, out);
    if (refuses(problems, stopsCalls)) {
      const [error] = problems.filter(stopsCalls).map(describeProblem);
      return { heard: [], requests: 0, ended: "error", error, log };
    }
    const around = withNeighbours(folder, out, (found) => refuses(found, stopsCalls));
    const own = (await around.load(name)) as Deployed;
    fromFlag("--stand-in", () => verifyStandIns([own.flow], standIns));
    if (gateway) fromFlag("--gateway", () => verifyGateway(own, gateway));
    catalog = stagedCatalog(around, name, { gateway, offline }, standIns);
    const result = await (meansTwilio(own, gateway)
      ? placeTwilioCall(twilioUrl(stack, name), account, options)
      : placeCall(applicationUrl(stack, name), { fetch: network?.fetch, ...options }));
    return { ...result, log };
  } finally {
    await stack.stop().finally(network?.release).finally(twilio?.close);
  }
}
