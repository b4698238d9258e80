// Terms that read the user database. Substitution is synchronous, so they are looked up before a node runs.

import type { CallSearch } from "../flow/components/users.ts";
import type { ApplicationTransfer, ElementNode } from "../flow/graph.ts";
import type { Json } from "../flow/json.ts";
import type { Rule, Test } from "../flow/rules.ts";
import {
  type HistoryFilter,
  isUserTerm,
  type Moment,
  type Text,
  termsIn,
  type UserTerm,
} from "../flow/text.ts";
import { instantOfWallTime, localTime } from "../flow/time.ts";
import type { Call } from "./call.ts";
import { substitute } from "./terms.ts";

function instantOf({ services, settings }: Call, moment: Moment | undefined): Date | undefined {
  if (!moment) return undefined;
  if ("agoMs" in moment) return new Date(services.now() - moment.agoMs);
  if (/T.*(?:Z|[+-]\d\d:?\d\d)$/.test(moment.at)) return new Date(moment.at);
  // A time with no offset is in the application's time zone.
  const wall = Date.parse(moment.at.includes("T") ? `${moment.at}Z` : moment.at);
  return new Date(instantOfWallTime(wall, settings.timeZone));
}

function searchOf(call: Call, { caller, ani, start, end, flags }: HistoryFilter): CallSearch {
  const { uid, telephony } = call.state;
  if (caller && uid === undefined)
    throw new Error("it asks for the caller's history, but the call has no user");
  return {
    uid: caller ? uid : undefined,
    ani: ani === true ? telephony.ani : ani,
    from: instantOf(call, start),
    to: instantOf(call, end),
    flags,
  };
}

async function lookUp(call: Call, term: UserTerm): Promise<Json | undefined> {
  const { users, state } = call;
  const { uid } = state;
  const { ani } = state.telephony;
  const user = async () => (uid === undefined ? undefined : users.get(uid));
  const callTime = async (search: CallSearch, oldestFirst = false) =>
    (await users.calls({ ...search, oldestFirst, limit: 1 }))[0]?.startedAt;
  const part = (date: Date | undefined) =>
    date && "field" in term
      ? Object(localTime(date.getTime(), call.settings.timeZone))[term.field]
      : undefined;
  switch (term.term) {
    case "user":
      if (term.field === "pin")
        throw new Error("a PIN is kept only as a hash, so it can only be tested for equality");
      return term.field === "uid" ? uid : (await user())?.[term.field];
    case "userTime":
      if (term.of !== "last_call") return part((await user())?.[term.of]);
      return uid === undefined ? undefined : part(await callTime({ uid }));
    case "aniCalls":
      return users.countCalls({ ani });
    case "aniLastCall":
      return part(await callTime({ ani }));
    case "calledFromAni":
      return (await user())?.phones.includes(ani) ?? false;
    case "pastCalls":
      return users.countCalls(searchOf(call, term.filter));
    case "pastCallTime":
      return part(await callTime(searchOf(call, term.filter), term.of === "first"));
  }
}

const termsByPart = new WeakMap<object, readonly UserTerm[]>();

/** Remembered, because a flow's parts never change, and each is searched on every visit. */
function userTermsIn(part: object | undefined): readonly UserTerm[] {
  if (!part) return [];
  const terms = termsByPart.get(part) ?? termsIn(part).filter(isUserTerm);
  termsByPart.set(part, terms);
  return terms;
}

/**
 * A failed lookup is stored, and thrown only if its term is used, because an earlier rule may make the term
 * unnecessary.
 */
export async function loadUserTerms(call: Call, part: ElementNode | ApplicationTransfer): Promise<void> {
  if (call.flow.settings.users === undefined) return;
  const terms = [...userTermsIn(part), ...userTermsIn(call.state.running?.config)];
  await Promise.all(
    [...new Map(terms.map((term) => [JSON.stringify(term), term]))].map(async ([key, term]) => {
      call.userTerms.set(key, await lookUp(call, term).catch((error: Error) => error));
    }),
  );
}

const isPin = (text: Text): boolean =>
  typeof text === "object" && "term" in text && text.term === "user" && text.field === "pin";

async function withPinChecked(call: Call, test: Test): Promise<Test> {
  if (!("right" in test) || !/^(?:not_)?equal$/.test(test.operator) || isPin(test.left) === isPin(test.right))
    return test;
  const { uid } = call.state;
  const entered = substitute(call, isPin(test.left) ? test.right : test.left);
  const same = uid !== undefined && (await call.users.checkPin(uid, entered));
  return { test: "boolean", left: String(same), value: test.operator === "equal" };
}

/** The rules with each comparison to the user's PIN replaced by its result. */
export const withPinsChecked = async (call: Call, rules: readonly Rule[]): Promise<readonly Rule[]> =>
  call.flow.settings.users === undefined
    ? rules
    : Promise.all(
        rules.map(async (rule) => ({
          ...rule,
          tests: await Promise.all(rule.tests.map((test) => withPinChecked(call, test))),
        })),
      );
