// The engine's half of Java's user API. UserAPI.java is the other end.
import type { SessionApi } from "../../core/engine/session-api.ts";
import type { CallSearch, User, UserChanges, UserLookup, Users } from "../../core/flow/components/users.ts";
import type { Json } from "../../core/flow/json.ts";
import type { ChangeMakers } from "./changes.ts";
import type { Answerers } from "./questions.ts";

/** They must all fit one request to the java function. */
const MOST_CALLS = 10_000;

type UserSearch = ({ uid: number } | UserLookup) & { pin?: string };
type WrittenSearch = Omit<CallSearch, "from" | "to"> & { from?: string; to?: string };

const asJson = (value: object): Json => JSON.parse(JSON.stringify(value));

async function findUsers(users: Users, { pin, ...lookup }: UserSearch): Promise<Json> {
  const found = "uid" in lookup ? [(await users.get(lookup.uid)) ?? []].flat() : await users.find(lookup);
  if (pin === undefined) return asJson(found);
  const matches = await Promise.all(found.map(({ uid }) => users.checkPin(uid, pin)));
  return asJson(found.filter((_, at) => matches[at]));
}

async function findCalls(users: Users, { from, to, ...search }: WrittenSearch): Promise<Json> {
  const [earliest, latest] = [from, to].map((time) => (time === undefined ? undefined : new Date(time)));
  const calls = await users.calls({ ...search, from: earliest, to: latest, limit: MOST_CALLS + 1 });
  if (calls.length > MOST_CALLS) throw new Error(`more than ${MOST_CALLS} past calls fit the query`);
  return asJson(calls);
}

/** The look-ups that nearly every user of the API makes, answered beforehand so that the component need not stop. */
export async function usualUsers(api: SessionApi): Promise<object[]> {
  const searches: UserSearch[] = [{ phone: api.ani }, ...(api.uid === undefined ? [] : [{ uid: api.uid }])];
  return Promise.all(searches.map(async (search) => ({ search, found: await findUsers(api.users, search) })));
}

/** For all the runs of one component. */
export function userAnswerers(api: SessionApi): Answerers {
  const added: User[] = [];
  return {
    findUsers: (search: UserSearch) => findUsers(api.users, search),
    findCalls: (search: WrittenSearch) => findCalls(api.users, search),
    countCalls: (search: CallSearch) => api.users.countCalls(search),
    async newUser(place: number) {
      added[place] ??= await api.users.add();
      return asJson(added[place]);
    },
  };
}

export const USER_MAKERS: ChangeMakers = {
  updateUser: (api, uid: number, changes: UserChanges) => api.users.update(uid, changes),
};
