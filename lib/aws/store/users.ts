// Users. Each is one item, with a pointer item for every phone, account number and external id.
import {
  USER_DETAILS,
  type User,
  type UserChanges,
  type UserDetail,
  type Users,
} from "../../core/flow/components/users.ts";
import { History } from "./history.ts";
import { changeJson, jsonOf } from "./json-item.ts";
import { inFormat } from "./packing.ts";
import { hashPin, pinMatches } from "./pins.ts";
import type { Key, Table } from "./table.ts";
import { Traces } from "./traces.ts";

const FORMAT = 1;

interface StoredUser extends Partial<Record<UserDetail | "pin", string>> {
  format: typeof FORMAT;
  uid: number;
  phones: readonly string[];
  created: number;
  modified: number;
}

function verify({ phones = [], ...details }: UserChanges): void {
  for (const [name, value] of [...Object.entries(details), ...phones.map((phone) => ["phones", phone])]) {
    if (![...USER_DETAILS, "pin", "phones"].includes(String(name)))
      throw new TypeError(`a user has no ${name}; there are ${USER_DETAILS.join(", ")}, pin and phones`);
    if (typeof (value ?? "") !== "string" || (value?.length ?? 0) > 1000)
      throw new TypeError(`a user's ${name} must be text of at most 1000 characters`);
  }
}

const userOf = ({ format: _, pin: __, created, modified, ...user }: StoredUser): User => ({
  ...user,
  created: new Date(created),
  modified: new Date(modified),
});

/** @param application whose call history is searched. */
export function userDatabase(table: Table, database: string, application: string, now: () => number): Users {
  const history = new History(table, database, now);
  const keyOf = (uid: number | "last"): Key => ({
    pk: `user#${JSON.stringify([database, uid])}`,
    sk: "user",
  });
  const lookupOf = (by: string, value: string): string => `lookup#${JSON.stringify([database, by, value])}`;
  const lookupsOf = (user: StoredUser | undefined): string[] => [
    ...(user?.phones ?? []).map((phone) => lookupOf("phone", phone)),
    ...(["accountNumber", "externalUid"] as const).flatMap((by) =>
      user?.[by] ? [lookupOf(by, user[by])] : [],
    ),
  ];
  const load = async (uid: number): Promise<StoredUser | undefined> => {
    const user = jsonOf<StoredUser>(await table.get(keyOf(uid)));
    return user && inFormat("the user", FORMAT, user);
  };

  // Pointers are written before the user and removed after it, and readers check each pointer against the user. So a
  // crash can leave a stale pointer, but never a user who cannot be found.
  async function save(uid: number, changes: UserChanges, fresh?: StoredUser): Promise<User> {
    const hashed = typeof changes.pin === "string" ? { pin: await hashPin(changes.pin) } : {};
    const given = Object.entries({ ...changes, ...hashed }).filter(([, value]) => value !== undefined);
    let earlier: string[] = [];
    const saved = await changeJson<StoredUser>(table, keyOf(uid), `user ${uid}`, async (current = fresh) => {
      if (!current) throw new Error(`there is no user ${uid}`);
      const merged = Object.entries({
        ...inFormat("the user", FORMAT, current),
        ...Object.fromEntries(given),
        modified: now(),
      });
      const next = Object.fromEntries(merged.filter(([, value]) => value !== null)) as unknown as StoredUser;
      earlier = lookupsOf(current);
      await Promise.all(lookupsOf(next).map((pk) => table.update({ pk, sk: String(uid) }, { set: { uid } })));
      return next;
    });
    const kept = lookupsOf(saved);
    const stale = earlier.filter((pk) => !kept.includes(pk));
    await Promise.all(stale.map((pk) => table.delete({ pk, sk: String(uid) })));
    return userOf(saved);
  }

  return {
    async get(uid) {
      const user = await load(uid);
      return user && userOf(user);
    },
    async find(lookup) {
      const [[by, value] = ["", ""]] = Object.entries<string>(lookup);
      const partition = lookupOf(by, value);
      const found: User[] = [];
      for await (const { uid } of table.query(partition)) {
        const user = await load(Number(uid));
        if (user && lookupsOf(user).includes(partition)) found.push(userOf(user));
      }
      return found.sort((first, second) => first.uid - second.uid);
    },
    async add(details = {}) {
      verify(details);
      const uid = await changeJson<number>(table, keyOf("last"), "the last user id", (last = 0) => last + 1);
      return save(uid, details, { format: FORMAT, uid, phones: [], created: now(), modified: now() });
    },
    async update(uid, changes) {
      verify(changes);
      return save(uid, changes);
    },
    async checkPin(uid, pin) {
      const stored = (await load(uid))?.pin;
      return stored !== undefined && pinMatches(pin, stored);
    },
    async delete(uid) {
      const traces = new Traces(table, now);
      await history.forget("user", uid, (call) => traces.forget(call));
      await Promise.all(lookupsOf(await load(uid)).map((pk) => table.delete({ pk, sk: String(uid) })));
      await table.delete(keyOf(uid));
    },
    calls: ({ limit = 100, oldestFirst, ...search } = {}) =>
      history.find(application, search, limit, oldestFirst),
    countCalls: async (search = {}) =>
      (await history.find(application, search, Number.POSITIVE_INFINITY)).length,
  };
}
