// Cisco's words for fields. The XML form and the Studio tags differ only in case and underscores.

import { USER_DETAILS, type UserField } from "../../core/flow/components/users.ts";
import {
  CALL_FIELDS,
  type CallField,
  type Term,
  TIME_FIELDS,
  type TimeField,
  term,
} from "../../core/flow/text.ts";

type Word = string | undefined;

export const foldWord = (word: Word): string => (word ?? "").replace(/[\s_]/g, "").toLowerCase();

function lookUp<Name extends string>(names: readonly Name[], aliases: Record<string, NoInfer<Name>> = {}) {
  const known = new Map([
    ...names.map((name) => [foldWord(name), name] as const),
    ...Object.entries(aliases),
  ]);
  return (word: Word): Name | undefined => known.get(foldWord(word));
}

const callField = lookUp<CallField>(CALL_FIELDS, {
  applicationname: "appname",
  applanguage: "language",
  appencoding: "encoding",
  applicationlanguage: "language",
  applicationencoding: "encoding",
});
export const timeField = lookUp<TimeField>(TIME_FIELDS);
const userField = lookUp<UserField>(["uid", "pin", ...USER_DETAILS], { socialsecuritynumber: "ssn" });
const clock = lookUp(["current", "call_start"], { start: "call_start", startofcall: "call_start" });
const userMoment = lookUp(["created", "modified", "last_call"], {
  creation: "created",
  lastmodified: "modified",
});

export function callTerm(type: Word): Term | undefined {
  const field = callField(type);
  return field && term.call(field);
}

export function timeTerm(type: Word, unit: Word): Term | undefined {
  const [of, field] = [clock(type ?? "current"), timeField(unit)];
  return of && field && term.time(field, of);
}

export function nthTerm(kind: "nthElement" | "nthExit", position: Word): Term | undefined {
  const word = foldWord(position);
  const n = word === "first" ? 1 : word === "last" ? -1 : Number(word);
  return Number.isInteger(n) && n !== 0 ? term[kind](n) : undefined;
}

export function userTerm(kind: string, type: Word, unit: Word): Term | undefined {
  const field = timeField(unit);
  switch (foldWord(kind)) {
    case "demographic":
    case "accountinfo": {
      const detail = userField(type);
      return detail && term.user(detail);
    }
    case "aniinfo":
      if (foldWord(type) === "numcalls") return term.aniCalls();
      return field && foldWord(type).startsWith("last") ? term.aniLastCall(field) : undefined;
    case "userdatetime": {
      const of = userMoment(type);
      return of && field && term.userTime(of, field);
    }
    case "calledfromani":
      return term.calledFromAni();
    default:
      return undefined;
  }
}
