// The first release kept a numbered item for each call under a cap. No new ones are made, but they count until freed.
import type { Table } from "./table.ts";

const partitionOf = (application: string): string => `slots#${application}`;

export interface NumberedSlot {
  slot: number;
  /** The call that holds it. */
  id: string;
  at: number;
}

export async function numberedSlots(table: Table, application: string): Promise<NumberedSlot[]> {
  const held: NumberedSlot[] = [];
  for await (const { sk, id, at } of table.query(partitionOf(application)))
    held.push({ slot: Number(sk), id: String(id), at: Number(at) });
  return held;
}

export const deleteNumberedSlot = (
  table: Table,
  application: string,
  { slot, id }: Omit<NumberedSlot, "at">,
): Promise<void> =>
  table.delete({ pk: partitionOf(application), sk: String(slot) }, { when: "#id = :id", values: { id } });
