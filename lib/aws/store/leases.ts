// How long a claim on a record lasts.
import { whileClaimed } from "./attempts.ts";
import type { Key, Table } from "./table.ts";

export const LEASE_MS = 4000;

/**
 * A claim that was throttled can land with its lease spent, and another instance would then run the same code. Such a
 * claim is renewed before anything runs under it. False if it was lost meanwhile; it then counts as no attempt.
 */
export async function keepLateClaim(
  table: Table,
  key: Key,
  { owner, sentAt }: { owner: string; sentAt: number },
  now: number,
): Promise<boolean> {
  if (now - sentAt < LEASE_MS / 2) return true;
  if (await table.update(key, { set: { lease: now + LEASE_MS }, ...whileClaimed(owner) })) return true;
  await table.update(key, { delete: { attempts: [owner] }, when: "attribute_exists(#attempts)" });
  return false;
}
