// One call from the console's softphone: the simulated phone, with a person as its caller.
import { randomUUID } from "node:crypto";
import { EventEmitter, once } from "node:events";
import { holdsSecret, MASK, masked } from "../../../core/engine/secrets.ts";
import { messageOf } from "../../../core/flow/problem.ts";
import { ACTION } from "../../../core/vxml/protocol.ts";
import { type CallResult, parseStep, placeCall, type Step } from "../../../phone/index.ts";
import { applicationUrl } from "../../stack/front-door.ts";
import type { Intervention } from "../../staging/interventions.ts";
import type { PastCalls } from "../calls/past-calls.ts";
import type { Breakpoint, Dial, Pause, PhoneView, Resumption, Timeline } from "../protocol.ts";
import type { Stage } from "./stage.ts";
import { endingWords, lineOf, resumptionWords, type Turn } from "./turns.ts";
import { WatchedCall } from "./watched-call.ts";

export interface FinishedCall {
  dial: Dial;
  dialledAt: number;
  turns: readonly Turn[];
  result: CallResult;
  /** It met an error that no handler took. */
  failed: boolean;
  secrets: readonly string[];
  staging: Stage["staging"];
  interventions: readonly Intervention[];
  /** It was hung up while it was stopped, which no test can do. */
  cutShort: boolean;
}

/** A page that was closed mid-call does not always get to say so. */
const ABANDONED_MS = 15 * 60_000;
/** The address to which a page sends its answer. */
const NEXT_TURN = /[?&]call=[\w-]+&turn=/;

function positionIn(timelines: readonly Timeline[], sessionId: string | undefined): PhoneView["at"] {
  const visit = timelines.findLast((candidate) => candidate.sessionId === sessionId) ?? timelines.at(-1);
  const element = visit?.stops.findLast((stop) => stop.element !== undefined)?.element;
  return visit && element !== undefined ? { application: visit.application, element } : undefined;
}

export class Softphone {
  readonly id: string = randomUUID();
  finished: FinishedCall | undefined;
  readonly #stage: Stage;
  readonly #over: Promise<unknown>;
  readonly #watched: WatchedCall;
  readonly #past: PastCalls;
  readonly #turns: Turn[] = [];
  readonly #changes = new EventEmitter();
  #revision = 0;
  #status: PhoneView["status"] = "working";
  #answer: ((step: Step) => void) | undefined;
  #stopped: { pause: Pause; go(): void } | undefined;
  #hangingUp = false;
  #cutShort = false;
  /** The last run of a secure element to have had input. While it lasts, its prompts may be reading that back. */
  #toldSecret: string | undefined;

  constructor(stage: Stage, past: PastCalls, dial: Dial) {
    this.#stage = stage;
    this.#watched = new WatchedCall(stage.stack);
    this.#past = past;
    this.#over = this.#run(dial)
      .finally(stage.stack.stop)
      .catch((error) => this.#turns.push({ note: `The softphone failed: ${messageOf(error)}` }))
      .finally(() => this.#set("ended"));
  }

  /** Waits until there is something newer than the revision that the page has. */
  async view(after = -1, signal?: AbortSignal): Promise<PhoneView> {
    if (after >= this.#revision && this.#status !== "ended") await once(this.#changes, "change", { signal });
    const { visits, secure, language, data, session, sessionId } = this.#watched;
    const pause = this.#stopped?.pause;
    const now = {
      id: this.id,
      revision: this.#revision,
      status: this.#status,
      lines: this.#turns.map(lineOf),
      pause: pause && { ...pause, session },
    };
    const timelines = await Promise.all(visits.map((visit) => this.#past.timelineOf(visit)));
    const at = pause
      ? { application: pause.application, element: pause.element }
      : positionIn(timelines, sessionId);
    return { ...now, secure, language, data, timelines, at };
  }

  setBreakpoints(breakpoints: readonly Breakpoint[]): void {
    this.#stage.debugger.breakpoints = breakpoints;
  }

  resume(resumption: Resumption): void {
    if (!this.#stopped) throw new Error("the call is not stopped");
    const { pause } = this.#stopped;
    this.#stage.debugger.resume(pause, resumption);
    const note = masked(resumptionWords(pause, resumption), this.#watched.secrets);
    if (note) this.#turns.push({ note });
    this.#goOn();
  }

  /** Resolves when the call is over. */
  async hangUp(): Promise<void> {
    this.send("hangup");
    await this.#over;
  }

  #goOn(): void {
    const stopped = this.#stopped;
    this.#stopped = undefined;
    this.#set("working");
    stopped?.go();
  }

  /** @param written a step as `offhook call` takes it. */
  send(written: string): void {
    const step = parseStep(written);
    const answer = this.#answer;
    if (step.kind === "hangup") this.#stage.debugger.detach();
    if (!answer) {
      if (step.kind !== "hangup") throw new Error("the call is not waiting for input");
      this.#hangingUp = true;
      if (this.#stopped) this.#goOn();
      return;
    }
    const secret = this.#watched.secure && (step.kind === "dtmf" || step.kind === "say");
    if (secret) this.#toldSecret = this.#watched.run;
    this.#turns.push({ step, written, secret });
    this.#answer = undefined;
    this.#set("working");
    answer(step);
  }

  async #run(dial: Dial): Promise<void> {
    const { stack, staging, debugger: debug } = this.#stage;
    const watched = this.#watched;
    const dialledAt = stack.host.now();
    const placed = await placeCall(applicationUrl(stack, dial.application), {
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
        const response = await stack.fetch(
          url,
          NEXT_TURN.test(String(url)) ? await this.#afterPauses(init) : init,
        );
        if (response.url.startsWith(stack.url)) await this.#saw(await response.clone().text());
        return response;
      },
    });
    const cutShort = this.#cutShort;
    const result: CallResult = cutShort ? { ...placed, ended: "hangup" } : placed;
    await watched.finish();
    this.#tellErrors();
    const { secrets } = watched;
    const failed = result.error !== undefined || watched.failed;
    this.#turns.push({ note: masked(endingWords(result), secrets) });
    this.finished = {
      dial,
      dialledAt,
      turns: this.#turns,
      result,
      failed,
      secrets,
      staging,
      interventions: debug.interventions.all,
      cutShort,
    };
  }

  /** Holds a request back for as long as the call is stopped. */
  async #afterPauses(request: RequestInit | undefined): Promise<RequestInit | undefined> {
    const { debugger: debug, withClockStopped } = this.#stage;
    if (!debug.pause()) return request;
    for (let next = debug.pause(); next; next = debug.pause()) {
      const pause = next;
      await withClockStopped(
        new Promise<void>((go) => {
          this.#stopped = { pause, go };
          this.#set("stopped");
        }),
      );
    }
    this.#cutShort = this.#hangingUp;
    const body = this.#cutShort ? new URLSearchParams({ [ACTION]: "hangup" }) : request?.body;
    // The phone's fetch timeout began before the stop. The server still answers within its own deadline.
    return { ...request, body, signal: undefined };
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
