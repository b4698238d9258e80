import { Socket } from "node:net";
import pg, { type QueryArrayConfig } from "pg";
import type { Statement } from "./bind.ts";
import { CONNECT_TIMEOUT_MS, type Connect, type Result } from "./connection.ts";

const UNKNOWN_PARAMETER_TYPE = "42P18";
/** No such operator or function, more than one, types that do not match, and no such cast. */
const TYPE_FAULTS = ["42883", "42725", "42804", "42846"];
/** A parameter's text is not of the type that its place gives it. */
const VALUE_FAULTS = ["22P02", "22003"];
const asSent = { getTypeParser: () => (text: string) => text };

/** The offset at which the server refused a statement for a type, before running any of it. */
function typeFaultIn(sql: string, { code = "", position, where = "" }: pg.DatabaseError): number | undefined {
  if (position) return [...TYPE_FAULTS, ...VALUE_FAULTS].includes(code) ? Number(position) - 1 : undefined;
  const [, parameter] =
    (VALUE_FAULTS.includes(code) && /^[^\n]*\bportal\b[^\n$]*\$(\d+)[^\n]*$/i.exec(where)) || [];
  return parameter ? sql.search(new RegExp(String.raw`\$${parameter}(?!\d)`)) : undefined;
}

export const connect: Connect = (url, ssl, lost) => {
  const socket = new Socket().unref();
  const client = new pg.Client({
    connectionString: url.href,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    stream: () => socket,
    ssl,
  });
  client.on("error", lost);

  async function run(statement: Statement): Promise<Result> {
    const { sql, parameters } = statement;
    // The extended protocol takes one statement only, even when there are no parameters.
    const query = { text: sql, values: parameters, rowMode: "array", queryMode: "extended", types: asSent };
    try {
      const { fields, rows, rowCount } = await client.query(query as QueryArrayConfig);
      return { columns: fields.map(({ name }) => name), rows, count: rowCount ?? rows.length };
    } catch (error) {
      // A literal defaults to text where a parameter has no type at all, as in concat('a', $1). Nothing has run yet.
      const { code, message } = error as pg.DatabaseError;
      const [, number] = (code === UNKNOWN_PARAMETER_TYPE && /\$(\d+)/.exec(message)) || [];
      const typed = sql.replace(
        new RegExp(String.raw`'(?:''|[^'])*'|(\$${number})(?!\d|::)`, "g"),
        (all, found) => (found ? `${all}::text` : all),
      );
      if (number && typed !== sql) return run({ ...statement, sql: typed });
      // Only the server knows whether a place takes a number or text, as in lower({zip}) or age = {decimal}.
      const fault = typeFaultIn(sql, error as pg.DatabaseError);
      const other = fault === undefined ? undefined : statement.retyped?.(fault);
      if (!other) throw error;
      return run(other).catch((later) => {
        throw typeFaultIn(other.sql, later) === undefined ? later : error;
      });
    }
  }

  return { ready: client.connect(), run, close: () => void socket.destroy() };
};
