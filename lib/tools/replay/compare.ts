// The first place where a replayed call differs from its recording.

import {
  asLogged,
  browserError,
  type Logged,
  MASK,
  type RecordedVisit,
  type Recording,
  withoutDelimiter,
} from "../../cvp/logs/recording.ts";
import type { Playback, PlayedVisit } from "./playback.ts";
import { UNKNOWN } from "./unknown.ts";

export interface Difference {
  /** The session id in the log. */
  call: string;
  /** Empty if the call differs before any element. */
  element: string;
  expected: string;
  actual: string;
  /** What the log cannot show, where that may be the cause. */
  note?: string;
}

type Contrast = [expected: string, actual: string];

const OFFHOOK_SESSION = /^0\.0\.0\.0\./;

/** Whether `text` fits `pattern`, in which `gap` stands for anything. */
function fits(text: string, pattern: string, gap: string): boolean {
  const [first = "", ...parts] = pattern.split(gap);
  const last = parts.pop();
  if (last === undefined || !text.startsWith(first)) return false;
  let from = first.length;
  for (const part of parts) {
    const at = text.indexOf(part, from);
    if (at < 0) return false;
    from = at + part.length;
  }
  return text.slice(from).endsWith(last);
}

function sameValue(expected: string, actual: string, delimiter: string | undefined): boolean {
  const [logged, made] = [withoutDelimiter(expected, delimiter), withoutDelimiter(actual, delimiter)];
  // A list such as "a","b" without its comma looks like a quoted CSV value, and was read as one.
  const asWritten = `"${logged.replaceAll('"', '""')}"`;
  const wasUnquoted = /["\n]/.test(expected) && asWritten === made;
  return logged === made || wasUnquoted || fits(made, logged, MASK) || fits(logged, made, UNKNOWN);
}

function valuesByName(
  items: readonly Logged[],
  lastOnly: boolean,
  delimiter: string | undefined,
): Map<string, string[]> {
  const values = new Map<string, string[]>();
  for (const item of items) {
    const name = withoutDelimiter(item.name, delimiter);
    values.set(name, [...(lastOnly ? [] : (values.get(name) ?? [])), item.value]);
  }
  return values;
}

function contrastLogged(
  kind: "data" | "custom",
  expected: RecordedVisit,
  actual: RecordedVisit,
  played: PlayedVisit | undefined,
  delimiter: string | undefined,
): Contrast | undefined {
  const shown = (name: string, value: string | undefined): string =>
    value === undefined ? `no ${kind} ${name}` : `${kind} ${name}=${value.replaceAll(UNKNOWN, "<unknown>")}`;
  // Data is compared by its last value. Code that did not run may have set it again, so there any value will do.
  const logged = valuesByName(expected[kind], kind === "data" && !played?.reason, delimiter);
  const made = valuesByName(actual[kind], kind === "data", delimiter);
  for (const name of new Set([...logged.keys(), ...made.keys()])) {
    const [wanted, got] = [logged.get(name) ?? [], made.get(name) ?? []];
    const configured = played?.configured.has(name);
    if (played?.reason) {
      const stray = configured
        ? got.find((value) => !wanted.some((other) => sameValue(other, value, delimiter)))
        : undefined;
      if (stray !== undefined) return [shown(name, wanted[0]), shown(name, stray)];
      continue;
    }
    // What Cisco's own elements log has grown from release to release.
    if (wanted.length === 0 && played?.builtIn && !configured) continue;
    for (let index = 0; index < Math.max(wanted.length, got.length); index++) {
      const [left, right] = [wanted[index], got[index]];
      if (left === undefined || right === undefined || !sameValue(left, right, delimiter))
        return [shown(name, left), shown(name, right)];
    }
  }
  return undefined;
}

function wayOut(visit: RecordedVisit): string {
  const { exit, error, hotlink, hotevent } = visit;
  if (hotlink !== undefined) return `hotlink ${asLogged(hotlink)}`;
  if (hotevent !== undefined) return `hotevent ${asLogged(hotevent)}`;
  if (exit !== "") return `exit ${exit}`;
  return error === undefined ? "no exit" : `error${error && ` ${error}`}`;
}

function leftAlike(expected: RecordedVisit, actual: RecordedVisit): boolean {
  // Messages differ between servers, and the next element shows whether the same handler took the error.
  if (expected.error !== undefined && expected.exit === "")
    return actual.error !== undefined && browserError(expected)?.event === browserError(actual)?.event;
  if (wayOut(expected) === wayOut(actual)) return true;
  // Offhook logs a hotevent of Call Studio's as the exit of the element that it cut short.
  const exit = expected.exit || asLogged(expected.hotevent ?? "");
  return exit !== "" && exit === actual.exit;
}

function contrastVisits(
  expected: RecordedVisit,
  actual: RecordedVisit,
  played: PlayedVisit | undefined,
  delimiter: string | undefined,
): Contrast | undefined {
  // After a hang-up, Offhook logs the exit of the handler that took it. What follows shows if that was right.
  const hungUp = played?.waiting !== undefined && actual.error === undefined;
  const cutShortAlike = wayOut(expected) === "no exit" && (hungUp || played?.reason !== undefined);
  if (!cutShortAlike && !leftAlike(expected, actual)) {
    const wanting = typeof played?.waiting === "object" && actual.exit === "" && actual.error === undefined;
    return [
      wayOut(expected),
      wanting ? "it did not take the caller's input, and asked again" : wayOut(actual),
    ];
  }
  const unused = played?.inputs.length ?? 0;
  if (unused > 0)
    return [
      `${wayOut(expected)} after ${unused} more of the caller's inputs`,
      `${wayOut(actual)} without them`,
    ];
  return (
    contrastLogged("data", expected, actual, played, delimiter) ??
    contrastLogged("custom", expected, actual, played, delimiter)
  );
}

const endOf = ({ how, result }: Recording): string => `end ${how} (${result})`;

function endedAlike(expected: Recording, actual: Recording, last: PlayedVisit | undefined): boolean {
  if (asLogged(endOf(expected)) === asLogged(endOf(actual))) return true;
  const { exit, error } = expected.visits.at(-1) ?? {};
  const failed = exit === "" && error !== undefined;
  // A gateway that fell silent, an operator, and code that did not run are all played as a hang-up.
  const endedFromOutside =
    expected.result === "timeout" || (expected.result === "invalidated" && exit === "");
  if (endedFromOutside || (exit === "" && !failed && last?.reason !== undefined)) return true;
  // CVP ends a call when its last page has played, and Offhook as it sends that page.
  if (expected.how === "hangup" && expected.result === "normal")
    return failed
      ? actual.result === "error"
      : actual.result === "normal" && /^(?:disconnect|app_session_complete)$/.test(actual.how);
  return failed && expected.result === "error" && actual.result === "error";
}

function firstContrast(
  { recording: expected, played }: Playback,
  actual: Recording,
): [element: string, ...Contrast] | undefined {
  const next = (call: Recording, index: number): string => {
    const { element } = call.visits[index] ?? {};
    const failure = index === 0 ? call.start.get("error") : undefined;
    return element === undefined ? endOf(call) + (failure ? `: ${failure}` : "") : `element "${element}"`;
  };
  const count = expected.visits.length;
  for (const [index, visit] of expected.visits.entries()) {
    const made = actual.visits[index];
    // After a hang-up, Offhook stops before the first element that needs the caller, and CVP within it.
    const wentOn = actual.how === "hangup" && actual.visits.at(-1)?.exit !== "";
    if (!made && wentOn && index === count - 1 && visit.exit === "") return undefined;
    if (made?.element !== visit.element)
      return [
        expected.visits[index - 1]?.element ?? "",
        `then ${next(expected, index)}`,
        `then ${next(actual, index)}`,
      ];
    const contrast = contrastVisits(visit, made, played.get(visit), expected.delimiter);
    if (contrast) return [visit.element, ...contrast];
  }
  const last = expected.visits.at(-1);
  // Offhook may log a hang-up between two elements, where CVP has always entered the next one.
  const hungUpBetween =
    expected.how === "hangup" && last?.exit !== "" && OFFHOOK_SESSION.test(expected.session);
  const alike =
    actual.visits.length > count ? hungUpBetween : endedAlike(expected, actual, last && played.get(last));
  return alike ? undefined : [last?.element ?? "", `then ${endOf(expected)}`, `then ${next(actual, count)}`];
}

/** @param actual the replayed call's own log. */
export function firstDifference(playback: Playback, actual: Recording): Difference | undefined {
  const found = firstContrast(playback, actual);
  if (!found) return undefined;
  const [element, expected, made] = found;
  const writers = [...playback.hiddenWriters].join(", ");
  const note =
    writers && `${writers} did not run here, and may have changed session data, which logs do not show`;
  return { call: playback.recording.session, element, expected, actual: made, ...(note ? { note } : {}) };
}
