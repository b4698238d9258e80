// An item that holds one JSON value, changed atomically.
import { setTimeout as sleep } from "node:timers/promises";
import { newToken } from "./calls.ts";
import type { Item, Key, Table } from "./table.ts";

const ATTEMPTS = 30;
const MAX_BYTES = 390_000;

export const jsonOf = <Value>(item: Item | undefined): Value | undefined =>
  item && JSON.parse(String(item.json));

/** @param what names the value in errors. */
export function jsonItem(what: string, value: unknown): Item {
  const json = JSON.stringify(value);
  const size = Buffer.byteLength(json);
  if (size > MAX_BYTES)
    throw new RangeError(`${what} takes ${size} bytes as JSON, and the limit is ${MAX_BYTES}`);
  return { json, version: newToken() };
}

/** `change` runs again whenever another writer came first. */
export async function changeJson<Value>(
  table: Table,
  key: Key,
  what: string,
  change: (current: Value | undefined) => Value | Promise<Value>,
): Promise<Value> {
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    const item = await table.get(key);
    const value = await change(jsonOf(item));
    const set = jsonItem(what, value);
    // The SDK repeats a write whose reply was lost, and other writers may come in between. The item lists its recent
    // writes, so that this one can tell that it succeeded.
    const mark = String(set.version).slice(0, 8);
    const recent = `${mark} ${item?.recent ?? ""}`.slice(0, 450);
    const when = item ? "#version = :seen" : "attribute_not_exists(#pk)";
    if (await table.update(key, { set: { ...set, recent }, when, values: { seen: item?.version } }))
      return value;
    if (String((await table.get(key))?.recent).includes(mark)) return value;
    await sleep(Math.random() * 10 * attempt);
  }
  throw new Error(`${what} was changed by other calls ${ATTEMPTS} times in a row`);
}
