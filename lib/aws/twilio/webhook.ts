// One of Twilio's requests, and the addresses that lead to the next.
import type { Pairs } from "../voice/request.ts";
import { strayRequest } from "../voice/unserved.ts";
import type { Tokens } from "./tokens.ts";

/** The only fields that are ever read. Nothing else that a caller or a SIP header supplies goes any further. */
const FIELDS = [
  ...["AccountSid", "CallStatus", "From", "To"],
  ...["Digits", "FinishedOnKey", "SpeechResult", "Confidence"],
  ...["DialCallStatus", "DialCallDuration", "RecordingSid", "RecordingUrl", "RecordingDuration"],
] as const;

export type Fields = Partial<Record<(typeof FIELDS)[number], string>>;

const OWN = { step: "_step", part: "_part", again: "_again", fields: "_fields" };
/** By default Twilio does not repeat a request that got an error, which is what a dead instance gives. */
const RETRIES = "#rc=3&rp=all";
const FINAL_STATUSES = ["completed", "busy", "failed", "no-answer", "canceled"];

export class Webhook {
  /** The stack's address before `/twilio`, as Twilio signed it. */
  readonly base: string;
  readonly tokens: Tokens;
  readonly callSid: string;
  readonly fields: Fields;
  /** What the number's address says, such as `application`. */
  readonly parameters: Pairs;
  /** 0 for a call's first request. */
  readonly step: number;
  /** Which document is wanted, of a reply that was too large for one. */
  readonly part: number;
  /** How often Twilio has been asked to repeat this step. */
  readonly again: number;

  constructor(base: string, tokens: Tokens, query: Pairs, body: Pairs) {
    const [address, sent] = [new Map(query), new Map(body)];
    const count = (name: string): number => {
      const written = address.get(name) ?? "0";
      if (!/^\d{1,9}$/.test(written))
        throw strayRequest(`the ${name} in a request from Twilio is not a number`);
      return Number(written);
    };
    this.base = base;
    this.tokens = tokens;
    this.callSid = sent.get("CallSid") ?? "";
    if (!/^\w{1,64}$/.test(this.callSid)) throw strayRequest("a request from Twilio has no valid CallSid");
    const carried = address.get(OWN.fields);
    this.fields = carried
      ? tokens.unseal(Buffer.from(carried, "base64url"), this.callSid)
      : Object.fromEntries(FIELDS.map((name) => [name, sent.get(name)]));
    this.parameters = query.filter(([name]) => !Object.values(OWN).includes(name));
    [this.step, this.part, this.again] = [count(OWN.step), count(OWN.part), count(OWN.again)];
  }

  get callerIsGone(): boolean {
    return FINAL_STATUSES.includes(this.fields.CallStatus ?? "") || this.fields.Digits === "hangup";
  }

  /** For a request that Twilio sent before a hang-up of which the server has since heard. */
  noteHangUp(): void {
    this.fields.CallStatus = "completed";
  }

  #address(pairs: Pairs): string {
    return `${this.base}/twilio?${new URLSearchParams(pairs)}${RETRIES}`;
  }

  get nextAddress(): string {
    return this.#address([[OWN.step, String(this.step + 1)]]);
  }

  partAddress(part: number): string {
    return this.#address([
      [OWN.step, String(this.step)],
      [OWN.part, String(part)],
    ]);
  }

  /** A Redirect does not send the caller's answer again, so the address carries it, encrypted. */
  get againAddress(): string {
    return this.#address([
      ...this.parameters,
      [OWN.step, String(this.step)],
      [OWN.part, String(this.part)],
      [OWN.again, String(this.again + 1)],
      [OWN.fields, this.tokens.seal(this.fields, this.callSid).toString("base64url")],
    ]);
  }
}
