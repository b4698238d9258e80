import { Socket } from "node:net";
import pg, { type QueryArrayConfig } from "pg";
import type { Statement } from "./bind.ts";
import { CONNECT_TIMEOUT_MS, type Connect, type Result } from "./connection.ts";

const UNKNOWN_PARAMETER_TYPE = "42P18";
const asSent = { getTypeParser: () => (text: string) => text };

export const connect: Connect = (url, ssl, lost) => {
  const socket = new Socket().unref();
  const client = new pg.Client({
    connectionString: url.href,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    stream: () => socket,
    ssl,
  });
  client.on("error", lost);

  async function run({ sql, parameters }: Statement): Promise<Result> {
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
      if (!number || typed === sql) throw error;
      return run({ sql: typed, parameters });
    }
  }

  return { ready: client.connect(), run, close: () => void socket.destroy() };
};
