// A line of a log in columns. The logger takes any text as its delimiter, and a spreadsheet may add quotes.
import { timePatterns } from "./log-times.ts";

/** What every record begins with, in an activity log or an error log. */
export interface LineStart {
  session: string;
  time: string;
  delimiter: string;
  /** Even the columns that need no quotes have them. */
  quoted: boolean;
  /** The line after the time's delimiter. */
  rest: string;
}

/** Address, start in epoch milliseconds and counter. The application's name follows. */
const SESSION = String.raw`[\w.:%-]{1,100}\.\d{10,}\.\d+\.`;
const CVP_SESSION = new RegExp(`^"?${SESSION}`);

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

/** The delimiter is whatever stands on both sides of the time. */
function startPattern(session: string, delimiter: string, times: string): RegExp {
  return new RegExp(`^("?)(${session})\\1(${delimiter})("?)(${times})\\4\\3`, "s");
}

/**
 * A line inside a value may hold a bare time or number, so those time forms count only after a session id of CVP's
 * shape.
 */
function patternsFor(delimiter: string, known: string): RegExp[] {
  const { dated, bare } = timePatterns(known);
  return [
    startPattern(`${SESSION}.{1,200}?`, delimiter, `${dated}|${bare}`),
    startPattern("[^,;|\\t]{1,300}", "[,;|\\t]", dated),
  ];
}

const ANY_DELIMITER = patternsFor(String.raw`[^"\d]{1,10}?`, "");

function firstMatch(patterns: readonly RegExp[], line: string): RegExpExecArray | undefined {
  for (const pattern of patterns) {
    const match = pattern.exec(line);
    if (match) return match;
  }
  return undefined;
}

/** Finds the starts of records in one file. It tries the delimiter of the last record first. */
export class LineStarts {
  #delimiter = ",";
  #patterns = patternsFor(",", ",");

  of(line: string): LineStart | undefined {
    const match =
      firstMatch(this.#patterns, line) ?? (CVP_SESSION.test(line) && firstMatch(ANY_DELIMITER, line));
    if (!match) return undefined;
    const [, quote, session = "", delimiter = "", , time = ""] = match;
    if (delimiter !== this.#delimiter)
      [this.#delimiter, this.#patterns] = [delimiter, patternsFor(escaped(delimiter), delimiter)];
    return {
      session: session.trim(),
      time,
      delimiter,
      quoted: quote !== "",
      rest: line.slice(match[0].length),
    };
  }
}

/** Where the quoted column that begins at `from` closes, or -1. */
function closingQuote(text: string, from: number): number {
  let at = text.indexOf('"', from + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

/** Element, category and action. */
const COLUMNS_BEFORE_VALUE = 3;

/**
 * CVP quotes nothing. So unless every column is quoted, quotes are removed only around a whole value that needs them.
 */
export function columnsOf(
  text: string,
  { delimiter, quoted }: Pick<LineStart, "delimiter" | "quoted">,
): string[] {
  if (!text.includes('"')) return text.split(delimiter);
  const columns: string[] = [];
  for (let from = 0; from <= text.length; ) {
    const close = text[from] === '"' ? closingQuote(text, from) : -1;
    const inner = text.slice(from + 1, Math.max(close, from));
    const isWhole = close >= 0 && (close + 1 === text.length || text.startsWith(delimiter, close + 1));
    const needsQuotes = (): boolean =>
      (/["\n]/.test(inner) || inner.includes(delimiter)) &&
      (columns.length < COLUMNS_BEFORE_VALUE || text.slice(close + 1).replaceAll(delimiter, "") === "");
    const isQuoted = isWhole && (quoted || needsQuotes());
    const next = isQuoted ? close + 1 : text.indexOf(delimiter, from);
    const end = next < 0 ? text.length : next;
    columns.push(isQuoted ? inner.replaceAll('""', '"') : text.slice(from, end));
    from = end + delimiter.length;
  }
  return columns;
}

const BARE_SESSION = new RegExp(`^${SESSION}[^,;|\\t]{1,200}$`);
const { dated, bare } = timePatterns("");
const BARE_TIME = new RegExp(`^(?:${dated}|${bare})$`);

/** Stands for a delimiter that is a line break. */
const JOINT = "\f";

/** With a line break as its delimiter, the logger puts each column on a line. This joins each such record into one. */
export async function* withColumnsJoined(
  batches: AsyncIterable<string[]>,
  longest: number,
): AsyncGenerator<string[]> {
  let session: string | undefined;
  let record: string | undefined;
  for await (const lines of batches) {
    const joined: string[] = [];
    const take = (line: string): void => {
      if (record === undefined) joined.push(line);
      else if (record.length < longest) record += JOINT + line;
    };
    for (const line of lines) {
      if (session !== undefined && BARE_TIME.test(line)) {
        if (record !== undefined) joined.push(record);
        record = session;
      } else if (session !== undefined) take(session);
      session = BARE_SESSION.test(line) ? line : undefined;
      if (session === undefined) take(line);
    }
    yield joined;
  }
  yield [record, session].filter((line) => line !== undefined);
}
