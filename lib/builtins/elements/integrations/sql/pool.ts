// Keeps connections between turns. The drivers' pools age connections by timers, which stop while Lambda freezes an
// instance, so this one reads the clock. An instance serves one turn at a time, so one connection for each URL is
// enough.
import type { Environment } from "../../../../api.ts";
import { type TlsOptions, tlsOptions } from "../configuration.ts";
import type { Dialect, Statement } from "./bind.ts";
import type { Connection, Result } from "./connection.ts";
import { isRdsHost, rdsAuthorities } from "./rds.ts";

const MAX_IDLE_MS = 30_000;

const idle = new Map<string, { connection: Connection; since: number }>();

export async function tlsFor(url: URL, env: Environment): Promise<TlsOptions | undefined> {
  const mode = url.searchParams.get("sslmode");
  if (mode === null || mode === "disable") return undefined;
  if (mode === "no-verify") return tlsOptions(env, false);
  if (mode === "require" || mode === "verify-full")
    return tlsOptions(env, true, isRdsHost(url.hostname) ? await rdsAuthorities(env) : []);
  throw new Error(`sslmode is "${mode}", but must be verify-full, require, no-verify or disable`);
}

async function connectionTo(url: URL, dialect: Dialect, env: Environment): Promise<Connection> {
  const waiting = idle.get(url.href);
  idle.delete(url.href);
  if (waiting && Date.now() - waiting.since < MAX_IDLE_MS) return waiting.connection;
  waiting?.connection.close();
  const { connect } = await (dialect === "postgres" ? import("./postgres.ts") : import("./mysql.ts"));
  const forDriver = new URL(url);
  forDriver.searchParams.delete("sslmode");
  const connection = connect(forDriver, await tlsFor(url, env), () => {
    if (idle.get(url.href)?.connection === connection) idle.delete(url.href);
  });
  return connection;
}

/** A statement is never sent twice: after a lost connection, nobody knows whether it ran. */
export async function runStatement(
  url: URL,
  dialect: Dialect,
  statement: Statement,
  { env, signal }: { env: Environment; signal: AbortSignal },
): Promise<Result> {
  const connection = await connectionTo(url, dialect, env);
  signal.addEventListener("abort", connection.close);
  try {
    await connection.ready;
    signal.throwIfAborted();
    const result = await connection.run(statement);
    idle.get(url.href)?.connection.close();
    idle.set(url.href, { connection, since: Date.now() });
    return result;
  } catch (error) {
    connection.close();
    throw error;
  } finally {
    signal.removeEventListener("abort", connection.close);
  }
}
