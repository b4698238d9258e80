// From SQL with tags to a statement with parameters. No substituted value ever enters the statement's text.
import { asText, type Json, type Template } from "../../../../api.ts";
import { filled, hasMark, MARK, type Marked, marked } from "../template.ts";

export type Dialect = "postgres" | "mysql";

export interface Statement {
  sql: string;
  parameters: (string | null)[];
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

/** The Math element writes 2 as `2.0`, which SQL takes for a whole number only when it is a literal. */
const bareValue = (value: Json | undefined): string | null =>
  value === undefined || value === null ? null : asText(value).replace(/^(-?\d+)\.0$/, "$1");

const LISTED = /[+-]?\d+(?:\.\d+)?|'(?:''|[^'])*'/g;

/** A list, or the text of one in SQL, such as `1, 2` or `'a','b'`, which CVP pastes in. */
function itemsOf(value: Json | undefined): readonly (Json | undefined)[] {
  if (Array.isArray(value)) return value;
  if (typeof value !== "string" || !/^\s*0(?:\s*,\s*0)*\s*$/.test(value.replace(LISTED, "0"))) return [value];
  return (value.match(LISTED) ?? []).map((item) => item.replace(/^'|'$/g, "").replaceAll("''", "'"));
}

/** Where CVP's applications paste a column or a condition. Both engines could take a parameter, and ignore it. */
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

export function statementOf(query: Template, dialect: Dialect): Statement {
  const text = marked(query);
  const parameters: Statement["parameters"] = [];
  const bind = (value: string | null): string => {
    parameters.push(value);
    return dialect === "postgres" ? `$${parameters.length}` : "?";
  };
  // JDBC's `{call name(…)}` is the engines' own `call name(…)`.
  const source = text.source.trim().replace(/^\{\s*(call\s.*)\}\s*;?$/is, "$1");
  const sql = source.replace(TOKENS[dialect], (token: string, ...rest: unknown[]) => {
    const [offset, , groups] = rest.slice(-3) as [number, string, Groups];
    if (!hasMark(token)) return token;
    if (groups.comment) return " ";
    if (groups.string) return boundString(groups, text, dialect, bind);
    const before = source.slice(0, offset);
    if (standsForSql(before, source.slice(offset + token.length)))
      throw new Error(
        "setting query has a tag in place of a column or a condition, but a tag can only stand for a value",
      );
    if (offset === 0 || !/^[\d.]*$/.test(token.replace(MARK, "")))
      throw new Error(
        `setting query has a tag in ${token.replace(MARK, "{…}")}, but a tag can only stand for a value`,
      );
    const [, index] = new RegExp(`^${MARK.source}$`).exec(token) ?? [];
    const value = index === undefined ? filled(token, text) : text.values[Number(index)];
    const items = /\bin\s*\(\s*$/i.test(before) ? itemsOf(value) : [value];
    return items.map((item) => bind(bareValue(item))).join(", ") || "NULL";
  });
  return { sql, parameters };
}
