// A turn can take a slot and then die before the call is stored with it.
import type { Host } from "../host/host.ts";
import { END_GRACE_MS } from "../store/calls.ts";
import { deleteNumberedSlot, numberedSlots } from "../store/numbered-slots.ts";

const READS_AT_ONCE = 50;

/**
 * A call that died in its first turn is ended here, so that a repeat of that turn cannot go on after its slot is
 * freed.
 */
async function isOver({ calls, now }: Host, id: string): Promise<boolean> {
  const record = await calls.get(id);
  if (record?.status !== "open") return true;
  if (record.turn > 0 || now() - record.leaseUntil < END_GRACE_MS) return false;
  const claim = await calls.claimSilent(record);
  return claim !== undefined && calls.markEnded(claim);
}

export async function freeLostSlots(host: Host, application: string): Promise<void> {
  const { table, slots, calls } = host;
  const holders = await slots.holders(application);
  while (holders.length > 0) {
    const checks = holders.splice(0, READS_AT_ONCE).map(async (id) => {
      if (await isOver(host, id)) await slots.free(application, id);
    });
    await Promise.all(checks);
  }
  const checks = (await numberedSlots(table, application)).map(async (held) => {
    if (host.now() - held.at > END_GRACE_MS && (await calls.get(held.id))?.state()?.slot !== held.slot)
      await deleteNumberedSlot(table, application, held);
  });
  await Promise.all(checks);
  await slots.countNumbered(application);
}
