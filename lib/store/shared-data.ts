// Application and global data: one item for each name.
import { setTimeout as sleep } from "node:timers/promises";
import { type Json, storable } from "../flow/json.ts";
import type { SharedData } from "../flow/session-api.ts";
import { newToken } from "./calls.ts";
import type { Item, Key, Table } from "./table.ts";

const ATTEMPTS = 30;

const read = <Value>(item: Item | undefined): Value | undefined => item && JSON.parse(String(item.json));

/** @param application whose data it is, or nothing for global data. */
export function sharedData(table: Table, application?: string): SharedData {
  const keyOf = (name: string): Key => ({
    pk: `data#${JSON.stringify([application ?? null, name])}`,
    sk: "data",
  });
  const written = (name: string, value: Json): Item => ({
    json: JSON.stringify(storable(`"${name}"`, value)),
    version: newToken(),
  });
  const update: SharedData["update"] = async (name, change) => {
    for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
      const item = await table.get(keyOf(name));
      const value = change(read(item));
      const set = written(name, value);
      // The SDK repeats a write whose reply was lost, which then finds its own version.
      const when = `${item ? "#version = :seen" : "attribute_not_exists(#pk)"} OR #version = :new_version`;
      if (await table.update(keyOf(name), { set, when, values: { seen: item?.version } })) return value;
      await sleep(Math.random() * 10 * attempt);
    }
    throw new Error(`"${name}" was changed by other calls ${ATTEMPTS} times in a row`);
  };
  return {
    get: async (name) => read(await table.get(keyOf(name))),
    set: async (name, value) => void (await table.update(keyOf(name), { set: written(name, value) })),
    delete: (name) => table.delete(keyOf(name)),
    update,
    increment: (name, by = 1) => update<number>(name, (current = 0) => Number(current) + by),
  };
}
