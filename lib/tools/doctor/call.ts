// The call that `doctor` places. The phone's requests go by way of the admin function, so it needs no key and no route.
import type { Examination } from "../../aws/admin/doctor.ts";
import type { Admin } from "../../aws/admin/handler.ts";
import { type Check, runCheck } from "../../aws/health/check.ts";
import { poll } from "../../aws/host/poll.ts";
import { UNSERVED_HEADER } from "../../aws/voice/unserved.ts";
import { describeHeard } from "../../phone/describe.ts";
import { type CallOptions, placeCall } from "../../phone/index.ts";

export interface TrialCall extends Pick<CallOptions, "ani" | "dnis" | "parameters" | "inputs"> {
  /** The first that takes calls, unless one is named. */
  application?: string;
}

/** The phone needs an address, and this one is never looked up. */
const ORIGIN = "http://stack.invalid";
const DEFAULT_ANI = "0000000000";
const CALL_MS = 180_000;
const END_MS = 30_000;

/** Other servers' pages and grammars are fetched from this machine. */
const fetchThrough = (admin: Admin, unserved: string[]): typeof fetch =>
  async function relayed(address, options) {
    const request = new Request(address, options);
    const { origin, pathname, search } = new URL(request.url);
    if (origin !== ORIGIN) return fetch(request);
    const reply = await admin("relay", {
      path: pathname,
      query: search.slice(1),
      method: request.method,
      headers: Object.fromEntries(request.headers),
      body: Buffer.from(await request.arrayBuffer()).toString("base64"),
    });
    const { statusCode, body, isBase64Encoded } = reply;
    const { [UNSERVED_HEADER]: reason, ...headers } = reply.headers ?? {};
    if (reason !== undefined) unserved.push(reason);
    return new Response(Buffer.from(body, isBase64Encoded ? "base64" : "utf8"), {
      status: statusCode,
      headers,
    });
  };

async function firstTakingCalls(admin: Admin): Promise<string> {
  const found = (await admin("status", {})).find(({ state }) => state === "running" || state === "starting");
  if (!found) throw new Error("no application is running");
  return found.name;
}

/** Throws unless the worker has logged an end without an error. */
async function loggedEnd(admin: Admin, application: string, ani: string, since: number): Promise<string> {
  const trace = await poll(END_MS, async () =>
    (await admin("traces", { ani, limit: 20 })).find(
      (one) => one.application === application && one.startedAt >= since && one.result !== undefined,
    ),
  );
  if (!trace) throw new Error(`the worker did not log the call's end within ${END_MS / 1000} seconds`);
  if (trace.result !== "error") return `${trace.sessionId} ended with the result ${trace.result}`;
  const events = (await admin("trace", { sessionId: trace.sessionId })).flatMap((visit) => visit.events);
  const cause = events.findLast((event) => "message" in event);
  throw new Error(`${trace.sessionId} ended in error${cause ? `: ${cause.message}` : ""}`);
}

export const callCheck = (admin: Admin, trial: TrialCall, { at, keepsTraces }: Examination): Promise<Check> =>
  runCheck(
    "call",
    "Read offhook trace <session id>, and the logs of voice and worker. If the flow needs data from its gateway, give it with --param.",
    async () => {
      const { application = await firstTakingCalls(admin), ani = DEFAULT_ANI, ...options } = trial;
      const unserved: string[] = [];
      const { heard, error } = await placeCall(
        `${ORIGIN}/CVP/Server?application=${encodeURIComponent(application)}`,
        { inputs: [], ...options, ani, fetch: fetchThrough(admin, unserved) },
      );
      const fault = unserved[0] ?? error;
      if (fault !== undefined) throw new Error(`${application}: ${fault}`);
      const end = keepsTraces
        ? await loggedEnd(admin, application, ani, at)
        : "with traceDays at 0, its result is not known";
      const opening = heard[0] ? JSON.stringify(describeHeard(heard[0]).slice(0, 60)) : "nothing";
      return `${application} played ${opening}; ${end}`;
    },
    CALL_MS,
  );
