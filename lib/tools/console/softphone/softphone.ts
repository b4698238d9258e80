// One call from the console's softphone: the simulated phone, with a person as its caller.
import { randomUUID } from "node:crypto";
import { EventEmitter, once } from "node:events";
import { holdsSecret, MASK, masked } from "../../../core/engine/secrets.ts";
import { asText, type Json } from "../../../core/flow/json.ts";
import { messageOf } from "../../../core/flow/problem.ts";
import { type CallResult, type Heard, parseStep, placeCall, type Step } from "../../../phone/index.ts";
import { applicationUrl } from "../../stack/front-door.ts";
import type { Stack } from "../../stack/index.ts";
import type { PastCalls } from "../calls/past-calls.ts";
import type { Dial, Line, PhoneView, Timeline } from "../protocol.ts";
import { WatchedCall } from "./watched-call.ts";

/** What was said on the line. Nothing marked `secret` may be written down. */
export type Turn =
  | { heard: Heard; secret: boolean }
  | { step: Step; written: string; secret: boolean }
  | { dialled: string; secret: boolean }
  | { note: string; who?: "error" };

export interface FinishedCall {
  dial: Dial;
  dialledAt: number;
  turns: readonly Turn[];
  result: CallResult;
  /** It met an error that no handler took. */
  failed: boolean;
  secrets: readonly string[];
}

/** A page that was closed mid-call does not always get to say so. */
const ABANDONED_MS = 15 * 60_000;

function callerWords(step: Step, secret: boolean): string {
  switch (step.kind) {
    case "dtmf":
      return secret ? MASK : step.keys;
    case "say":
      return secret ? MASK : `“${step.words}”`;
    case "transfer":
      return `Transfer ended: ${step.outcome}`;
    case "record":
      return `Spoke for ${step.ms / 1000} s`;
    default:
      return step.kind === "silence" ? "Silence" : "Hung up";
  }
}

function lineOf(turn: Turn): Line {
  if ("note" in turn) return { who: turn.who ?? "note", text: turn.note };
  if ("dialled" in turn) return { who: "note", text: `Transfer to ${turn.dialled}` };
  if ("step" in turn) return { who: "caller", text: callerWords(turn.step, turn.secret) };
  return { who: "application", text: turn.heard.text ?? "", audio: turn.heard.src };
}

function endingWords({ ended, error, returned }: CallResult): string {
  if (error) return `The call failed: ${error}`;
  if (ended === "transfer") return "Transferred";
  if (ended === "return")
    return [
      "Returned",
      ...Object.entries(returned ?? {}).map(([name, value]) => `${name}: ${asText(value as Json)}`),
    ].join("\n");
  return ended === "hangup" ? "Call ended" : "The application hung up";
}

function positionIn(timelines: readonly Timeline[], sessionId: string | undefined): PhoneView["at"] {
  const visit = timelines.findLast((candidate) => candidate.sessionId === sessionId) ?? timelines.at(-1);
  const element = visit?.stops.findLast((stop) => stop.element !== undefined)?.element;
  return visit && element !== undefined ? { application: visit.application, element } : undefined;
}

export class Softphone {
  readonly id: string = randomUUID();
  finished: FinishedCall | undefined;
  readonly #watched: WatchedCall;
  readonly #past: PastCalls;
  readonly #turns: Turn[] = [];
  readonly #changes = new EventEmitter();
  #revision = 0;
  #status: PhoneView["status"] = "working";
  #answer: ((step: Step) => void) | undefined;
  #hangingUp = false;
  /** The last run of a secure element to have had input. While it lasts, its prompts may be reading that back. */
  #toldSecret: string | undefined;

  constructor(stack: Stack, past: PastCalls, dial: Dial) {
    this.#watched = new WatchedCall(stack);
    this.#past = past;
    this.#run(stack, dial)
      .catch((error) => this.#turns.push({ note: `The softphone failed: ${messageOf(error)}` }))
      .finally(() => this.#set("ended"));
  }

  /** Waits until there is something newer than the revision that the page has. */
  async view(after = -1, signal?: AbortSignal): Promise<PhoneView> {
    if (after >= this.#revision && this.#status !== "ended") await once(this.#changes, "change", { signal });
    const { visits, secure, language, data, sessionId } = this.#watched;
    const now = {
      id: this.id,
      revision: this.#revision,
      status: this.#status,
      lines: this.#turns.map(lineOf),
    };
    const timelines = await Promise.all(visits.map((visit) => this.#past.timelineOf(visit)));
    return { ...now, secure, language, data, timelines, at: positionIn(timelines, sessionId) };
  }

  /** @param written a step as `offhook call` takes it. */
  send(written: string): void {
    const step = parseStep(written);
    const answer = this.#answer;
    if (!answer) {
      if (step.kind !== "hangup") throw new Error("the call is not waiting for input");
      this.#hangingUp = true;
      return;
    }
    const secret = this.#watched.secure && (step.kind === "dtmf" || step.kind === "say");
    if (secret) this.#toldSecret = this.#watched.run;
    this.#turns.push({ step, written, secret });
    this.#answer = undefined;
    this.#set("working");
    answer(step);
  }

  async #run(stack: Stack, dial: Dial): Promise<void> {
    const watched = this.#watched;
    const dialledAt = stack.host.now();
    const result = await placeCall(applicationUrl(stack, dial.application), {
      ani: dial.ani || undefined,
      dnis: dial.dnis || undefined,
      parameters: dial.parameters,
      inputs: async (question) => {
        const kind = (await question?.())?.kind;
        return this.#listen(kind === "record" || kind === "transfer" ? kind : "input");
      },
      onHeard: (heard) => {
        this.#turns.push({ heard, secret: watched.revealing || watched.run === this.#toldSecret });
        this.#set("working");
      },
      onDial: (destination) => {
        const dialled = masked(destination, watched.secrets);
        this.#turns.push({ dialled, secret: watched.revealing || dialled !== destination });
      },
      onNote: (note) => this.#turns.push({ note: watched.secure ? note.replace(/".*"/s, MASK) : note }),
      fetch: async (url, init) => {
        const response = await fetch(url, init);
        if (response.url.startsWith(stack.url)) await this.#saw(await response.clone().text());
        return response;
      },
    });
    await watched.finish(dial.application, dialledAt);
    this.#tellErrors();
    const { secrets } = watched;
    const failed = result.error !== undefined || watched.failed;
    this.#turns.push({ note: masked(endingWords(result), secrets) });
    this.finished = { dial, dialledAt, turns: this.#turns, result, failed, secrets };
  }

  async #saw(page: string): Promise<void> {
    const watched = this.#watched;
    await watched.saw(page);
    this.#tellErrors();
    // An element's own code can make a secret of what it was given.
    for (const turn of this.#turns) {
      if (!("step" in turn)) continue;
      const { step } = turn;
      const given = step.kind === "dtmf" ? step.keys.replace(/#$/, "") : step.kind === "say" && step.words;
      turn.secret ||= holdsSecret(given, watched.secrets);
    }
  }

  /** The caller hears an apology or the error element, neither of which says what went wrong. */
  #tellErrors(): void {
    for (const { element, event, message } of this.#watched.newErrors()) {
      const words = [element === undefined ? "Error" : `Error in ${element}`, event, message].filter(Boolean);
      this.#turns.push({ note: masked(words.join(": "), this.#watched.secrets), who: "error" });
    }
  }

  #listen(wanted: PhoneView["status"]): Promise<Step> {
    const abandon = setTimeout(() => this.send("hangup"), this.#hangingUp ? 0 : ABANDONED_MS).unref();
    return new Promise<Step>((answer) => {
      this.#answer = answer;
      this.#set(wanted);
    }).finally(() => clearTimeout(abandon));
  }

  #set(status: PhoneView["status"]): void {
    this.#status = status;
    this.#revision++;
    this.#changes.emit("change");
  }
}
