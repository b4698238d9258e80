// The phone, driven one step at a time.

import { describeEnding, describeHeard } from "../../phone/describe.ts";
import type { CallOptions, CallResult, Heard, Step } from "../../phone/index.ts";

export class Caller {
  /** What was heard and done, a line each. */
  readonly conversation: string[] = [];
  /** What has been played since the last step. */
  heard: Heard[] = [];
  readonly dialled: string[] = [];
  result: CallResult | undefined;
  #paused: Promise<unknown>;
  readonly #finished: Promise<void>;
  #onPause = (): void => {};
  #answer: ((step: Step) => void) | undefined;
  #repeatsRequest = false;

  /** @param place the phone, or a simulated Twilio. */
  constructor(place: (options: CallOptions) => Promise<CallResult>, options: CallOptions) {
    const asked = this.#nextQuestion();
    this.#finished = place({
      ...options,
      onHeard: (heard) => {
        this.heard.push(heard);
        this.conversation.push(describeHeard(heard));
      },
      onNote: (note) => this.conversation.push(`(${note})`),
      onDial: (destination) => {
        this.dialled.push(destination);
        this.conversation.push(`(transfer to ${destination})`);
      },
      inputs: () =>
        new Promise((answer) => {
          this.#answer = answer;
          this.#onPause();
        }),
      fetch: async (...request) => {
        const send = options.fetch ?? fetch;
        if (this.#repeatsRequest) await (await send(...request)).arrayBuffer();
        this.#repeatsRequest = false;
        return send(...request);
      },
    }).then((result) => {
      this.result = result;
      this.conversation.push(describeEnding(result));
    });
    this.#paused = Promise.race([asked, this.#finished]);
  }

  #nextQuestion(): Promise<void> {
    return new Promise((paused) => {
      this.#onPause = paused;
    });
  }

  /** Resolves when the phone wants input or the call is over. */
  async paused(): Promise<void> {
    await this.#paused;
  }

  /** The call must be paused and not over. */
  async take(step: Step, written: string, requestSentTwice = false): Promise<void> {
    const answer = this.#answer;
    if (!answer) throw new Error(`"${written}" came while another step was under way: await each step`);
    this.#answer = undefined;
    this.#repeatsRequest = requestSentTwice;
    this.heard = [];
    this.conversation.push(`> ${written}`);
    this.#paused = Promise.race([this.#nextQuestion(), this.#finished]);
    answer(step);
    await this.#paused;
  }

  async leave(): Promise<void> {
    await this.#paused;
    if (!this.result) await this.take({ kind: "hangup" }, "hangup");
  }
}
