// The calls that hold a slot under an application's cap.
//
// One small item has their count, so a single conditional write decides who gets in. A bare counter would drift when a
// write is repeated or its maker dies, so the same write also records whose slot it counted. Calls are hashed into
// lanes, and the count's item keeps each lane's latest change, with a serial number that the next change must match.
// Whoever makes that next change first copies the latest one to the lane's own item, which lists its holders.
import { setTimeout as sleep } from "node:timers/promises";
import type { CallState } from "../../core/engine/state.ts";
import { deleteNumberedSlot, numberedSlots } from "./numbered-slots.ts";
import type { Item, Key, Table } from "./table.ts";

/** With this many, the count and a lane each take one read unit, even at the largest cap. */
const LANES = 64;
/** Enough for a rush of callers, dozens of whom may meet in one lane. */
const TRIES = 40;
const LONGEST_PAUSE_MS = 100;

interface Lane {
  /** The serial number of the lane's latest change. */
  serial: number;
  holders: string[];
  /** The lane's own item has the latest change. */
  copied: boolean;
}

const keyOf = (application: string, sk: string): Key => ({ pk: `cap#${application}`, sk });
const laneNameOf = (id: string): string => `lane${(Buffer.from(id, "base64url")[1] ?? 0) % LANES}`;

/** Returns undefined if the lane changed between the reads of the count and of the lane's own item. */
function laneOf(latestChange: Item[string], stored: Item | undefined): Lane | undefined {
  const [, serialText = "0", sign, id = ""] = /^(\d+)([+-])(.+)$/.exec(String(latestChange)) ?? [];
  const serial = Number(serialText);
  const holders = String(stored?.holders ?? "")
    .split(" ")
    .filter(Boolean);
  const behind = serial - Number(stored?.serial ?? 0);
  if (behind === 0) return { serial, holders, copied: true };
  if (behind !== 1) return undefined;
  const others = holders.filter((holder) => holder !== id);
  return { serial, holders: sign === "+" ? [...others, id] : others, copied: false };
}

export class Slots {
  readonly #table: Table;

  constructor(table: Table) {
    this.#table = table;
  }

  /** False if the application has all the calls that it may. A call that has a slot keeps it. */
  take(application: string, id: string, cap: number): Promise<boolean> {
    return this.#change(application, id, cap);
  }

  async free(application: string, id: string): Promise<void> {
    await this.#change(application, id, undefined);
  }

  /** A call that was still waiting may have taken a slot in a turn that was never stored. */
  async freeFor({ application, id, capped, waiting, slot }: CallState): Promise<void> {
    if (capped || waiting) await this.free(application, id);
    if (slot === undefined) return;
    await deleteNumberedSlot(this.#table, application, { slot, id });
    await this.countNumbered(application);
  }

  /** The number of numbered slots can only fall, so an outdated count never admits too many calls. */
  async countNumbered(application: string): Promise<number> {
    const numbered = (await numberedSlots(this.#table, application)).length;
    await this.#table.update(keyOf(application, "count"), { set: { numbered } });
    return numbered;
  }

  /** Leaves out any lane that changes while it is read. */
  async holders(application: string): Promise<string[]> {
    const items = new Map<string, Item>();
    for await (const item of this.#table.query(keyOf(application, "").pk)) items.set(String(item.sk), item);
    return Object.entries(items.get("count") ?? {})
      .filter(([name]) => name.startsWith("lane"))
      .flatMap(([name, latestChange]) => laneOf(latestChange, items.get(name))?.holders ?? []);
  }

  /** Takes a slot under `cap`, or with no cap frees it. */
  async #change(application: string, id: string, cap: number | undefined): Promise<boolean> {
    const table = this.#table;
    const name = laneNameOf(id);
    const [countKey, laneKey] = [keyOf(application, "count"), keyOf(application, name)];
    const takes = cap !== undefined;
    for (let tries = 0; tries < TRIES; tries++) {
      if (tries > 1) await sleep(Math.random() * Math.min(10 * tries, LONGEST_PAUSE_MS));
      const [count, stored] = await Promise.all([table.get(countKey), table.get(laneKey)]);
      const lane = laneOf(count?.[name], stored);
      if (!lane) continue;
      const { serial, holders, copied } = lane;
      if (holders.includes(id) === takes) return true;
      const room = takes
        ? cap - Number(count?.numbered ?? (await this.countNumbered(application)))
        : undefined;
      if (room !== undefined && Number(count?.held ?? 0) >= room) return false;
      if (!copied)
        await table.update(laneKey, {
          set: { serial, holders: holders.join(" ") },
          when: "attribute_not_exists(#pk) OR #serial < :serial",
          values: { serial },
        });
      const unchanged = serial === 0 ? `attribute_not_exists(#${name})` : `#${name} = :seen`;
      const changed = await table.update(countKey, {
        set: { [name]: `${serial + 1}${takes ? "+" : "-"}${id}` },
        add: { held: takes ? 1 : -1 },
        when: takes ? `${unchanged} AND (attribute_not_exists(#held) OR #held < :room)` : unchanged,
        values: { seen: count?.[name], room },
      });
      if (changed) return true;
    }
    // Giving up is safe: a waiting caller asks again after the hold audio, and the sweeper frees lost slots.
    return false;
  }
}
