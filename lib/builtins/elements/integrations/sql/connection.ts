// What each engine's driver is wrapped as.
import type { TlsOptions } from "../configuration.ts";
import type { Statement } from "./bind.ts";

export interface Result {
  columns: string[];
  rows: (string | null)[][];
  /** Rows fetched, or else rows changed. */
  count: number;
}

export interface Connection {
  /** Settles once the server has accepted or refused it. */
  ready: Promise<unknown>;
  run(statement: Statement): Promise<Result>;
  /** Drops the connection at once, even in the middle of a statement. */
  close(): void;
}

/** The socket must not keep the process alive. `lost` is called if the connection fails. */
export type Connect = (url: URL, tls: TlsOptions | undefined, lost: () => void) => Connection;

export const CONNECT_TIMEOUT_MS = 3000;
