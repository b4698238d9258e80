// Parses a request from the browser into what it reports and what the caller entered.
import type { Upload } from "../flow/components/component.ts";
import {
  ACTION,
  ERROR,
  HOTEVENT,
  HOTLINK,
  INTERACTION_LOG,
  type Interaction,
  parseInteractionLog,
} from "../vxml/protocol.ts";

export type Report =
  | { kind: "input" }
  | { kind: "hangup" | "transfer" }
  /** `abandon`: the page has told the caller and given up. */
  | { kind: "error" | "abandon"; event: string; message: string }
  | { kind: "hotlink" | "hotevent"; name: string }
  /** The server cannot go on with the call. */
  | { kind: "fault"; message: string };

export interface Answer {
  report: Report;
  /** Every submitted field except uploads. */
  fields: readonly (readonly [name: string, value: string])[];
  interactions: readonly Interaction[];
  input: Readonly<Record<string, string>>;
  uploads: Readonly<Record<string, Upload>>;
}

function reportOf(fields: Readonly<Record<string, string>>): Report {
  const { [ACTION]: kind, [ERROR]: error = "", [HOTLINK]: hotlink, [HOTEVENT]: hotevent } = fields;
  if (kind === "hangup" || kind === "transfer") return { kind };
  if (kind === "error" || kind === "abandon") {
    const [event, ...message] = error.split(": ");
    return { kind, event: event || "error", message: message.join(": ") };
  }
  if (hotlink) return { kind: "hotlink", name: hotlink };
  return hotevent ? { kind: "hotevent", name: hotevent } : { kind: "input" };
}

export const readAnswer = (fields: Answer["input"], uploads: Answer["uploads"] = {}): Answer => ({
  report: reportOf(fields),
  fields: Object.entries(fields),
  interactions: parseInteractionLog(fields[INTERACTION_LOG] ?? ""),
  input: Object.fromEntries(Object.entries(fields).filter(([name]) => !name.startsWith("audium_"))),
  uploads,
});

export const faultAnswer = (message: string): Answer => ({
  ...readAnswer({}),
  report: { kind: "fault", message },
});

/**
 * Whether the browser reports that the line is closed. Such a report ends the call, whichever turn its page was for.
 */
export const closesCall = ({ report }: Answer): boolean =>
  ["hangup", "transfer", "abandon"].includes(report.kind);
