// The checks that a function makes of itself.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Application } from "../host/applications.ts";
import type { Host } from "../host/host.ts";
import { newToken } from "../store/calls.ts";
import { expiry, type Key } from "../store/table.ts";
import { type Check, type Health, runCheck } from "./check.ts";
import { dependencyChecks, withoutUnreadSecrets } from "./dependencies.ts";

const SECRETS_MS = 4000;

export const probeKey = (id: string): Key => ({ pk: `probe#${id}`, sk: "probe" });

const tableCheck = ({ table, now }: Host): Promise<Check> =>
  runCheck(
    "table",
    "Deploy again, to restore the table and the roles. In a VPC, the subnets need a NAT or a DynamoDB endpoint.",
    async () => {
      const key = probeKey(newToken());
      await table.update(key, { set: { expires: expiry(now(), 1) } });
      if (!(await table.get(key))) throw new Error("an item that was written could not be read");
      await table.delete(key);
      return "written, read and deleted";
    },
  );

const secretsCheck = (host: Host): Promise<Check> =>
  runCheck(
    "secrets",
    "Store each under <service>/<stage>/ in the stack's region. In a VPC, the subnets need a NAT or an SSM endpoint. The function's log has AWS's reason.",
    async () => {
      const resolved = withoutUnreadSecrets(await host.secrets.latest(SECRETS_MS));
      const secrets = Object.keys(host.env).filter((name) => resolved[name] !== host.env[name]);
      const unread = secrets.filter((name) => resolved[name] === undefined);
      if (unread.length > 0)
        throw new Error(`could not read ${unread.map((name) => `${name} (${host.env[name]})`).join(", ")}`);
      return `${secrets.length} read`;
    },
  );

async function loadApplications(host: Host): Promise<{ applications: Application[]; faults: Check[] }> {
  const applications: Application[] = [];
  const checks: Check[] = [];
  for (const name of await host.applications.names()) {
    const remedy = "Mend what its code does as it is loaded, and deploy again.";
    checks.push(
      await runCheck(`application ${name}`, remedy, async () => {
        const application = await host.applications.current(name);
        if (application) applications.push(application);
        return "loaded";
      }),
    );
  }
  return { applications, faults: checks.filter(({ ok }) => !ok) };
}

function buildOf({ env }: Host): string | undefined {
  const file = env.LAMBDA_TASK_ROOT && join(env.LAMBDA_TASK_ROOT, "build.txt");
  return file && existsSync(file) ? readFileSync(file, "utf8") : undefined;
}

/** The sweeper reads secrets but runs no components, and the admin function does neither, so they skip those checks. */
export async function ownHealth(host: Host, name: "voice" | "worker" | "sweep" | "admin"): Promise<Health> {
  const { applications, faults } = await loadApplications(host);
  const checks = await Promise.all([
    tableCheck(host),
    name === "admin" ? [] : secretsCheck(host),
    name === "voice" || name === "worker" ? dependencyChecks(host, applications) : [],
  ]);
  return {
    build: buildOf(host),
    applications: Object.fromEntries(applications.map((one) => [one.name, one.version])),
    checks: [...faults, ...checks.flat()],
  };
}
