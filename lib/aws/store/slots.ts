// A cap on concurrent calls. Each call holds a numbered item, so there is no counter to run hot or to drift.
import type { Key, Table } from "./table.ts";

const ATTEMPTS = 3;

const partitionOf = (application: string): string => `slots#${application}`;
const keyOf = (application: string, slot: number): Key => ({
  pk: partitionOf(application),
  sk: String(slot),
});

export interface Slot {
  slot: number;
  /** The call that holds it. */
  id: string;
  at: number;
}

export async function heldSlots(table: Table, application: string): Promise<Slot[]> {
  const held: Slot[] = [];
  for await (const { sk, id, at } of table.query(partitionOf(application)))
    held.push({ slot: Number(sk), id: String(id), at: Number(at) });
  return held;
}

/** The call's slot, or nothing if the application has all the calls that it may. */
export async function takeSlot(
  table: Table,
  application: string,
  cap: number,
  id: string,
  at: number,
): Promise<number | undefined> {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const held = await heldSlots(table, application);
    const mine = held.find((one) => one.id === id);
    if (mine) return mine.slot;
    if (held.length >= cap) return undefined;
    const taken = new Set(held.map(({ slot }) => slot));
    const free = Array.from({ length: cap }, (_, slot) => slot).filter((slot) => !taken.has(slot));
    const slot = free[Math.floor(Math.random() * free.length)] as number;
    const change = { set: { id, at }, when: "attribute_not_exists(#pk) OR #id = :id", values: { id } };
    if (await table.update(keyOf(application, slot), change)) return slot;
  }
  return undefined;
}

export const freeSlot = (table: Table, application: string, { slot, id }: Omit<Slot, "at">): Promise<void> =>
  table.delete(keyOf(application, slot), { when: "#id = :id", values: { id } });
