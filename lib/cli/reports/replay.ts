// A replay as a person reads it.

import { grouped } from "../../core/flow/record.ts";
import type { Difference } from "../../tools/replay/compare.ts";
import { REASONS } from "../../tools/replay/playback.ts";
import type { Report } from "../../tools/replay/replay.ts";
import { counted, plain } from "../output.ts";

const SKIPPED: Record<keyof Report["skipped"], string> = {
  incomplete: "cut off at the start or the end",
  otherApplication: "to other applications",
  noElements: "with no element logged",
};

const WIDEST_VALUE = 200;
const LEAD_IN = 40;
const CALLS_NAMED = 3;
const BAR_WIDTH = 30;
const REDRAW_MS = 250;

/** Long values are shown from just before the place where they part. */
function excerpts(expected: string, actual: string): string[] {
  let same = 0;
  while (same < expected.length && expected[same] === actual[same]) same++;
  const from = same > WIDEST_VALUE - LEAD_IN ? same - LEAD_IN : 0;
  return [expected, actual].map(
    (text) =>
      `${from > 0 ? "…" : ""}${text.slice(from, from + WIDEST_VALUE)}${text.length > from + WIDEST_VALUE ? "…" : ""}`,
  );
}

/** Calls that differ in the same way are shown together. */
function differenceLines(differences: readonly Difference[]): string[] {
  const groups = grouped(differences, ({ element, expected, actual }) =>
    JSON.stringify([element, expected, actual]),
  );
  return [...groups.values()].flatMap((group) => {
    const { element, expected, actual, note } = group[0];
    const [logged, replayed] = excerpts(expected, actual);
    return [
      `${element ? `Element "${element}"` : "The start"} differs in ${counted(group.length, "call")}`,
      `  logged:   ${logged}`,
      `  replayed: ${replayed}`,
      ...(note ? [`  note:     ${note}`] : []),
      ...group.slice(0, CALLS_NAMED).map(({ call }) => `  call:     ${call}`),
      ...(group.length > CALLS_NAMED ? [`  and ${group.length - CALLS_NAMED} more, which --json lists`] : []),
      "",
    ];
  });
}

export const skippedText = ({ skipped }: Report): string =>
  Object.entries(SKIPPED)
    .map(([why, words]) => [skipped[why as keyof typeof SKIPPED], words] as const)
    .flatMap(([count, words]) => (count > 0 ? `${counted(count, "call")} ${words}` : []))
    .join(", ");

export function reportText(report: Report): string {
  const { application, calls, matched, visits, fromLog } = report;
  const skipped = skippedText(report);
  return [
    ...differenceLines(report.differences),
    ...(fromLog.length > 0 ? ["Taken from the log, and so not proven:"] : []),
    ...fromLog.map(
      ({ element, reason, visits }) =>
        `  ${element || "The call start action"}: ${REASONS[reason]} (${counted(visits, "visit")})`,
    ),
    ...(skipped ? [`Not replayed: ${skipped}.`] : []),
    `${application}: ${matched} of ${counted(calls, "call")} matched. Element visits: ${visits.ran} ran, ${visits.fromLog} taken from the log.`,
    ...(report.interrupted ? ["It was interrupted before the end of the logs."] : []),
  ]
    .map(plain)
    .join("\n");
}

export interface Progress {
  show(share: number, report: Readonly<Report>): void;
  clear(): void;
}

/** Draws only on a terminal, and only once the work has lasted a moment. */
export function progressBar(
  terminal: { isTTY?: boolean; write(text: string): unknown },
  now: () => number = Date.now,
): Progress {
  let drawnAt = now();
  let drawn = false;
  return {
    show(share, { calls, matched }) {
      if (!terminal.isTTY || now() - drawnAt < REDRAW_MS) return;
      [drawnAt, drawn] = [now(), true];
      const done = Math.min(share, 1);
      const bar = "#".repeat(Math.round(done * BAR_WIDTH)).padEnd(BAR_WIDTH, "-");
      terminal.write(
        `\r[${bar}] ${Math.floor(done * 100)}% ${counted(calls, "call")}, ${calls - matched} different\x1b[K`,
      );
    },
    clear: () => void (drawn && terminal.write("\r\x1b[K")),
  };
}
