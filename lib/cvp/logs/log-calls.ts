// Groups interleaved records into calls, and yields each call as soon as it ends.
import { END_RESULTS } from "../../core/flow/components/session-api.ts";
import type { LogRecord } from "./log-records.ts";

export interface LoggedCall {
  session: string;
  /** From the session id, if that has CVP's shape. */
  application: string | undefined;
  /** Both its start and its end are in the log. */
  complete: boolean;
  records: LogRecord[];
}

/** About 130 MB. Above this, the call that has been silent longest is yielded as incomplete. */
const OPEN_CHARACTERS = 128_000_000;
const CHARACTERS_PER_RECORD = 300;

export const applicationOf = (session: string): string | undefined =>
  /\.\d{10,}\.\d+\.(.+)$/.exec(session)?.[1];

const beginsCall = ({ category, action }: LogRecord): boolean =>
  category === "start" && (action === "newcall" || action === "source");

const isResult = ({ category, action, value }: LogRecord): boolean =>
  category === "end" && action === "result" && END_RESULTS.some((result) => result === value.trim());

const sizeOf = ({ value }: LogRecord): number => CHARACTERS_PER_RECORD + value.length;

/** @param records of one file, or of several in the order that they were written. */
export async function* readCalls(
  records: AsyncIterable<LogRecord>,
  limit = OPEN_CHARACTERS,
): AsyncGenerator<LoggedCall> {
  const open = new Map<string, LogRecord[]>();
  let held = 0;
  function* close(session: string): Generator<LoggedCall> {
    const own = open.get(session) ?? [];
    open.delete(session);
    for (const record of own) held -= sizeOf(record);
    // Records that an end action logs after the end do not make a new call.
    if (own.every(({ category, element }) => category === "custom" && element === "")) return;
    const complete = beginsCall(own[0] as LogRecord) && own.some(isResult);
    yield { session, application: applicationOf(session), complete, records: own };
  }
  for await (const record of records) {
    const { session } = record;
    // An application that is invoked twice in one call logs both visits under one id.
    if (beginsCall(record)) yield* close(session);
    const own = open.get(session) ?? [];
    own.push(record);
    open.delete(session);
    open.set(session, own);
    held += sizeOf(record);
    if (record.category === "end" && record.action === "duration") yield* close(session);
    while (held > limit) yield* close(open.keys().next().value as string);
  }
  for (const session of [...open.keys()]) yield* close(session);
}
