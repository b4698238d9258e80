// A local stack for a test: its clock, its data, and the calls placed to it.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { sharedData } from "../../aws/store/shared-data.ts";
import { userDatabase } from "../../aws/store/users.ts";
import { callIdOf } from "../../core/engine/state.ts";
import { logger } from "../../core/flow/components/logger.ts";
import type { Environment, SharedData } from "../../core/flow/components/session-api.ts";
import type { UserChanges, Users } from "../../core/flow/components/users.ts";
import type { Json } from "../../core/flow/json.ts";
import { type CallOptions, placeCall } from "../../phone/index.ts";
import { localAudio } from "../audio/local.ts";
import { applicationUrl } from "../stack/front-door.ts";
import { Clock, type Instant } from "../staging/clock.ts";
import { meansTwilio, startStagedStack } from "../staging/staging.ts";
import { Account } from "../twilio/account.ts";
import { placeTwilioCall, twilioUrl } from "../twilio/call.ts";
import { type Application, type ApplicationFakes, loadApplications } from "./applications.ts";
import { TestCall } from "./call.ts";
import { Caller } from "./caller.ts";
import { CallRecord } from "./record.ts";

/** The clock, environment, data and stand-ins with which a test server starts. */
export interface ServerOptions extends ApplicationFakes {
  /** Where the clock starts. Without it, now. */
  at?: Instant;
  /** Laid over the environment of this process. */
  env?: Environment;
  applicationData?: Readonly<Record<string, Json>>;
  globalData?: Readonly<Record<string, Json>>;
  /** Added to the user database that the application names. */
  users?: readonly UserChanges[];
}

/** Who is calling, and how their gateway behaves. */
export interface CallerOptions
  extends Pick<CallOptions, "parameters" | "dialect" | "standalone" | "objects" | "fetch" | "hangsUpDuring"> {
  /** Places the call through TwiML, from a simulated Twilio. */
  gateway?: "twilio";
  /** The ANI. */
  from?: string;
  /** The DNIS. */
  to?: string;
}

/** A running server that takes any number of test calls. */
export interface TestServer {
  readonly clock: Clock;
  readonly applicationData: SharedData;
  readonly globalData: SharedData;
  readonly users: Users;
  /** Resolves when the application first waits for the caller, or the call is over. */
  dial(options?: CallerOptions): Promise<TestCall>;
  /** Runs the scheduled sweeper once, which ends the calls that have been silent too long by the clock. */
  sweep(): Promise<void>;
  /** Hangs up every call and deletes everything. */
  stop(): Promise<void>;
}

export async function startTestServer(application: Application, options: ServerOptions): Promise<TestServer> {
  const clock = new Clock(options.at);
  const now = (): number => clock.now().getTime();
  const scratch = mkdtempSync(join(tmpdir(), "offhook-test-"));
  const undo: (() => unknown)[] = [() => rmSync(scratch, { recursive: true, force: true })];
  const stop = async (): Promise<void> => {
    const last = undo.pop();
    if (last) await Promise.resolve().then(last).finally(stop);
  };

  // The phone never learns a call's id, so calls start one at a time, and a new id is that of the latest.
  let latest = { record: new CallRecord(), reports: [] as string[] };
  let dialling: Promise<unknown> = Promise.resolve();
  const records = new Map<string, CallRecord>();
  const recorder = logger({
    eachTurn: true,
    initialize: () => ({
      log(events, call) {
        const id = callIdOf(call.sessionId);
        if (!records.has(id)) records.set(id, latest.record);
        records.get(id)?.add(events, call);
      },
    }),
  });
  const report = (line: string): void => void latest.reports.push(line);

  try {
    const { name, main, catalog, interventions } = await loadApplications(
      application,
      options,
      scratch,
      report,
    );
    const loggers = [{ name: "TestKit", logger: recorder }];
    const account = new Account();
    const twilio = await account.open();
    undo.push(twilio.close);
    const audio = typeof application === "string" ? localAudio(resolve(application, "..")) : undefined;
    const stack = await startStagedStack(
      {
        catalog,
        now,
        report,
        loggers,
        audio,
        env: { ...options.env, ...twilio.env },
        inMemory: true,
        sweepEveryMs: 0,
      },
      options,
    );
    undo.push(stack.stop);
    interventions.applyTo(stack.host);

    async function place({
      gateway,
      from,
      to,
      parameters,
      dialect,
      standalone,
      objects,
      fetch,
      hangsUpDuring,
    }: CallerOptions): Promise<TestCall> {
      latest = { record: new CallRecord(), reports: [] };
      const isTwilio = gateway === "twilio" || meansTwilio(main, options.gateway);
      const placing = (given: CallOptions) =>
        isTwilio
          ? placeTwilioCall(twilioUrl(stack, name), account, given)
          : placeCall(applicationUrl(stack, name), given);
      const caller = new Caller(placing, {
        ani: from,
        dnis: to,
        parameters,
        dialect,
        standalone,
        objects,
        fetch: fetch ?? (isTwilio ? undefined : stack.fetch),
        hangsUpDuring,
      });
      undo.push(() => caller.leave());
      await caller.paused();
      await stack.settle();
      return new TestCall(caller, latest.record, { settle: stack.settle, reports: latest.reports });
    }

    const server: TestServer = {
      clock,
      applicationData: sharedData(stack.host.table, name),
      globalData: sharedData(stack.host.table),
      get users() {
        const database = main.flow.settings.users;
        if (database === undefined) throw new Error(`${name} names no user database; set its "users" option`);
        return userDatabase(stack.host.table, database, name, now);
      },
      dial(caller = {}) {
        const call = dialling.then(() => place(caller));
        dialling = call.catch(() => {});
        return call;
      },
      sweep: () => stack.sweep().then(stack.settle),
      stop,
    };
    // This runs the application's start hooks, so that what the test seeds is laid over what they set.
    await server.sweep();
    for (const scope of ["applicationData", "globalData"] as const)
      for (const [key, value] of Object.entries(options[scope] ?? {})) await server[scope].set(key, value);
    for (const user of options.users ?? []) await server.users.add(user);
    return server;
  } catch (error) {
    await stop();
    throw error;
  }
}
