// The voice browser for one webhook. It resumes the phone at its checkpoint, gives it the caller's answer, and runs
// it until it next needs the caller.
import { createHash } from "node:crypto";
import { Journal, placeCall, type Step, Stop, type Wait } from "../../phone/index.ts";
import { stepFor } from "./answers.ts";
import { nounOf } from "./destinations.ts";
import { endingVerbs, type TwilioSettings } from "./endings.ts";
import { BEGIN_WITHIN_MS, type Exchange } from "./exchange.ts";
import { verbsOf } from "./prompts.ts";
import { fillRecordings, RecordingNotReady } from "./recordings.ts";
import { send } from "./site.ts";
import { type BrowserState, serverOf } from "./state.ts";
import { pause, redirect, type Verb } from "./twiml.ts";
import { type Played, verbsForWait } from "./waits.ts";

/**
 * How long each webhook waits for a recording, and how many webhooks do. After a hang-up, one webhook waits for all
 * of that time.
 */
const RECORDING_WAIT_MS = 1000;
const RECORDING_WAITS = 8;

/** A request with one of these parameters does not advance the call. */
const ROOT_PARAMETERS = ["audium_root", "audium_vxml_root"];

export interface Browsed {
  verbs: Verb[];
  /** Absent when the call is over. */
  state?: BrowserState;
}

type Save = (state: BrowserState) => Promise<void>;

async function twilioSettingsOf({ host }: Exchange, name: string): Promise<TwilioSettings> {
  // The same error recurs when the first request opens the application, and is reported then.
  const application = await host.applications.current(name).catch(() => undefined);
  return { options: application?.registry.twilio ?? {}, language: application?.flow.settings.language };
}

class Browser {
  readonly #exchange: Exchange;
  readonly #state: BrowserState;
  readonly #settings: TwilioSettings;
  readonly #journal: Journal;
  readonly #save: Save;
  #requests = 0;
  /** Why the phone was stopped, if it did not end by itself. */
  #stopped: { browsed: Browsed } | { error: unknown } | undefined;

  constructor(exchange: Exchange, state: BrowserState, settings: TwilioSettings, now: number, save: Save) {
    this.#exchange = exchange;
    this.#state = state;
    this.#settings = settings;
    this.#save = save;
    this.#journal = new Journal(
      now,
      state.checkpoint ?? createHash("sha256").update(state.token).digest().readInt32BE(),
    );
  }

  async run(): Promise<Browsed> {
    const state = this.#state;
    const result = await placeCall(serverOf(state), {
      ani: state.ani,
      dnis: state.dnis,
      parameters: state.parameters,
      journal: this.#journal,
      canDial: (destination) => nounOf(destination, this.#settings.options) !== undefined,
      onDial: (destination) => {
        state.transferredTo = destination;
      },
      onPrompt: (prompt) => state.prompts.push(prompt),
      answer: (wait) => this.#answer(wait).catch((error) => this.#fail(error)),
      fetch: (address, init = {}) => this.#fetch(new URL(String(address)), init),
    });
    if (this.#stopped && "error" in this.#stopped) throw this.#stopped.error;
    if (this.#stopped) return this.#stopped.browsed;
    const { whole, interruptible } = await this.#played();
    return {
      verbs: [...whole, ...interruptible, ...endingVerbs(this.#exchange, state, result, this.#settings)],
    };
  }

  /** Stops the phone for an error of the server, which the page must not be able to catch. */
  #fail(error: unknown): never {
    if (error instanceof Error) this.#stopped = { error };
    throw error instanceof Error ? new Stop("error") : error;
  }

  #stop(verbs: Verb[], awaits?: Wait["kind"]): never {
    this.#stopped = { browsed: { verbs, state: this.#checkpointed(awaits) } };
    throw new Stop("exit");
  }

  #checkpointed(awaits?: Wait["kind"]): BrowserState {
    return { ...this.#state, awaits, checkpoint: this.#journal.checkpoint() };
  }

  /** Takes the prompts that Twilio has yet to be sent. */
  async #played(): Promise<Played> {
    const { audio, webhook } = this.#exchange;
    const find = (url: string | undefined) => audio.addressOf(url, this.#state.base, webhook.tokens);
    const prompts = this.#state.prompts.splice(0);
    const verbs = await Promise.all(prompts.map((prompt) => verbsOf(prompt, this.#settings.options, find)));
    const cut = prompts.findLastIndex(({ bargeIn }, index) => !bargeIn && verbs[index]?.length) + 1;
    return { whole: verbs.slice(0, cut).flat(), interruptible: verbs.slice(cut).flat() };
  }

  async #answer(wait: Wait): Promise<Step> {
    const { webhook } = this.#exchange;
    const state = this.#state;
    state.transferredTo = undefined;
    if (state.awaits) {
      state.awaits = undefined;
      return stepFor(wait, this.#exchange);
    }
    if (webhook.callerIsGone) return { kind: "hangup" };
    state.recordingWaits = undefined;
    return this.#stop(
      await verbsForWait(wait, await this.#played(), webhook.nextAddress, this.#settings.options),
      wait.kind,
    );
  }

  /** Stops here with a Redirect, so that the next webhook makes the pending request. */
  async #redirect(...before: Verb[]): Promise<never> {
    const { whole, interruptible } = await this.#played();
    return this.#stop([...whole, ...interruptible, ...before, redirect(this.#exchange.webhook.nextAddress)]);
  }

  /**
   * The voice handler keeps only its last page. So before each request after a webhook's first, the checkpoint is
   * stored, and a repeat of the webhook starts from there.
   */
  async #beforeMovingOn(): Promise<void> {
    const { clock, webhook } = this.#exchange;
    if (this.#requests++ === 0) return;
    if (clock.spent() > BEGIN_WITHIN_MS && !webhook.callerIsGone) await this.#redirect();
    await this.#save(this.#checkpointed());
  }

  async #fillRecordings(form: FormData): Promise<void> {
    const state = this.#state;
    const { callerIsGone } = this.#exchange.webhook;
    const waits = state.recordingWaits ?? 0;
    const waitMs = RECORDING_WAIT_MS * (callerIsGone ? RECORDING_WAITS : 1);
    try {
      await fillRecordings(this.#exchange, form, waitMs, !callerIsGone && waits < RECORDING_WAITS);
    } catch (error) {
      if (!(error instanceof RecordingNotReady)) throw error;
      state.recordingWaits = waits + 1;
      await this.#redirect(pause(1));
    }
  }

  async #fetch(url: URL, init: RequestInit): Promise<Response> {
    const isFirst = !this.#state.checkpoint && this.#requests === 0;
    const movesOn =
      !this.#journal.isLoadingResource && !ROOT_PARAMETERS.some((name) => url.searchParams.has(name));
    try {
      if (movesOn) await this.#beforeMovingOn();
      if (init.body instanceof FormData) await this.#fillRecordings(init.body);
    } catch (error) {
      this.#fail(error);
    }
    return send(this.#exchange, this.#state, url, init, isFirst);
  }
}

/**
 * @param now the time that pages see. It is the same whenever the step is run, and so are the requests that they make.
 * @param save stores progress within the step, and throws if the step is no longer ours.
 */
export async function browse(
  exchange: Exchange,
  state: BrowserState,
  now: number,
  save: Save,
): Promise<Browsed> {
  return new Browser(exchange, state, await twilioSettingsOf(exchange, state.application), now, save).run();
}
