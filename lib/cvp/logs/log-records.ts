// The records of an activity log, as CVP and Offhook write them.
import { messageOf } from "../../core/flow/problem.ts";
import { columnsOf, type LineStart, LineStarts, withColumnsJoined } from "./log-columns.ts";
import { type Bytes, DamagedArchive, LONGEST_RECORD, readLines } from "./log-lines.ts";
import { LogClock, type LogTime } from "./log-times.ts";

const CATEGORIES = ["start", "end", "enter", "exit", "interaction", "data", "custom", "element"] as const;

export interface LogRecord extends LogTime {
  session: string;
  element: string;
  category: (typeof CATEGORIES)[number];
  /** Empty in `enter` and `exit` records. */
  action: string;
  value: string;
  /** Where it is not a comma. The logger may have deleted it from names and values. */
  delimiter?: string;
}

export class NotAnActivityLog extends Error {
  override name = "NotAnActivityLog";
}

const categoryOf = (column: string | undefined) => CATEGORIES.find((known) => known === column?.trim());

/** Returns undefined for a damaged record, or one of an unknown category. */
function recordOf(start: LineStart, time: () => LogTime): LogRecord | undefined {
  const { session, delimiter, rest } = start;
  const all = columnsOf(rest, start);
  // Names often hold spaces, which the logger need not have deleted.
  const at = delimiter === " " ? all.findIndex((column, index) => index > 0 && categoryOf(column)) : 1;
  const category = categoryOf(all[at]);
  if (!category) return undefined;
  const columns = all.slice(at + 1);
  const action = category === "enter" || category === "exit" ? "" : (columns.shift() ?? "");
  // A spreadsheet pads records with empty columns. Only an application's own text may end in a delimiter.
  while (columns.at(-1) === "" && (start.quoted || (category !== "data" && category !== "custom")))
    columns.pop();
  const { wallTime, utc } = time();
  const [element, value] = [all.slice(0, at).join(delimiter), columns.join(delimiter)];
  return {
    session,
    wallTime,
    utc,
    element,
    category,
    action,
    value,
    delimiter: delimiter === "," ? undefined : delimiter,
  };
}

/** Records that are known to stand each on one line. */
export function parseRecords(lines: readonly string[]): LogRecord[] {
  const [starts, clock] = [new LineStarts(), new LogClock(() => {})];
  return lines.flatMap((line) => {
    const start = starts.of(line);
    return (start && recordOf(start, () => clock.read(start.time, start.session))) ?? [];
  });
}

const mayHoldLineBreaks = ({ category, action }: LogRecord): boolean =>
  category === "start" ? action === "parameter" : !["enter", "exit", "end"].includes(category);

function whyNoLog(firstLine: string): string {
  if (firstLine.startsWith("PK\x03")) return "it is a zip; unpack it first";
  if (new LineStarts().of(firstLine)) return "its records name no element and category, as in an error log";
  return "no line reads like SESSION,MM/DD/YYYY HH:MM:SS.mmm,ELEMENT,enter,";
}

/** A record whose value may go on in the next lines. */
class PendingRecord {
  readonly #start: LineStart;
  readonly #first: LogRecord;
  #more = "";
  #breaks = "";
  open: boolean;

  constructor(start: LineStart, first: LogRecord) {
    this.#start = start;
    this.#first = first;
    this.open = mayHoldLineBreaks(first);
  }

  add(line: string): void {
    if (!this.open || this.#start.rest.length + this.#more.length + this.#breaks.length >= LONGEST_RECORD)
      return;
    // Empty lines count only if more of the value follows them.
    if (line === "") this.#breaks += "\n";
    else [this.#more, this.#breaks] = [`${this.#more}${this.#breaks}\n${line}`, ""];
  }

  get record(): LogRecord {
    if (this.#more === "") return this.#first;
    return (
      recordOf({ ...this.#start, rest: this.#start.rest + this.#more }, () => this.#first) ?? this.#first
    );
  }
}

export interface ReadOptions {
  /** That of text which is neither UTF-8 nor UTF-16, if not Windows-1252. */
  codePage?: string;
  /** Told of a date that had to be guessed, with its file and line. */
  onDoubt?: (message: string) => void;
}

/**
 * Streams the records of one file. An empty file has none; any other file without one is refused.
 * @param file names the file in errors.
 */
export async function* readRecords(
  bytes: Bytes,
  file: string,
  { codePage, onDoubt }: ReadOptions = {},
): AsyncGenerator<LogRecord> {
  let lineNumber = 0;
  const starts = new LineStarts();
  const clock = new LogClock((message) => onDoubt?.(`${file}: line ${lineNumber}: ${message}`));
  const timeOf = ({ time, session }: LineStart): LogTime => {
    try {
      return clock.read(time, session);
    } catch (error) {
      throw new NotAnActivityLog(`${file}: line ${lineNumber}: ${messageOf(error)}`);
    }
  };
  let pending: PendingRecord | undefined;
  let firstLine: string | undefined;
  let passedOver = 0;
  try {
    for await (const lines of withColumnsJoined(readLines(bytes, codePage), LONGEST_RECORD)) {
      for (const line of lines) {
        lineNumber++;
        const start = starts.of(line);
        const record = start && recordOf(start, () => timeOf(start));
        if (record) {
          if (pending) yield pending.record;
          pending = new PendingRecord(start, record);
        } else if (!pending) {
          firstLine ??= line.trim() || undefined;
          passedOver += line.length + 1;
        } else if (start) pending.open = false;
        else pending.add(line);
      }
      // A file may begin with the rest of a cut-off value, but no value is this long.
      if (!pending && passedOver > LONGEST_RECORD) break;
    }
  } catch (error) {
    throw error instanceof DamagedArchive ? new NotAnActivityLog(`${file}: ${error.message}`) : error;
  }
  if (pending) yield pending.record;
  else if (firstLine) throw new NotAnActivityLog(`${file} is not an activity log: ${whyNoLog(firstLine)}`);
}
