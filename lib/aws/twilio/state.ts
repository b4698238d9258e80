// What a call's record holds, encrypted, between two webhooks.
import type { Checkpoint, Prompt, Wait } from "../../phone/index.ts";
import { CALL_PATH } from "../voice/paths.ts";
import { strayRequest } from "../voice/unserved.ts";
import type { Webhook } from "./webhook.ts";

export interface BrowserState {
  /** The application that was dialled. Its `twilio` option holds for the whole call. */
  application: string;
  /** The stack's address when the call began. */
  base: string;
  parameters: Record<string, string>;
  ani?: string;
  dnis?: string;
  /** The token of the call's first visit, so that a first request which is made again finds the same one. */
  token: string;
  /** Absent until the first request has been answered. */
  checkpoint?: Checkpoint;
  /** What Twilio was told to wait for. Absent if the checkpoint stands at a request. */
  awaits?: Wait["kind"];
  /** Played by the phone, and not yet sent to Twilio. */
  prompts: Prompt[];
  /** The destination of a blind transfer that the phone has made, and Twilio has not been sent yet. */
  transferredTo?: string;
  /** How many webhooks have found the recording not ready. */
  recordingWaits?: number;
}

export const serverOf = ({ base }: BrowserState): string => base + CALL_PATH;

/** Parameters that the engine gives a meaning of its own. They are dropped from a phone number's webhook address. */
const RESERVED = /^(?:audium_|_key$|_ani$|_dnis$|session\.connection\.)/;

export function firstState(
  { base, callSid, fields, parameters, tokens }: Webhook,
  now: number,
): BrowserState {
  const given = Object.fromEntries(parameters.filter(([name]) => !RESERVED.test(name)));
  if (!given.application) throw strayRequest("the address that Twilio called names no application");
  return {
    application: given.application,
    base,
    parameters: { ...given, callid: callSid },
    ani: fields.From || undefined,
    dnis: fields.To || undefined,
    token: tokens.derive(`call ${callSid} ${now}`),
    prompts: [],
  };
}
