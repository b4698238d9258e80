import { describeHeard } from "./describe.ts";
import { Earpiece } from "./earpiece.ts";
import type { Question } from "./question.ts";
import { Stop, VxmlEvent } from "./signals.ts";
import type { Step } from "./step.ts";
import type { CallOptions, CallResult, Heard } from "./types.ts";
import type { Wait } from "./wait.ts";

const PATIENCE_ON_HOLD = 50;
const LIMITS_BETWEEN_INPUTS = { steps: 10_000, requests: 500 };

type Answer = Exclude<Step, { kind: "hangup" }>;
/** Says how many of the keys that were pressed ahead a question collects. */
type KeyCount = (waiting: string) => Promise<number>;

/** The caller's end of the call: what is heard, what is answered, and whether anyone is still there. */
export class Line {
  readonly earpiece: Earpiece;
  readonly dialled: string[] = [];
  ended: CallResult["ended"] | undefined;
  question: (() => Promise<Question>) | undefined;
  wait: (() => Wait) | undefined;
  readonly options: CallOptions;
  #stepsTaken = 0;
  #holds = 0;
  #spent = { steps: 0, requests: 0 };

  constructor(options: CallOptions) {
    this.options = options;
    this.earpiece = new Earpiece(options);
  }

  get isReplaying(): boolean {
    return this.options.journal?.isReplaying === true;
  }

  /** Whether what is played now reaches the caller. */
  get isHeard(): boolean {
    return !this.ended && !this.isReplaying && !this.#hasLeft();
  }

  play(heard: Heard, bargeIn: boolean): void {
    if (this.isHeard) this.earpiece.queue(heard, bargeIn);
  }

  #hasLeft(): boolean {
    const { hangsUpDuring } = this.options;
    const last = this.earpiece.heard.at(-1);
    return hangsUpDuring !== undefined && last !== undefined && describeHeard(last).includes(hangsUpDuring);
  }

  /** Counts work done without the caller, so that an endless loop ends the call. */
  spend(what: "steps" | "requests"): void {
    const limit = LIMITS_BETWEEN_INPUTS[what];
    if (++this.#spent[what] > limit) {
      throw new Stop("error", `endless loop: more than ${limit} ${what} without asking for input`);
    }
  }

  /** Drops the line and gives the event that tells the page so. */
  drop(how: "hangup" | "disconnect" | "transfer"): VxmlEvent {
    this.earpiece.playOut();
    this.ended ??= how;
    const source = this.options.dialect === "cisco-ios" ? "telephone" : "connection";
    return new VxmlEvent(`${source}.disconnect.${how === "transfer" ? how : "hangup"}`);
  }

  /** Final processing ends where it would need the caller. */
  requireCaller(): void {
    if (this.ended) throw new Stop(this.ended);
    if (this.#hasLeft()) throw this.drop("hangup");
  }

  /** @param keyCount absent where nothing collects keys that were pressed ahead. */
  async listen(keyCount?: KeyCount): Promise<Answer> {
    this.requireCaller();
    this.#holds = 0;
    this.#spent = { steps: 0, requests: 0 };
    const { earpiece } = this;
    if (!keyCount) earpiece.playOut();
    while (!keyCount || !earpiece.waitingKeys) {
      const step = await this.#nextStep();
      if (!keyCount || step.kind !== "dtmf" || !step.ahead) {
        earpiece.answered();
        return step;
      }
      earpiece.press(step.keys, step.during);
    }
    return { kind: "dtmf", keys: earpiece.collect(await keyCount(earpiece.waitingKeys)) };
  }

  async #nextStep(): Promise<Answer> {
    const step = await (this.options.journal?.step(() => this.#ask()) ?? this.#ask());
    if (step.kind === "hangup") throw this.drop("hangup");
    return step;
  }

  async #ask(): Promise<Step> {
    const { inputs = [], answer } = this.options;
    if (answer && this.wait) return answer(this.wait());
    const step = typeof inputs === "function" ? await inputs(this.question) : inputs[this.#stepsTaken++];
    return step ?? { kind: "hangup" };
  }

  /** Hold audio asks for nothing, so the caller acts only when out of patience. It does collect waiting keys. */
  async hold(keyCount: KeyCount): Promise<Answer> {
    this.requireCaller();
    this.question = undefined;
    if (this.options.answer || this.earpiece.waitingKeys || this.#holds++ >= PATIENCE_ON_HOLD)
      return this.listen(keyCount);
    this.earpiece.answered();
    return { kind: "silence" };
  }
}
