import { LEASE_MS } from "../store/leases.ts";
import type { Host } from "./host.ts";

/** Renews a lease while work runs long. Leases can then be short, and a dead instance is soon replaced. */
export async function renewingLease<Result>(
  host: Pick<Host, "report">,
  renew: () => Promise<unknown>,
  work: () => Promise<Result>,
): Promise<Result> {
  const timer = setInterval(
    () => renew().catch((error) => host.report("a lease was not renewed", error)),
    LEASE_MS / 3,
  );
  try {
    return await work();
  } finally {
    clearInterval(timer);
  }
}
