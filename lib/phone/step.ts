/** One thing that a recognizer might have heard. */
export interface Hypothesis {
  words: string;
  confidence: number;
}

/** The caller's answer to one request for input. */
export type Step =
  /**
   * Keys that are pressed `ahead` come during a prompt: the question's last, or the one that holds the text `during`.
   * Those that the question does not collect wait for the next.
   */
  | { kind: "dtmf"; keys: string; ahead?: true; during?: string }
  /** Heard for certain, unless there are `hypotheses`. */
  | { kind: "say"; words: string; hypotheses?: readonly Hypothesis[] }
  | { kind: "silence" }
  | { kind: "hangup" }
  | { kind: "transfer"; outcome: string; ms?: number }
  /** `endedBy` is `hangup` or a key; without it the caller falls silent. `source` says where the audio is. */
  | { kind: "record"; ms: number; endedBy?: string; source?: string };

/** A time such as `3s` or `250ms` in milliseconds. Gateways read a bare number as milliseconds. */
export function milliseconds(text: string | undefined): number | undefined {
  const match = /^\+?(\d+(?:\.\d*)?|\.\d+)(s|ms)?$/.exec(text?.trim() ?? "");
  return match ? Math.round(Number(match[1]) * (match[2] === "s" ? 1000 : 1)) : undefined;
}

/** Reads `boston@0.8|austin@0.6`. */
function speechStep(text: string): Step | undefined {
  const hypotheses = text.split("|").map((part) => {
    const [, words = part, confidence = 1] = /^(.*)@(\d*\.?\d+)\s*$/s.exec(part) ?? [];
    return { words: words.trim(), confidence: Number(confidence) };
  });
  const [first] = hypotheses;
  if (!first || hypotheses.some(({ words, confidence }) => words === "" || confidence > 1)) return undefined;
  return { kind: "say", words: first.words, ...(first.words !== text.trim() && { hypotheses }) };
}

function recordingStep(text: string): Step | undefined {
  const [, length, endedBy] = /^([^:]+s)(?::(hangup|[0-9*#]))?$/.exec(text) ?? [];
  const ms = milliseconds(length);
  return ms === undefined ? undefined : { kind: "record", ms, ...(endedBy && { endedBy }) };
}

/** Reads `123` or `123@Welcome`. */
function aheadStep(text: string): Step | undefined {
  const [, keys, during] = /^([0-9*#A-D]+)(?:@(.+))?$/s.exec(text) ?? [];
  return keys === undefined ? undefined : { kind: "dtmf", keys, ahead: true, ...(during && { during }) };
}

export function parseStep(text: string): Step {
  if (text === "silence" || text === "hangup") return { kind: text };
  const [, kind, rest = ""] = /^(\w+):(.*)$/s.exec(text) ?? [];
  if (kind === "dtmf" && /^[0-9*#A-D]+$/.test(rest)) return { kind, keys: rest };
  if (kind === "transfer" && /^[\w.]+$/.test(rest)) return { kind, outcome: rest };
  const step =
    (kind === "say" && speechStep(rest)) ||
    (kind === "record" && recordingStep(rest)) ||
    (kind === "ahead" && aheadStep(rest));
  if (step) return step;
  throw new Error(
    `${JSON.stringify(text)} is not a step: use dtmf:1234, say:two words, silence, hangup, transfer:busy, record:3s or ahead:1234`,
  );
}
