// An application's options for calls from Twilio.

/** Where a call goes when the application is done with it. `say` is spoken first. */
export type TwilioRoute = { say?: string } & (
  | { dial: string }
  | { sip: string; headers?: Readonly<Record<`X-${string}`, string>> }
  | { enqueue: string; waitUrl?: string }
  | { hangUp: true }
);

/** How an application behaves when its calls come from Twilio. */
export interface TwilioOptions {
  /** Listens for speech wherever a page does. Twilio bills each question that listens for it. */
  speech?: boolean;
  /** Twilio's `speechModel`, such as `numbers_and_commands`. */
  speechModel?: string;
  /** Such as `Polly.Joanna-Neural`, or one for each language. SSML needs a Polly or Google voice. */
  voice?: string | Readonly<Record<string, string>>;
  /** The number that a dialled party sees, in place of the caller's. */
  callerId?: string;
  /** A number or SIP address for each destination that only a switch would know, such as the extension `4000`. */
  destinations?: Readonly<Record<string, string>>;
  /** What a Subdialog Return means. Without a route, the call is hung up. */
  onReturn?: TwilioRoute | ((values: Readonly<Record<string, string>>) => TwilioRoute | undefined);
  /** What a returned error event means, such as `error.application`. Without a route, the call is hung up. */
  onFailure?: TwilioRoute | ((event: string) => TwilioRoute | undefined);
}
