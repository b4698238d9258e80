// Terms as XML: the operands of a decision and the content of <substitute>.
import { type HistoryFilter, type Moment, type Term, type Text, term } from "../../core/flow/text.ts";
import { compact, type Place } from "./place.ts";
import { callTerm, foldWord, nthTerm, timeField, timeTerm, userTerm } from "./vocabulary.ts";
import type { Tag } from "./xml.ts";

const UNIT_MS = new Map([
  ["second", 1000],
  ["minute", 60_000],
  ["hour", 3_600_000],
  ["hourofday", 3_600_000],
  ["day", 86_400_000],
  ["dayofmonth", 86_400_000],
  ["week", 604_800_000],
]);

function momentOf(bound: Tag): Moment | undefined {
  const tag = bound.tags[0]?.read() ?? bound;
  if (tag.name.startsWith("relative")) {
    const unit = tag.attribute("field");
    const spans = unit
      ? [[unit, tag.attribute("value")]]
      : Object.keys(tag.attributes).map((name) => [name, tag.attribute(name)]);
    const agoMs = spans.reduce(
      (sum, [name, count]) =>
        sum + Math.abs(Number(count)) * (UNIT_MS.get(foldWord(name).replace(/s$/, "")) ?? Number.NaN),
      0,
    );
    return agoMs > 0 ? { agoMs } : undefined;
  }
  const two = (fallback: string, ...names: string[]) =>
    (tag.attribute(...names) ?? fallback).padStart(2, "0");
  const date = `${tag.attribute("year")}-${two("1", "month")}-${two("1", "day_of_month", "day")}`;
  const at = `${date}T${two("0", "hour_of_day", "hour")}:${two("0", "minute")}:${two("0", "second")}`;
  return /^\d{4}-/.test(at) && !Number.isNaN(Date.parse(at)) ? { at } : undefined;
}

function historyTerm(tag: Tag): Term | undefined {
  const [ani, from, to] = [tag.child("ani"), tag.child("start"), tag.child("end")];
  const flags = tag.all("flag").map((flag) => flag.attribute("name") ?? flag.text);
  const filter: HistoryFilter = compact({
    caller: tag.child("caller") && true,
    ani: ani && (ani.attribute("value") ?? ani.value ?? true),
    start: from && momentOf(from),
    end: to && momentOf(to),
    flags: flags.length > 0 ? flags : undefined,
  });
  if ((from && !filter.start) || (to && !filter.end)) return undefined;
  const [type, field] = [tag.attribute("type"), timeField(tag.attribute("field"))];
  if (type === "num") return term.pastCalls(filter);
  if (type === "first_date_time") return field && term.pastCallTime("first", field, filter);
  return type === "last_date_time" ? field && term.pastCallTime("last", field, filter) : undefined;
}

function termOf(tag: Tag): Text | undefined {
  tag.read();
  switch (tag.name) {
    case "constant_string":
    case "constant_number":
    case "constant_boolean":
      return tag.attribute("value") ?? "";
    case "data":
    case "variable":
    case "caller_activity":
    case "user_info":
      return tag.tags[0] && termOf(tag.tags[0]);
    case "session":
    case "local_variable": {
      const name = tag.attribute("name", "var_name");
      return name && term[tag.name === "session" ? "session" : "local"](name);
    }
    case "element": {
      const [element, variable] = [tag.attribute("name"), tag.attribute("variable", "var_name")];
      return element && variable && term.element(element, variable);
    }
    case "call":
    case "call_data":
      return callTerm(tag.attribute("type", "var_name"));
    case "general_date_time":
      return timeTerm(tag.attribute("type"), tag.attribute("field"));
    case "nth_element":
      return nthTerm("nthElement", tag.attribute("n"));
    case "nth_exit_state":
      return nthTerm("nthExit", tag.attribute("n"));
    case "times_elemvis":
    case "times_elemvis_exit": {
      const element = tag.attribute("element");
      return element && compact(term.visits(element, tag.attribute("exit_state")));
    }
    case "historical_data":
      return historyTerm(tag);
    default:
      return userTerm(tag.name, tag.attribute("type"), tag.attribute("field"));
  }
}

function describe(tag: Tag): string {
  const attributes = Object.entries(tag.attributes).map(([name, value]) => ` ${name}="${value}"`);
  return `<${tag.name}${attributes.join("")}>${tag.tags.map(describe).join("")}`;
}

export function readTerm(tag: Tag, place: Place): Text | undefined {
  const read = termOf(tag);
  if (read !== undefined) return read;
  tag.ignore();
  return place.unsupported(`the term ${describe(tag)} is not understood`, tag);
}
