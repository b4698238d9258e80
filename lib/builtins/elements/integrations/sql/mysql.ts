import { connect as connectSocket } from "node:net";
import mysql, { type FieldPacket, type ResultSetHeader } from "mysql2";
import { CONNECT_TIMEOUT_MS, type Connect, type Result } from "./connection.ts";

const FLOAT_DIGITS = 7;

function cellOf(value: unknown, column: FieldPacket | undefined): string | null {
  if (value === null) return null;
  if (column?.columnType === mysql.Types.BIT) return String(BigInt(`0x${(value as Buffer).toString("hex")}`));
  // Widened to a double, a FLOAT of 1.1 would read 1.100000023841858.
  if (column?.columnType === mysql.Types.FLOAT)
    return String(Number((value as number).toPrecision(FLOAT_DIGITS)));
  return String(value);
}

function resultOf(answer: unknown, described: unknown[] | undefined): Result {
  if (!described) return { columns: [], rows: [], count: (answer as ResultSetHeader).affectedRows };
  // A procedure answers with a list of results, of which the first is kept.
  if (Array.isArray(described[0])) return resultOf((answer as unknown[])[0], described[0]);
  const columns = described as FieldPacket[];
  const rows = (answer as unknown[][]).map((row) => row.map((value, at) => cellOf(value, columns[at])));
  return { columns: columns.map(({ name }) => name), rows, count: rows.length };
}

export const connect: Connect = (url, tls, lost) => {
  const stream = connectSocket({
    host: url.hostname.replace(/^\[|\]$/g, ""),
    port: Number(url.port || 3306),
    noDelay: true,
  }).unref();
  const connection = mysql.createConnection({
    uri: url.href,
    // Where a JDBC address has them.
    user: url.searchParams.get("user") ?? undefined,
    password: url.searchParams.get("password") ?? undefined,
    stream,
    ssl: tls && { ...tls, verifyIdentity: tls.rejectUnauthorized },
    connectTimeout: CONNECT_TIMEOUT_MS,
    rowsAsArray: true,
    dateStrings: true,
    jsonStrings: true,
    supportBigNumbers: true,
    bigNumberStrings: true,
    // The server has one allowance of prepared statements for all of its clients.
    maxPreparedStatements: 32,
  });
  connection.on("error", lost);
  const client = connection.promise();
  return {
    ready: client.connect(),
    run: async ({ sql, parameters }) => resultOf(...(await client.execute(sql, parameters))),
    close: () => void stream.destroy(),
  };
};
