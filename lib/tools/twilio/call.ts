// A simulated Twilio, which takes the phone's options and steps and gives its kind of result.
// It shares no code with the twilio function, so that it is an honest judge of it.
import { messageOf } from "../../core/flow/problem.ts";
import type { CallOptions, CallResult, Heard, Step } from "../../phone/index.ts";
import type { Account, Form } from "./account.ts";
import { childrenOf, type Node, textOf } from "./documents.ts";
import { Webhooks } from "./webhooks.ts";

/** What the manual has a number's two addresses end in. */
const RETRIES = "#rc=3&rp=all";
/** As on the phone, the caller sits through this many rounds of hold audio before taking the next step. */
const PATIENCE_ON_HOLD = 50;

const DIAL_STATUSES = new Map([
  ["busy", "busy"],
  ["network_busy", "busy"],
  ["noanswer", "no-answer"],
]);

/** Where the call goes after a verb: to another document, or to its end. Without either, the next verb runs. */
type Next = { address: string; fields?: Form } | CallResult["ended"] | undefined;

const wrongStep = (step: Step, verb: string): Error =>
  new Error(`a ${step.kind} step cannot answer <${verb}>`);

class TwilioCall {
  readonly #account: Account;
  readonly #options: CallOptions;
  readonly #url: URL;
  readonly #webhooks: Webhooks;
  readonly #heard: Heard[] = [];
  readonly #dialled: string[] = [];
  #stepsTaken = 0;
  #holds = 0;

  constructor(url: URL, account: Account, options: CallOptions) {
    this.#url = url;
    this.#account = account;
    this.#options = options;
    const numbers = { From: options.ani ?? "", To: options.dnis ?? "" };
    this.#webhooks = new Webhooks(account, numbers, options.fetch ?? fetch);
  }

  async run(): Promise<CallResult> {
    const outcome = await this.#follow().then(
      (ended) => ({ ended }),
      (error) => ({ ended: "error" as const, error: messageOf(error) }),
    );
    // Twilio does no more than try a status callback.
    await this.#webhooks
      .post(`${this.#url.origin}${this.#url.pathname}/status${RETRIES}`, { CallStatus: "completed" })
      .then((response) => response.arrayBuffer())
      .catch(() => undefined);
    const dialled = this.#dialled;
    return {
      heard: this.#heard,
      requests: this.#webhooks.requests,
      ...outcome,
      ...(dialled.length > 0 && { dialled }),
    };
  }

  async #follow(): Promise<CallResult["ended"]> {
    let next: Next = { address: this.#url.href + RETRIES, fields: { CallStatus: "ringing" } };
    while (typeof next === "object") {
      const verbs = await this.#webhooks.verbsAt(next.address, next.fields);
      next = undefined;
      for (const verb of verbs) next ??= await this.#perform(verb);
    }
    return next ?? "disconnect";
  }

  async #step(): Promise<Step> {
    const { inputs = [] } = this.#options;
    this.#holds = 0;
    return (typeof inputs === "function" ? await inputs() : inputs[this.#stepsTaken++]) ?? { kind: "hangup" };
  }

  async #perform(verb: Node): Promise<Next> {
    switch (verb.name) {
      case "Say":
        return this.#hear({ text: textOf(verb).replace(/\s+/g, " ").trim() });
      case "Play":
        return this.#hear({ src: this.#sourceOf(textOf(verb)) });
      case "Gather":
        return this.#gather(verb);
      case "Record":
        return this.#record(verb);
      case "Dial":
        return this.#dial(verb);
      case "Enqueue":
        this.#noteDial(`queue:${textOf(verb)}`);
        return "transfer";
      case "Redirect":
        // Nothing listens in a loop of Redirects, so all that a caller can do about one is to hang up.
        if (this.#holds++ >= PATIENCE_ON_HOLD && (await this.#step()).kind === "hangup") return "hangup";
        return { address: textOf(verb) };
      case "Hangup":
        return "disconnect";
      default:
        return undefined;
    }
  }

  /** As the phone would name the file: a recording by its length, and a file of the stack's by its path. */
  #sourceOf(url: string): string {
    const seconds = this.#account.secondsAt(url);
    if (seconds !== undefined) return `recording:${seconds}s`;
    return url.startsWith(`${this.#url.origin}/`) ? decodeURI(url.slice(this.#url.origin.length)) : url;
  }

  #hear(heard: Heard): Next {
    const { onHeard, hangsUpDuring } = this.#options;
    const words = heard.text ?? heard.src ?? "";
    if (!words) return undefined;
    this.#heard.push(heard);
    onHeard?.(heard);
    return hangsUpDuring !== undefined && words.includes(hangsUpDuring) ? "hangup" : undefined;
  }

  #noteDial(destination: string): void {
    this.#dialled.push(destination);
    this.#options.onDial?.(destination);
  }

  #collected({ attributes }: Node, step: Step): Form | undefined {
    const { input = "dtmf", finishOnKey = "#", numDigits } = attributes;
    if (step.kind === "silence") return undefined;
    if (step.kind !== "dtmf" && step.kind !== "say") throw wrongStep(step, "Gather");
    if (!input.includes(step.kind === "say" ? "speech" : "dtmf")) {
      this.#options.onNote?.(
        `that counts as silence, because Twilio listens only for ${input === "dtmf" ? "keys" : "speech"}`,
      );
      return undefined;
    }
    if (step.kind === "say") {
      const [best = { words: step.words, confidence: 1 }] = [...(step.hypotheses ?? [])].sort(
        (a, b) => b.confidence - a.confidence,
      );
      return { SpeechResult: best.words, Confidence: String(best.confidence) };
    }
    const [entry = ""] = finishOnKey ? step.keys.split(finishOnKey) : [step.keys];
    const Digits = entry.slice(0, Number(numDigits ?? entry.length));
    if (step.ahead && step.keys.length > Digits.length + 1)
      this.#options.onNote?.("the other keys are lost, because Twilio keeps none for the next question");
    return Digits ? { Digits } : undefined;
  }

  async #gather(verb: Node): Promise<Next> {
    const { action: address = "", actionOnEmptyResult, timeout } = verb.attributes;
    for (const prompt of childrenOf(verb)) if (await this.#perform(prompt)) return "hangup";
    const fallsThrough = actionOnEmptyResult !== "true";
    // A Gather that hardly waits and makes nothing of silence is hold audio that a key may interrupt.
    if (fallsThrough && timeout === "1" && this.#holds < PATIENCE_ON_HOLD) return undefined;
    const step = await this.#step();
    if (step.kind === "hangup") return "hangup";
    const fields = this.#collected(verb, step);
    return fields || !fallsThrough ? { address, fields: fields ?? { Digits: "" } } : undefined;
  }

  /** The action of a Record or a Dial is still asked for when the caller has hung up. */
  async #hangUpTo(address: string, fields: Form): Promise<Next> {
    await this.#webhooks.verbsAt(address, { ...fields, CallStatus: "completed" });
    return "hangup";
  }

  async #record({ attributes }: Node): Promise<Next> {
    const { action: address = "", maxLength = "3600", finishOnKey = "1234567890*#" } = attributes;
    const step = await this.#step();
    if (step.kind === "hangup") return "hangup";
    if (step.kind === "transfer") throw wrongStep(step, "Record");
    if (step.kind === "silence" || step.kind === "dtmf") return undefined;
    const spoken = Math.ceil(step.kind === "record" ? step.ms / 1000 : step.words.split(/\s+/).length / 2);
    const fields = this.#account.record(Math.min(spoken, Number(maxLength)));
    const endedBy = step.kind === "record" && spoken <= Number(maxLength) ? step.endedBy : undefined;
    if (endedBy === "hangup") return this.#hangUpTo(address, { ...fields, Digits: endedBy });
    return {
      address,
      fields: { ...fields, ...(endedBy && finishOnKey.includes(endedBy) && { Digits: endedBy }) },
    };
  }

  async #dial(verb: Node): Promise<Next> {
    const { action: address, hangupOnStar, timeLimit = "14400" } = verb.attributes;
    const [noun] = childrenOf(verb) as [Node];
    this.#noteDial(noun.name === "Number" ? `tel:${textOf(noun)}` : textOf(noun));
    if (!address) return "transfer";
    const ended = (DialCallStatus: string, duration?: string): Form => ({
      DialCallStatus,
      DialBridged: String(duration !== undefined),
      ...(duration !== undefined && { DialCallDuration: duration }),
    });
    for (;;) {
      const step = await this.#step();
      if (step.kind === "hangup") return this.#hangUpTo(address, ended("completed", "0"));
      if (step.kind === "record") throw wrongStep(step, "Dial");
      if (step.kind === "dtmf" && hangupOnStar === "true" && step.keys.includes("*"))
        return { address, fields: ended("completed", "0") };
      if (step.kind !== "transfer") continue;
      if (!step.outcome.endsWith("_disconnect"))
        return { address, fields: ended(DIAL_STATUSES.get(step.outcome) ?? "failed") };
      return { address, fields: ended("completed", step.outcome === "maxtime_disconnect" ? timeLimit : "0") };
    }
  }
}

/** Calls the number whose address is `url`, such as `https://host/twilio?application=NAME`. It never rejects. */
export function placeTwilioCall(
  url: string,
  account: Account,
  options: CallOptions = {},
): Promise<CallResult> {
  const address = new URL(url);
  address.hash = "";
  for (const [name, value] of Object.entries(options.parameters ?? {})) address.searchParams.set(name, value);
  return new TwilioCall(address, account, options).run();
}

/** The address for a number that is to ring an application on a local stack. */
export const twilioUrl = ({ url }: { url: string }, name: string): string =>
  `${new URL("/twilio", url)}?application=${encodeURIComponent(name)}`;
