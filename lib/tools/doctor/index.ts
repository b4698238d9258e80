// `offhook doctor`: the stack's own checks, and then its applications, its front door and one call.
import type { Admin, ApplicationStatus } from "../../aws/admin/handler.ts";
import { type Check, runCheck } from "../../aws/health/check.ts";
import { messageOf } from "../../core/flow/problem.ts";
import { callCheck, type TrialCall } from "./call.ts";

const FRONT_DOOR_MS = 15_000;

/** A suspended or released application is as an operator left it, and so no fault. */
function applicationCheck({ name, state, error, version }: ApplicationStatus): Check {
  const remedies: Partial<Record<typeof state, string>> = {
    cancelled: `Mend the start hook, and deploy again or run offhook resume ${name}.`,
    starting: "Its start hooks run within a minute of a deployment. If this lasts, read the worker's log.",
  };
  const remedy = remedies[state];
  const detail = [state, error, version && `version ${version}`].filter(Boolean).join(", ");
  return { name: `application ${name}`, ok: remedy === undefined, detail, remedy };
}

const frontDoorCheck = (url: string): Promise<Check> =>
  runCheck(
    "front door",
    "See that this machine reaches the address, and that a domain's DNS record names the output ApiDomainTarget.",
    async (signal) => {
      const response = await fetch(`${url}?probe=true`, { signal }).catch((error) => {
        throw new Error(`${url}: ${messageOf(error.cause ?? error)}`);
      });
      if (!(await response.text()).startsWith("Offhook is ready"))
        throw new Error(`${url} answered with status ${response.status}, and not as Offhook does`);
      return url;
    },
    FRONT_DOOR_MS,
  );

const failed = (name: string, error: unknown, remedy: string): Check => ({
  name,
  ok: false,
  detail: messageOf(error),
  remedy,
});

/** @param call nothing, to place none. */
export async function diagnose(admin: Admin, call: TrialCall | undefined): Promise<Check[]> {
  const examination = await admin("doctor", {}).catch((error) => new Error(messageOf(error)));
  if (examination instanceof Error) {
    const remedy =
      "Check the stage, the region and your credentials, which need lambda:InvokeFunction on it. A stack from before doctor must be deployed again.";
    return [failed("admin function", examination, remedy)];
  }
  const checks = [...examination.checks];
  // The call comes first, as it starts an application that the sweeper has not got to yet.
  const called = call ? [await callCheck(admin, call, examination)] : [];
  try {
    checks.push(...(await admin("status", {})).map(applicationCheck));
  } catch (error) {
    checks.push(failed("applications", error, "Mend the failures above, and run doctor again."));
  }
  if (examination.url) checks.push(await frontDoorCheck(examination.url));
  return [...checks, ...called];
}
