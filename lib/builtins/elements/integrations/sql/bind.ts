// From SQL with tags to a statement with parameters. Of the substituted values, only a number ever enters the statement's text.
import { asText, type Json, type Template } from "../../../../api.ts";
import { filled, hasMark, MARK, type Marked, marked } from "../template.ts";
import { isNumber, isWritten, placeBetween, withoutEmptyFraction } from "./numbers.ts";

export type Dialect = "postgres" | "mysql";

export interface Statement {
  sql: string;
  parameters: (string | null)[];
  /**
   * The statement with the number nearest to `offset` switched between literal and parameter, if one is left to try.
   */
  retyped?(offset: number): Statement | undefined;
}

const COMMENT = String.raw`/\*.*?\*/`;
const PLAIN_STRING = "'(?:''|[^'])*'";
const escapable = (quote: string): string =>
  String.raw`${quote}(?:${quote}${quote}|\\.|[^${quote}\\])*${quote}`;

/** Each matches a comment, a string with the words around it that bear on its meaning, or a name or number. */
const tokens = (comment: string, string: string, name: string): RegExp =>
  new RegExp(
    `(?<comment>${COMMENT}|${comment})` +
      String.raw`|(?:(?<keyword>date|time|timestamp|timestamptz|interval|i?like)\s*)?n?(?<string>${string})` +
      String.raw`(?<suffix>\s+(?:escape\s*'(?<escape>[^'\\])'|(?:year|month|day|hour|minute|second)\b))?` +
      String.raw`|${name}|[\w.$]+`,
    "gis",
  );

const TOKENS: Readonly<Record<Dialect, RegExp>> = {
  postgres: tokens(
    String.raw`--[^\n]*`,
    `e${escapable("'")}|${PLAIN_STRING}`,
    String.raw`"[^"]*"|\$(?<tag>\w*)\$.*?\$\k<tag>\$`,
  ),
  mysql: tokens(String.raw`(?:#|--(?=\s))[^\n]*`, `${escapable("'")}|${escapable('"')}`, "`[^`]*`"),
};

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", b: "\b", 0: "\0" };

/** What the author's string literal means, its marks still in it. */
function unquoted(literal: string, dialect: Dialect): string {
  const quote = literal.slice(-1);
  const inner = literal.slice(literal.indexOf(quote) + 1, -1);
  if (dialect === "postgres" && literal.startsWith("'")) return inner.replaceAll("''", "'");
  return inner.replace(
    new RegExp(String.raw`${quote}${quote}|\\(.)`, "gs"),
    (all, escaped: string = quote) =>
      dialect === "mysql" && "%_".includes(escaped) ? all : (ESCAPES[escaped] ?? escaped),
  );
}

/** A bare tag's value, or one item of it. */
interface Item {
  text: string | null;
  isNumber: boolean;
}

function itemOf(value: Json | undefined): Item {
  const text = value === undefined || value === null ? null : asText(value);
  return { text, isNumber: text !== null && isNumber(text) };
}

const LISTED = /[+-]?\d+(?:\.\d+)?|'(?:''|[^'])*'/g;

/** A list, or the text of one in SQL, such as `1, 2` or `'a','b'`, which CVP pastes in. */
function itemsOf(value: Json | undefined): Item[] {
  if (Array.isArray(value)) return value.map(itemOf);
  if (typeof value !== "string" || !/^\s*0(?:\s*,\s*0)*\s*$/.test(value.replace(LISTED, "0")))
    return [itemOf(value)];
  return (value.match(LISTED) ?? []).map((item) =>
    item.startsWith("'") ? { text: item.slice(1, -1).replaceAll("''", "'"), isNumber: false } : itemOf(item),
  );
}

/**
 * Whether a tag stands for a column or a condition, as CVP allows. Both engines would accept a parameter there and
 * ignore it.
 */
const standsForSql = (before: string, after: string): boolean =>
  (/\b(?:order|group)\s+by\s*$/i.test(before) &&
    /^\s*(?:[,;)]|$|(?:asc|desc|limit|having|order)\b)/i.test(after)) ||
  (/\bwhere\s*$/i.test(before) && /^\s*(?:[;)]|$|(?:and|or|order|group|limit)\b)/i.test(after));

type Groups = Partial<Record<"comment" | "keyword" | "string" | "suffix" | "escape", string>>;

function boundString(
  { keyword = "", string = "", suffix = "", escape: escapeCharacter = "\\" }: Groups,
  text: Marked,
  dialect: Dialect,
  bind: (value: string) => string,
): string {
  const word = keyword.toLowerCase();
  const literally = (value: string): string =>
    [...value].map((one) => (`%_${escapeCharacter}`.includes(one) ? escapeCharacter + one : one)).join("");
  const parameter = bind(
    filled(unquoted(string, dialect), text, word.endsWith("like") ? literally : undefined),
  );
  // Only a literal may follow the name of a type.
  if (word === "interval" && dialect === "postgres")
    return suffix ? `(${parameter} * interval '1${suffix}')` : `CAST(${parameter} AS interval)`;
  if (/^(?:date|time)/.test(word))
    return `CAST(${parameter} AS ${dialect === "mysql" && word === "timestamp" ? "datetime" : word})${suffix}`;
  return `${keyword} ${parameter}${suffix} `;
}

/** A bare tag may be joined to digits or to other tags, as in `{dollars}.{cents}`. */
function bareValue(token: string, text: Marked): Json | undefined {
  const [, index] = new RegExp(`^${MARK.source}$`).exec(token) ?? [];
  return index === undefined ? filled(token, text) : text.values[Number(index)];
}

/** The source as `placeBetween` reads it, with every offset unchanged. */
const outlineOf = (source: string, text: Marked, dialect: Dialect): string =>
  source.replace(TOKENS[dialect], (token: string, ...rest: unknown[]) => {
    const groups = rest.at(-1) as Groups;
    if (groups.comment) return " ".repeat(token.length);
    if (groups.string) return "'".repeat(token.length);
    if (/^["`]/.test(token)) return "q".repeat(token.length);
    return hasMark(token)
      ? (itemOf(bareValue(token, text)).isNumber ? "0" : "?").repeat(token.length)
      : token;
  });

/** A tag that holds a number, by its offset in the source, and where it stands in the statement. */
interface Choice {
  offset: number;
  start: number;
  end: number;
  isOperand: boolean;
}

/** How far from an operator its operand may stand. */
const ADJACENT = 3;

/**
 * Binding an operand as text could give a wrong result, so an operand is chosen only if its own operator was at
 * fault.
 */
function nearestTo(fault: number, choices: readonly Choice[]): Choice | undefined {
  const distance = ({ start, end }: Choice): number => Math.max(start - fault, fault - end, 0);
  // The fault of a function lies at its name, before its arguments.
  const rank = (choice: Choice): number =>
    distance(choice) <= ADJACENT ? distance(choice) : distance(choice) * (choice.start > fault ? 1 : 100);
  return choices
    .filter((choice) => !choice.isOperand || distance(choice) <= ADJACENT)
    .sort((first, second) => rank(first) - rank(second))[0];
}

/** @param reversed the offsets of the tags whose numbers the engine has refused in their usual form. */
export function statementOf(query: Template, dialect: Dialect, reversed: readonly number[] = []): Statement {
  const text = marked(query);
  const parameters: Statement["parameters"] = [];
  const bind = (value: string | null): string => {
    parameters.push(value);
    return dialect === "postgres" ? `$${parameters.length}` : "?";
  };
  // JDBC's `{call name(…)}` is the engines' own `call name(…)`.
  const source = text.source.trim().replace(/^\{\s*(call\s.*)\}\s*;?$/is, "$1");
  const outline = outlineOf(source, text, dialect);
  const choices: Choice[] = [];
  let growth = 0;

  function bare(token: string, offset: number): string {
    const [before, after] = [outline.slice(0, offset), outline.slice(offset + token.length)];
    if (standsForSql(before, after))
      throw new Error(
        "setting query has a tag in place of a column or a condition, but a tag can only stand for a value",
      );
    if (offset === 0 || !/^[\d.]*$/.test(token.replace(MARK, "")))
      throw new Error(
        `setting query has a tag in ${token.replace(MARK, "{…}")}, but a tag can only stand for a value`,
      );
    const value = bareValue(token, text);
    const items = /\bin\s*\(\s*$/i.test(before) ? itemsOf(value) : [itemOf(value)];
    const place = placeBetween(before, after);
    const isReversed = reversed.includes(offset);
    const pieces = items.map((item) => {
      if (item.text === null || !item.isNumber) return bind(item.text);
      // After an @, digits would be a variable's name.
      if (isWritten(item.text, place) === isReversed || before.endsWith("@"))
        return bind(withoutEmptyFraction(item.text));
      const number = place === "limit" ? withoutEmptyFraction(item.text.trim()) : item.text.trim();
      // Without the space, `a -{b}` could begin a comment on PostgreSQL. With it, `a --{b}` would on MySQL.
      return dialect === "postgres" ? ` ${number}` : number;
    });
    const written = pieces.join(", ") || "NULL";
    const start = offset + growth;
    if (!isReversed && items.some((item) => item.isNumber))
      choices.push({ offset, start, end: start + written.length, isOperand: place === "operand" });
    return written;
  }

  const sql = source.replace(TOKENS[dialect], (token: string, ...rest: unknown[]) => {
    const [offset, , groups] = rest.slice(-3) as [number, string, Groups];
    if (!hasMark(token)) return token;
    const written = groups.comment
      ? " "
      : groups.string
        ? boundString(groups, text, dialect, bind)
        : bare(token, offset);
    growth += written.length - token.length;
    return written;
  });
  return {
    sql,
    parameters,
    retyped(fault) {
      const choice = nearestTo(fault, choices);
      return choice && statementOf(query, dialect, [...reversed, choice.offset]);
    },
  };
}
