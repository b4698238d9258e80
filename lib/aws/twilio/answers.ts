// What Twilio says that the caller did, as a step of the phone.
import type { InputWait, RecordWait, Step, TransferWait, Wait } from "../../phone/index.ts";
import { strayRequest } from "../voice/unserved.ts";
import type { Exchange } from "./exchange.ts";
import { sourceOf } from "./recordings.ts";
import { wordsToMatch } from "./transcripts.ts";
import { seconds } from "./twiml.ts";
import { LONGEST_DIAL_SECONDS } from "./waits.ts";
import type { Fields } from "./webhook.ts";

const OUTCOMES = new Map([
  ["completed", "far_end_disconnect"],
  ["answered", "far_end_disconnect"],
  ["busy", "busy"],
  ["no-answer", "noanswer"],
  ["canceled", "noanswer"],
  ["failed", "error.connection.noroute"],
]);

const msOf = (written: string | undefined): number => Math.max(0, Math.round(Number(written) * 1000) || 0);

async function inputStep(wait: InputWait, fields: Fields): Promise<Step> {
  const keys = fields.Digits || fields.FinishedOnKey;
  if (keys) return { kind: "dtmf", keys };
  const transcript = fields.SpeechResult?.trim();
  if (!transcript) return { kind: "silence" };
  const words = await wordsToMatch(wait, transcript);
  // Some of Twilio's models give no confidence, or always 0.
  const given = Number(fields.Confidence);
  return { kind: "say", words, hypotheses: [{ words, confidence: given > 0 && given < 1 ? given : 1 }] };
}

function transferStep(wait: TransferWait, { DialCallStatus = "", DialCallDuration }: Fields): Step {
  const outcome = OUTCOMES.get(DialCallStatus);
  if (!outcome) throw strayRequest("Twilio's request after a Dial has no known DialCallStatus");
  const ms = msOf(DialCallDuration);
  const limit = seconds(wait.maxMs || undefined, 1, LONGEST_DIAL_SECONDS) ?? LONGEST_DIAL_SECONDS;
  return { kind: "transfer", outcome: ms >= limit * 1000 ? "maxtime_disconnect" : outcome, ms };
}

function recordStep(wait: RecordWait, { host, webhook }: Exchange): Step | undefined {
  const { fields } = webhook;
  if (!fields.RecordingSid && !fields.RecordingUrl) return undefined;
  const source = sourceOf(host.env, fields, wait.type);
  if (!source) throw strayRequest("Twilio's request after a Record has no valid RecordingSid and AccountSid");
  const ms = msOf(fields.RecordingDuration);
  const endedBy = webhook.callerIsGone ? "hangup" : fields.Digits || undefined;
  // The phone reports a recording as cut short only if it is longer than the limit, so a millisecond is added.
  const isCutShort = !endedBy && wait.maxMs && ms >= wait.maxMs;
  return { kind: "record", ms: isCutShort ? ms + 1 : Math.min(ms, wait.maxMs || ms), endedBy, source };
}

export async function stepFor(wait: Wait, exchange: Exchange): Promise<Step> {
  const { fields, callerIsGone } = exchange.webhook;
  // A status callback has recording fields too, where Twilio records whole calls.
  const recorded = wait.kind === "record" && !exchange.isStatus ? recordStep(wait, exchange) : undefined;
  if (recorded) return recorded;
  if (callerIsGone) return { kind: "hangup" };
  if (wait.kind === "record") return { kind: "silence" };
  return wait.kind === "input" ? inputStep(wait, fields) : transferStep(wait, fields);
}
