// A whole replay: every complete call of the logs, and the tally of what came of them.

import type { Deployed } from "../../aws/index.ts";
import { type LoggedCall, readCalls } from "../../cvp/logs/log-calls.ts";
import type { LogRecord } from "../../cvp/logs/log-records.ts";
import { type Recording, recordingOf } from "../../cvp/logs/recording.ts";
import type { Difference } from "./compare.ts";
import type { Reason } from "./playback.ts";
import { type Outcome, type Player, startPlayer } from "./player.ts";

export interface Report {
  /** The name of the application in the logs. */
  application: string;
  /** Those that were replayed. */
  calls: number;
  matched: number;
  /** One for each call that differs, in the order that the calls ended. */
  differences: Difference[];
  skipped: { incomplete: number; otherApplication: number; noElements: number };
  /** Visits to elements, over all calls. */
  visits: { ran: number; fromLog: number };
  /** The call start action has the empty name. */
  fromLog: { element: string; reason: Reason; visits: number }[];
  /** It was stopped before the end of the logs. */
  interrupted?: true;
}

export interface ReplayOptions {
  onCall?(report: Readonly<Report>): void;
  /** Ends the replay early, with the calls that are done. */
  signal?: AbortSignal;
  /** Starts players that share the calls with this thread's own. It is called once the application is loaded. */
  helpers?(): Promise<Player>[];
}

const CALLS_AT_ONCE = 16;

function whySkipped(
  { application, complete }: LoggedCall,
  call: Recording,
  name: string,
): keyof Report["skipped"] | undefined {
  if (application !== undefined && application !== name) return "otherApplication";
  if (!complete) return "incomplete";
  return call.visits.length === 0 && call.result !== "error" ? "noElements" : undefined;
}

function countVisits(report: Report, { visits, startReason }: Outcome): void {
  const count = (element: string, reason: Reason): void => {
    const known = report.fromLog.find((entry) => entry.element === element && entry.reason === reason);
    if (known) known.visits++;
    else report.fromLog.push({ element, reason, visits: 1 });
  };
  if (startReason) count("", startReason);
  for (const { element, reason } of visits) {
    report.visits[reason ? "fromLog" : "ran"]++;
    if (reason) count(element, reason);
  }
}

/** Throws the first failure, but only when nothing is still running. */
async function allEnded(running: readonly Promise<void>[]): Promise<void> {
  await Promise.allSettled(running);
  await Promise.all(running);
}

export async function replay(
  application: string,
  load: () => Promise<Deployed>,
  records: AsyncIterable<LogRecord>,
  { onCall, signal, helpers }: ReplayOptions = {},
): Promise<Report> {
  const report: Report = {
    application,
    calls: 0,
    matched: 0,
    differences: [],
    skipped: { incomplete: 0, otherApplication: 0, noElements: 0 },
    visits: { ran: 0, fromLog: 0 },
    fromLog: [],
  };
  const own = await startPlayer(application, load);
  const calls = readCalls(records);
  const differences: [order: number, Difference][] = [];
  let begun = 0;
  // The lanes share one reader, which so stays only a few calls ahead of them.
  const lane = async (player: Player): Promise<void> => {
    for await (const call of calls) {
      if (signal?.aborted) return;
      const order = begun++;
      const recording = recordingOf(call.records);
      const skipped = whySkipped(call, recording, application);
      if (skipped) report.skipped[skipped]++;
      else {
        const outcome = await player.play(recording);
        // Ctrl-C ends the JVM too, which would make a call under way differ.
        if (signal?.aborted) return;
        report.calls++;
        if (outcome.difference) differences.push([order, outcome.difference]);
        else report.matched++;
        countVisits(report, outcome);
      }
      onCall?.(report);
    }
  };
  const work = async (player: Player): Promise<void> => {
    const lanes = Array.from({ length: CALLS_AT_ONCE }, () => lane(player));
    await allEnded(lanes).finally(player.stop);
  };
  await allEnded([work(own), ...(helpers?.() ?? []).map((starting) => starting.then(work))]);
  if (signal?.aborted) report.interrupted = true;
  report.differences = differences.sort(([one], [other]) => one - other).map(([, difference]) => difference);
  report.fromLog.sort((one, other) =>
    `${one.element} ${one.reason}`.localeCompare(`${other.element} ${other.reason}`),
  );
  return report;
}
