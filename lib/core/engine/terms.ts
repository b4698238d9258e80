// The values of substitution terms.

import { isJavaValue, plainValue } from "../flow/java-value.ts";
import { asText, type Json } from "../flow/json.ts";
import { own } from "../flow/record.ts";
import type { CallField, Term, Text } from "../flow/text.ts";
import { localTime, pad } from "../flow/time.ts";
import { fieldAt } from "../flow/variable.ts";
import type { Call } from "./call.ts";

/** Area code and exchange, which only a North American number has. */
export function partsOfNumber(ani: string): { areaCode: string; exchange: string } {
  const [, areaCode = "NA", exchange = "NA"] = /^(?:\+?1)?(\d{3})(\d{3})\d{4}$/.exec(ani) ?? [];
  return { areaCode, exchange };
}

export function visitsOf({ state }: Call, element: string, exit?: string): number {
  const visits = own(state.visits, element);
  return (exit === undefined ? visits?.count : own(visits?.exits, exit)) ?? 0;
}

function callField({ state, settings, services }: Call, field: CallField): Json | undefined {
  switch (field) {
    case "areacode":
      return partsOfNumber(state.telephony.ani).areaCode;
    case "exchange":
      return partsOfNumber(state.telephony.ani).exchange;
    case "source":
      return state.source;
    case "appname":
      return state.application;
    case "duration":
      return Math.floor((services.now() - state.startedAt) / 1000);
    case "language":
    case "encoding":
      return settings[field];
    case "start_date":
    case "start_time": {
      const time = localTime(state.startedAt, settings.timeZone);
      return field === "start_time"
        ? pad(time.hour_of_day) + pad(time.minute)
        : pad(time.month) + pad(time.day_of_month) + time.year;
    }
    default:
      return state.telephony[field];
  }
}

function termValue(call: Call, term: Term): Json | undefined {
  const { state } = call;
  switch (term.term) {
    case "session": {
      const stored = own(state.session, term.name);
      return call.read(
        isJavaValue(stored) && !term.path?.length ? stored.text : fieldAt(plainValue(stored), term.path),
      );
    }
    case "element":
      return call.read(call.datumOf(term.element, term.variable)?.value);
    case "local":
      return call.read(own(call.frame.locals, term.name));
    case "call":
      return callField(call, term.field);
    case "time":
      return localTime(term.of === "current" ? call.services.now() : state.startedAt, call.settings.timeZone)[
        term.field
      ];
    case "nthElement":
    case "nthExit": {
      const past = state.running ? state.history.slice(0, -1) : state.history;
      const visit = past.at(term.n > 0 ? term.n - 1 : term.n);
      return term.term === "nthElement" ? visit?.element : visit?.exit;
    }
    case "visits":
      return visitsOf(call, term.element, term.exit);
    default: {
      const key = JSON.stringify(term);
      if (!call.userTerms.has(key))
        throw new Error(
          `the term ${term.term} works only in an element's configuration, in an application with users`,
        );
      const value = call.userTerms.get(key);
      if (value instanceof Error) throw value;
      return value;
    }
  }
}

/** A lone term keeps its type, and is undefined if its data is missing. Results are never scanned again. */
export function evaluate(call: Call, text: Text): Json | undefined {
  if (typeof text === "string") return text;
  return "parts" in text ? text.parts.map((part) => substitute(call, part)).join("") : termValue(call, text);
}

export function javaNumberOf({ state }: Call, text: Text): number | undefined {
  const isVariable =
    typeof text === "object" && "term" in text && text.term === "session" && !text.path?.length;
  const stored = isVariable ? own(state.session, text.name) : undefined;
  return isJavaValue(stored) && typeof stored.json === "number" ? stored.json : undefined;
}

export const substitute = (call: Call, text: Text): string => asText(evaluate(call, text));
