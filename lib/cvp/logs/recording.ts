// What one call's records say happened: how it began, the elements that it visited, and how it ended.
import type { LogRecord } from "./log-records.ts";

export interface Logged {
  name: string;
  value: string;
}

export interface RecordedVisit {
  element: string;
  enteredAt: number;
  leftAt: number;
  /** Empty if the element was cut short. */
  exit: string;
  interactions: Logged[];
  data: Logged[];
  custom: Logged[];
  /** The message of the error that struck it, which may be empty. */
  error?: string;
  hotlink?: string;
  hotevent?: string;
}

export interface Recording {
  session: string;
  startedAt: number;
  /** Its times are instants, and not those of a wall clock. */
  utc?: true;
  /** The log's delimiter, where it is not a comma. */
  delimiter?: string;
  /** `ani`, `dnis`, `source`, `error` and the other `start` records. */
  start: Map<string, string>;
  parameters: [name: string, value: string][];
  visits: RecordedVisit[];
  how: string;
  result: string;
}

export const MASK = "*****";

/** Text as any log would show it: CVP deletes commas, and Offhook also turns line breaks into spaces. */
export const asLogged = (text: string): string =>
  text
    .replaceAll(",", "")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();

/** The same, for a log with another delimiter, which its logger may have deleted as well. */
export const withoutDelimiter = (text: string, delimiter: string | undefined): string =>
  asLogged(delimiter === undefined ? text : text.replaceAll(delimiter, ""));

export const lastValue = (items: readonly Logged[], name: string): string | undefined =>
  items.findLast((item) => item.name === name)?.value;

function addDetail(visit: RecordedVisit, { category, action, value }: LogRecord): void {
  const item = { name: action.replace(/_secureLogging$/, ""), value };
  if (category === "interaction") visit.interactions.push(item);
  else if (category === "data" || category === "custom") visit[category].push(item);
  else if (action === "error" || action === "hotlink" || action === "hotevent") visit[action] ??= value;
}

export function recordingOf(records: readonly LogRecord[]): Recording {
  const { session = "", wallTime: startedAt = 0, utc, delimiter } = records[0] ?? {};
  const call: Recording = {
    session,
    startedAt,
    utc,
    delimiter,
    start: new Map(),
    parameters: [],
    visits: [],
    how: "",
    result: "",
  };
  const latest = new Map<string, RecordedVisit>();
  let unfinished: RecordedVisit[] = [];
  for (const record of records) {
    const { category, action, value, wallTime } = record;
    const element = asLogged(record.element);
    if (category === "start" && action === "parameter") {
      const [name = "", ...rest] = value.split("=");
      call.parameters.push([name, rest.join("=")]);
    } else if (category === "start") {
      call.start.set(action, value.trim());
    } else if (category === "end") {
      if (action === "how" || action === "result") call[action] = value.trim();
    } else if (category === "enter") {
      const times = { enteredAt: wallTime, leftAt: wallTime };
      const visit = { element, ...times, exit: "", interactions: [], data: [], custom: [] };
      call.visits.push(visit);
      unfinished.push(visit);
      latest.set(element, visit);
    } else if (category === "exit") {
      // A subflow's caller is left after the subflow's start, which may have the same name.
      const last = latest.get(element);
      const visit = last?.exit ? unfinished.findLast((open) => open.element === element) : last;
      unfinished = unfinished.filter((open) => open !== visit);
      if (visit) Object.assign(visit, { exit: asLogged(value), leftAt: wallTime });
    } else {
      // CVP logs an error, and Offhook a hotlink between two elements, under no element's name.
      const visit = element === "" && category === "element" ? call.visits.at(-1) : latest.get(element);
      if (visit) addDetail(visit, record);
    }
  }
  return call;
}

/** The VoiceXML event behind a visit's error. An error in the server has none. */
export function browserError({ error = "" }: RecordedVisit): { event: string; message: string } | undefined {
  const [, event, message = ""] = /^(error|[a-z][\w-]*(?:\.[\w-]+)+)(?:: ?(.*))?$/s.exec(error.trim()) ?? [];
  return event === undefined || /(?:Exception|Error)$/.test(event) ? undefined : { event, message };
}
