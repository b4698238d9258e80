// One recorded call while it is played again: where it stands, its clock, and what was taken from the log.
import type { LocalHotlink } from "../../core/flow/graph.ts";
import type { Dialog } from "../../core/vxml/page.ts";
import { lastValue, type RecordedVisit, type Recording } from "../../cvp/logs/recording.ts";
import { type CallerStep, type Input, inputsOf, itemsOf, stepFor, transferStep } from "./caller.ts";

/** Why an element did not run, but took its exit and data from the log. */
export const REASONS = {
  unported: "has no code here",
  backend: "would reach a backend",
  masked: "the log masks its input",
  unlogged: "needs data or input that the log does not hold",
  grammar: "its grammar is on another server",
  event: "the browser raised an event in it",
} as const;

export type Reason = keyof typeof REASONS;

export interface PlayedVisit {
  readonly recorded: RecordedVisit;
  /** What the caller has yet to do. */
  readonly inputs: Input[];
  reason?: Reason;
  /** The names that its configuration logs, whatever its code does. */
  configured: ReadonlySet<string>;
  /** It is one of Cisco's elements, and no code of the application's. */
  builtIn: boolean;
  /** Those in reach of its pages. */
  hotlinks: readonly LocalHotlink[];
  /** The page on which the element waits. */
  waiting?: Dialog | "hang-up";
  /** The caller has made a recording, and is being asked whether to keep it. */
  confirming?: boolean;
  /** Its code has finished, and only what cut it short is still to happen. */
  done?: boolean;
}

/** Its logged length stands in for this, so a recording can be short. */
const RECORDING_MS = 100;
const VISITS_WITHOUT_LISTENING = 200;
const HEAR_AGAIN = /^(?:3|replay)$/i;

export class Playback {
  readonly recording: Recording;
  readonly played = new Map<RecordedVisit, PlayedVisit>();
  /** Nothing once the call has left the recorded path. */
  current: PlayedVisit | undefined;
  /** The id of the call that plays this one. */
  sessionId: string | undefined;
  /** The logged time that the call has reached. */
  wallTime: number;
  /** The parts that did not run, and may have set session data. */
  readonly hiddenWriters = new Set<string>();
  /** Why the call start action did not run. */
  startReason: Reason | undefined;
  /** Set when running code is stopped from doing what a replay cannot. */
  stoppedBy: Reason | undefined;
  #next = 0;
  #listenedAt = 0;

  constructor(recording: Recording) {
    this.recording = recording;
    this.wallTime = recording.startedAt;
  }

  /** @param silent the elements that do not announce themselves here. */
  enter(element: string, silent: ReadonlySet<string>): PlayedVisit | undefined {
    const { visits } = this.recording;
    let recorded = visits[this.#next++];
    while (recorded && recorded.element !== element && silent.has(recorded.element))
      recorded = visits[this.#next++];
    this.stoppedBy = undefined;
    this.current = undefined;
    if (recorded?.element !== element) return undefined;
    this.wallTime = recorded.enteredAt;
    this.current = {
      recorded,
      inputs: inputsOf(recorded),
      configured: new Set(),
      builtIn: false,
      hotlinks: [],
    };
    this.played.set(recorded, this.current);
    return this.current;
  }

  /** Stand-ins wait for nobody, and the engine would take a long run of them for an endless loop. */
  isTimeToListen(): boolean {
    if (this.#next - this.#listenedAt < VISITS_WITHOUT_LISTENING) return false;
    this.#listenedAt = this.#next;
    return true;
  }

  /** The caller's answer to whatever the phone is asking. */
  nextStep(): CallerStep {
    const visit = this.current;
    if (!visit || visit.waiting === "hang-up") return { kind: "hangup" };
    const { recorded, inputs, waiting } = visit;
    // Hold audio, or a stand-in, which wants no answer.
    if (!waiting) return { kind: "silence" };
    this.wallTime = recorded.leftAt;
    const kinds = itemsOf(waiting).map(({ kind }) => kind);
    const [input] = inputs;
    const cutShort = !input && recorded.exit === "";
    const logged = (name: string): boolean => lastValue(recorded.data, name) !== undefined;
    if (kinds.includes("transfer") && (!cutShort || logged("result"))) return transferStep(recorded);
    const silent = input?.kind === "noinput" && !input.prompt.includes("confirm_");
    const speaks = cutShort ? logged("filename") : !silent && input?.kind !== "hotlink";
    if (kinds.includes("record") && !visit.confirming && speaks) {
      visit.confirming = true;
      const hungUp = cutShort && lastValue(recorded.data, "hungUpWhileRecording") === "true";
      return { kind: "record", ms: RECORDING_MS, endedBy: hungUp ? "hangup" : undefined };
    }
    if (input?.kind === "match" && !HEAR_AGAIN.test(input.utterance ?? "")) visit.confirming = false;
    inputs.shift();
    return input ? stepFor(input, waiting, visit.hotlinks) : { kind: "hangup" };
  }
}
