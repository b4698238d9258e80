import { describeHeard } from "./describe.ts";
import { Stop } from "./signals.ts";
import type { CallOptions, Heard } from "./types.ts";

interface Queued {
  heard: Heard;
  bargeIn: boolean;
}

const quoted = ({ heard }: Queued): string => JSON.stringify(describeHeard(heard));

/** What the caller hears, and the keys that were pressed ahead, which may cut it short. */
export class Earpiece {
  readonly heard: Heard[] = [];
  readonly #options: CallOptions;
  /** Pressed, and not yet collected by any question. */
  #keys = "";
  /** Played since the last question took its answer. */
  #played: Queued[] = [];
  /** Queued while keys wait. They play only if no question comes to collect the keys. */
  #held: Queued[] = [];

  constructor(options: CallOptions) {
    this.#options = options;
  }

  get waitingKeys(): string {
    return this.#keys;
  }

  queue(heard: Heard, bargeIn: boolean): void {
    const prompt = { heard, bargeIn };
    if (this.#keys && (bargeIn || this.#held.length > 0)) {
      this.#held.push(prompt);
      return;
    }
    if (this.#keys) this.#lose(this.#keys, prompt);
    this.#keys = "";
    this.#played.push(prompt);
    this.heard.push(heard);
    this.#options.onHeard?.(heard);
  }

  /** Presses keys during the last prompt of the question, or during the first that holds the text `during`. */
  press(keys: string, during: string | undefined): void {
    const played = this.#played;
    const index =
      during === undefined
        ? played.length - 1
        : played.findIndex(({ heard }) => describeHeard(heard).includes(during));
    const prompt = played[index];
    if (!prompt && during !== undefined)
      throw new Stop("error", `no prompt of this question holds ${JSON.stringify(during)}`);
    if (prompt && !prompt.bargeIn) this.#lose(keys, prompt);
    else {
      this.#keys = keys;
      this.#held = played.splice(index + 1);
      this.heard.length -= this.#held.length;
    }
  }

  /** Takes the first `count` waiting keys as an answer. The prompts that they interrupt are never played. */
  collect(count: number): string {
    const keys = this.#keys.slice(0, count);
    for (const prompt of this.#held) this.#options.onNote?.(`keys pressed ahead cut off ${quoted(prompt)}`);
    this.#keys = this.#keys.slice(count);
    this.#held = [];
    this.answered();
    return keys;
  }

  answered(): void {
    this.#played = [];
  }

  /** Drops the waiting keys and plays the queue, as before a recording, a transfer or the end of the call. */
  playOut(): void {
    this.#keys = "";
    for (const { heard, bargeIn } of this.#held.splice(0)) this.queue(heard, bargeIn);
  }

  #lose(keys: string, prompt: Queued): void {
    const lost = keys.length === 1 ? "1 key is" : `${keys.length} keys are`;
    this.#options.onNote?.(`${lost} lost, because ${quoted(prompt)} allows no barge-in`);
  }
}
