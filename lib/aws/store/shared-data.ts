// Application and global data: one item for each name.

import type { SharedData } from "../../core/flow/components/session-api.ts";
import { storable } from "../../core/flow/json.ts";
import { changeJson, jsonItem, jsonOf } from "./json-item.ts";
import type { Key, Table } from "./table.ts";

/** @param application whose data it is, or nothing for global data. */
export function sharedData(table: Table, application?: string): SharedData {
  const keyOf = (name: string): Key => ({
    pk: `data#${JSON.stringify([application ?? null, name])}`,
    sk: "data",
  });
  const update: SharedData["update"] = (name, change) =>
    changeJson(table, keyOf(name), `"${name}"`, (current: Parameters<typeof change>[0]) =>
      storable(`"${name}"`, change(current)),
    );
  return {
    get: async (name) => jsonOf(await table.get(keyOf(name))),
    async set(name, value) {
      await table.update(keyOf(name), { set: jsonItem(`"${name}"`, storable(`"${name}"`, value)) });
    },
    delete: (name) => table.delete(keyOf(name)),
    update,
    increment: (name, by = 1) => update<number>(name, (current = 0) => Number(current) + by),
  };
}
