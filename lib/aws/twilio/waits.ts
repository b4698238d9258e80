// What the phone waits for, as the verb that makes Twilio wait for it.
import type { TwilioOptions } from "../../core/flow/declare/twilio.ts";
import { element, type XmlAttributes } from "../../core/vxml/xml.ts";
import type { InputWait, RecordWait, TransferWait, Wait } from "../../phone/index.ts";
import { nounOf } from "./destinations.ts";
import { gatherLanguage } from "./languages.ts";
import { pause, redirect, seconds, type Verb } from "./twiml.ts";

/**
 * The verbs of the prompts before a wait. A key can interrupt only those after the last prompt that allows no
 * barge-in.
 */
export interface Played {
  whole: Verb[];
  interruptible: Verb[];
}

const MOST_HINTS = 500;
const LONGEST_HINT = 100;
const ALL_HINTS_BYTES = 12_000;
export const LONGEST_DIAL_SECONDS = 14_400;

function hintsOf(phrases: readonly string[]): string | undefined {
  const hints = [...new Set(phrases.map((phrase) => phrase.replaceAll(",", " ").trim()))];
  let room = ALL_HINTS_BYTES;
  const fitting = hints.filter((hint) => {
    if (!hint || hint.length > LONGEST_HINT) return false;
    room -= Buffer.byteLength(hint) + 1;
    return room >= 0;
  });
  return fitting.slice(0, MOST_HINTS).join(",") || undefined;
}

async function gatherAttributes(wait: InputWait, options: TwilioOptions): Promise<XmlAttributes> {
  const question = await wait.question();
  const { most, named } = question.keyLimits();
  const hasVoice = [...question.examples, ...question.links].some(({ mode }) => mode === "voice");
  const speech = options.speech === true && wait.timeoutMs !== 0 && hasVoice;
  // Twilio does not send the finishing key, so a key that a grammar needs cannot be the finishing key.
  const finishes = most !== 1 && /^[\d*#]$/.test(wait.termchar) && !named.has(wait.termchar);
  const timeoutMs = Math.max(wait.timeoutMs ?? 5000, most > 1 ? (wait.interdigitMs ?? 0) : 0);
  return {
    input: speech ? (wait.modes.includes("dtmf") ? "dtmf speech" : "speech") : "dtmf",
    numDigits: most > 0 && Number.isFinite(most) ? most : undefined,
    finishOnKey: finishes ? wait.termchar : "",
    timeout: wait.timeoutMs === 0 ? 1 : seconds(timeoutMs),
    ...(speech && {
      language: gatherLanguage(wait.language),
      hints: hintsOf(question.phrases(MOST_HINTS)),
      speechModel: options.speechModel,
      speechTimeout: seconds(wait.completeMs) ?? (options.speechModel ? 1 : "auto"),
      // A masked word would match no grammar.
      profanityFilter: false,
    }),
  };
}

async function gather(
  wait: InputWait,
  played: Played,
  action: string,
  options: TwilioOptions,
): Promise<Verb[]> {
  const { whole, interruptible } = played;
  const isHold = wait.timeoutMs === 0;
  if (isHold && interruptible.length === 0)
    return [...(whole.length > 0 ? whole : [pause(1)]), redirect(action)];
  const attributes = {
    action,
    ...(await gatherAttributes(wait, options)),
    actionOnEmptyResult: !isHold || undefined,
  };
  return [...whole, element("Gather", attributes, interruptible), ...(isHold ? [redirect(action)] : [])];
}

const record = (wait: RecordWait, action: string): Verb[] => [
  element("Record", {
    action,
    timeout: seconds(wait.finalSilenceMs),
    maxLength: seconds(wait.maxMs || undefined, 2),
    playBeep: wait.beep,
    finishOnKey: wait.endsOnKey ? undefined : "",
  }),
  // Twilio skips the action when nothing was recorded.
  redirect(action),
];

async function dial(wait: TransferWait, action: string, options: TwilioOptions): Promise<Verb[]> {
  const attributes = {
    action,
    callerId: options.callerId,
    timeout: seconds(wait.connectMs, 5, 600),
    timeLimit: seconds(wait.maxMs || undefined, 1, LONGEST_DIAL_SECONDS),
    hangupOnStar: (await wait.question()).accepts({ mode: "dtmf", text: "*" }) || undefined,
  };
  return [element("Dial", attributes, [nounOf(wait.destination, options) as Verb])];
}

export async function verbsForWait(
  wait: Wait,
  played: Played,
  action: string,
  options: TwilioOptions,
): Promise<Verb[]> {
  if (wait.kind === "input") return gather(wait, played, action, options);
  const verbs = wait.kind === "record" ? record(wait, action) : await dial(wait, action, options);
  return [...played.whole, ...played.interruptible, ...verbs];
}
