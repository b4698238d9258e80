// The records of an activity log, as CVP and Offhook write them.
import { type Bytes, LONGEST_RECORD, readLines } from "./log-lines.ts";

const CATEGORIES = ["start", "end", "enter", "exit", "interaction", "data", "custom", "element"] as const;

export interface LogRecord {
  session: string;
  /** The server's wall clock, in milliseconds as if it were UTC: logs name no zone. */
  wallTime: number;
  element: string;
  category: (typeof CATEGORIES)[number];
  /** Empty in `enter` and `exit` records. */
  action: string;
  value: string;
}

export class NotAnActivityLog extends Error {
  override name = "NotAnActivityLog";
}

// The logger's configuration chooses the delimiter, and whether times have seconds and milliseconds.
const RECORD_START =
  /^([^,;|\t]{1,300})([,;|\t])(\d\d?)\/(\d\d?)\/(\d{4}) (\d\d?):(\d\d)(?::(\d\d)(?:\.(\d{3}))?)?\2/;

export function parseRecord(line: string): LogRecord | undefined {
  const [start, session = "", delimiter = "", ...time] = RECORD_START.exec(line) ?? [];
  if (start === undefined) return undefined;
  const [element = "", written, ...columns] = line.slice(start.length).split(delimiter);
  const category = CATEGORIES.find((known) => known === written?.trim());
  if (!category) return undefined;
  const [month = 0, day, year = 0, ...clock] = time.map((part) => Number(part ?? 0));
  const action = category === "enter" || category === "exit" ? "" : (columns.shift() ?? "");
  // A spreadsheet pads records with empty columns. Only an application's own text may end in a delimiter.
  while (columns.at(-1) === "" && category !== "data" && category !== "custom") columns.pop();
  const wallTime = Date.UTC(year, month - 1, day, ...clock);
  return { session: session.trim(), wallTime, element, category, action, value: columns.join(delimiter) };
}

const mayHoldLineBreaks = ({ category, action }: LogRecord): boolean =>
  category === "start" ? action === "parameter" : !["enter", "exit", "end"].includes(category);

function whyNoLog(firstLine: string): string {
  if (["PK\x03", "\x1f"].some((magic) => firstLine.startsWith(magic)))
    return "it is compressed; unpack it first";
  if (RECORD_START.test(firstLine)) return "its records name no element and category, as in an error log";
  return "no line reads like SESSION,MM/DD/YYYY HH:MM:SS.mmm,ELEMENT,enter,";
}

/**
 * Streams the records of one file. An empty file has none; any other file without one is refused.
 * @param file names the file in errors.
 */
export async function* readRecords(bytes: Bytes, file: string, codePage?: string): AsyncGenerator<LogRecord> {
  let pending: LogRecord | undefined;
  let firstLine: string | undefined;
  let passedOver = 0;
  let breaks = "";
  let open = false;
  for await (const lines of readLines(bytes, codePage)) {
    for (const line of lines) {
      const record = parseRecord(line);
      if (record) {
        if (pending) yield pending;
        [pending, breaks, open] = [record, "", mayHoldLineBreaks(record)];
      } else if (!pending) {
        firstLine ??= line.trim() || undefined;
        passedOver += line.length + 1;
      } else if (RECORD_START.test(line)) {
        // A record of a kind that we do not know, or a damaged one: no part of the value before it.
        open = false;
      } else if (open && pending.value.length + breaks.length < LONGEST_RECORD) {
        // Empty lines count only if more of the value follows them.
        if (line === "") breaks += "\n";
        else [pending.value, breaks] = [`${pending.value}${breaks}\n${line}`, ""];
      }
    }
    // A file that was cut off inside a value begins with the rest of it, but with no more.
    if (!pending && passedOver > LONGEST_RECORD) break;
  }
  if (pending) yield pending;
  else if (firstLine) throw new NotAnActivityLog(`${file} is not an activity log: ${whyNoLog(firstLine)}`);
}
