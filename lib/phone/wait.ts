// What a form item waits for, told to whoever does the listening in the phone's place.
import { type Context, property } from "./context.ts";
import { languageAt } from "./grammar/builtin.ts";
import type { Utterance } from "./grammar/utterance.ts";
import { type Question, questionOf } from "./question.ts";
import { meaningOf } from "./recognize.ts";
import { milliseconds } from "./step.ts";
import { type Tag, tokens } from "./xml.ts";

/** Times are in milliseconds, and absent where the page leaves them to the platform. */
export interface InputWait {
  kind: "input";
  /** 0 is hold audio, which waits only for its prompts to end. */
  timeoutMs?: number;
  interdigitMs?: number;
  /** The silence that ends speech. */
  completeMs?: number;
  termchar: string;
  modes: string[];
  language?: string;
  question(): Promise<Question>;
  /** Two utterances give the same text if they would have the same effect, and one that matches nothing gives none. */
  meaningOf(utterance: Utterance): Promise<string | undefined>;
}

export interface RecordWait {
  kind: "record";
  maxMs?: number;
  finalSilenceMs?: number;
  beep: boolean;
  endsOnKey: boolean;
  /** The media type that the page asks for. */
  type?: string;
}

/** A transfer that comes back. */
export interface TransferWait {
  kind: "transfer";
  destination: string;
  connectMs?: number;
  maxMs?: number;
  question(): Promise<Question>;
}

export type Wait = InputWait | RecordWait | TransferWait;

export function waitOf(context: Context, item: Tag, promptTimeout: string | undefined): Wait {
  const { attributes } = item;
  const question = (): Promise<Question> => questionOf(context, item);
  if (item.name === "record") {
    return {
      kind: "record",
      maxMs: milliseconds(attributes.maxtime),
      finalSilenceMs: milliseconds(attributes.finalsilence),
      beep: attributes.beep === "true",
      endsOnKey: attributes.dtmfterm !== "false",
      type: attributes.type,
    };
  }
  if (item.name === "transfer") {
    return {
      kind: "transfer",
      destination: context.line.dialled.at(-1) as string,
      connectMs: milliseconds(attributes.connecttimeout),
      maxMs: milliseconds(attributes.maxtime),
      question,
    };
  }
  return {
    kind: "input",
    timeoutMs: milliseconds(promptTimeout ?? property(context, "timeout")),
    interdigitMs: milliseconds(property(context, "interdigittimeout")),
    completeMs: milliseconds(property(context, "completetimeout")),
    termchar: property(context, "termchar") ?? "#",
    modes: tokens(property(context, "inputmodes") ?? "dtmf voice"),
    language: languageAt(item),
    question,
    meaningOf: (utterance) => meaningOf(context, item, utterance),
  };
}
