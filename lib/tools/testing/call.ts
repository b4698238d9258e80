// One call, as a test speaks of it.
import { isDeepStrictEqual } from "node:util";
import type { CallEvent } from "../../core/flow/components/events.ts";
import type { Json } from "../../core/flow/json.ts";
import { describeHeard } from "../../phone/describe.ts";
import { type CallResult, type Heard, parseStep, type Step } from "../../phone/index.ts";
import type { Caller } from "./caller.ts";
import type { CallRecord } from "./record.ts";

/** Text that must be contained, or a pattern that must match. */
export type Expected = string | RegExp;

/** The options of one step of a test call. */
export interface StepOptions {
  /** The gateway sends the next request again, as it does when an answer is lost. */
  requestSentTwice?: boolean;
}

/** The server's side of a call. */
interface Backstage {
  settle(): Promise<void>;
  /** What went wrong outside the flow. */
  reports: readonly string[];
}

const quoted = (expected: Expected): string =>
  typeof expected === "string" ? JSON.stringify(expected) : String(expected);

/** Where its first occurrence ends. In a pattern, `^` and `$` are the ends of a prompt or a log line. */
function endOf(expected: Expected, text: string): number | undefined {
  if (typeof expected === "string")
    return text.includes(expected) ? text.indexOf(expected) + expected.length : undefined;
  const found = new RegExp(expected, `m${expected.flags.replace(/[gmy]/g, "")}`).exec(text);
  return found ? found.index + found[0].length : undefined;
}

/** What is left of `text` once all of `expected` has been found in it, in order; or the first that is missing. */
function after(text: string, expected: readonly Expected[]): { rest: string; missing?: Expected } {
  let rest = text;
  for (const one of expected) {
    const end = endOf(one, rest);
    if (end === undefined) return { rest, missing: one };
    rest = rest.slice(end);
  }
  return { rest };
}

/**
 * A call that a test drives. Each step resolves when the worker is idle and the application waits for the caller
 * or has ended.
 */
export class TestCall {
  readonly #caller: Caller;
  readonly #record: CallRecord;
  readonly #server: Backstage;
  /** How much of what was played since the last step `hears` has passed. */
  #passed = 0;

  constructor(caller: Caller, record: CallRecord, server: Backstage) {
    this.#caller = caller;
    this.#record = record;
    this.#server = server;
  }

  /** What has been played since the last step. */
  get heard(): readonly Heard[] {
    return this.#caller.heard;
  }

  /** Absent while the call goes on. */
  get result(): CallResult | undefined {
    return this.#caller.result;
  }

  /** What loggers have been told. */
  get events(): readonly CallEvent[] {
    return this.#record.events;
  }

  /** The session data, as of the last event. */
  get session(): Readonly<Record<string, Json>> {
    return this.#record.session;
  }

  /** The elements entered, in order. */
  get path(): string[] {
    return this.events.flatMap(({ type, element }) => (type === "elementEnter" ? (element ?? []) : []));
  }

  /** The call's activity log. */
  logText(): string {
    return this.#record.lines.join("\n");
  }

  conversation(): string {
    return this.#caller.conversation.join("\n");
  }

  /** Finds each, in order, in the speech and audio addresses played since the last step, after what was found before. */
  async hears(...expected: [Expected, ...Expected[]]): Promise<void> {
    const played = this.heard.map(describeHeard).join("\n");
    const { rest, missing } = after(played.slice(this.#passed), expected);
    if (missing !== undefined) throw this.#failure(`expected to hear ${quoted(missing)}`);
    this.#passed = played.length - rest.length;
  }

  presses(keys: string, options?: StepOptions): Promise<void> {
    return this.does(`dtmf:${keys}`, options);
  }

  /**
   * Presses keys during the question's last prompt, or during the one that holds the text `during`. Keys that the
   * question does not collect answer the next ones.
   */
  typesAhead(keys: string, { during, ...options }: StepOptions & { during?: string } = {}): Promise<void> {
    return this.does(`ahead:${keys}${during ? `@${during}` : ""}`, options);
  }

  says(words: string, options?: StepOptions): Promise<void> {
    return this.#take({ kind: "say", words }, `say:${words}`, options);
  }

  staysSilent(options?: StepOptions): Promise<void> {
    return this.does("silence", options);
  }

  hangsUp(options?: StepOptions): Promise<void> {
    return this.does("hangup", options);
  }

  /** Ends a bridged transfer: `busy`, `noanswer`, `far_end_disconnect`, or an event such as `error.connection.noroute`. */
  transferEnds(outcome: string, options?: StepOptions): Promise<void> {
    return this.does(`transfer:${outcome}`, options);
  }

  /** Speaks for a time such as `3s`, then falls silent, presses the key `endedBy`, or with `hangup` hangs up. */
  records(length: string, endedBy?: string): Promise<void> {
    return this.does(`record:${length}${endedBy ? `:${endedBy}` : ""}`);
  }

  /** Takes any step that `offhook call --input` does, such as `say:boston@0.8|austin@0.6`. */
  async does(step: string, options?: StepOptions): Promise<void> {
    await this.#take(parseStep(step), step, options);
  }

  /** `error` is a call that met an error which no handler took. Such a call passes as nothing else. */
  async ends(how?: CallResult["ended"]): Promise<void> {
    const { result } = this;
    const wanted = `expected the call to end${how ? ` by ${how}` : ""}`;
    if (!result) throw this.#failure(`${wanted}, but it is waiting for the caller`);
    const failed = result.error !== undefined || this.#record.errors.length + this.#server.reports.length > 0;
    const actual = failed ? "error" : result.ended;
    if (how ? how !== actual : failed) throw this.#failure(`${wanted}, but it ended by ${actual}`);
  }

  /** The call ended by returning to ICM or the invoking page, with these values and perhaps others. */
  async returns(values: Readonly<Record<string, unknown>> = {}): Promise<void> {
    await this.ends("return");
    const returned = this.result?.returned ?? {};
    if (Object.entries(values).some(([name, value]) => !isDeepStrictEqual(returned[name], value)))
      throw this.#failure(`expected the call to return ${JSON.stringify(values)}`);
  }

  /** The latest transfer was to this destination. */
  async isTransferredTo(destination: Expected): Promise<void> {
    const dialled = this.#caller.dialled.at(-1);
    if (dialled === undefined || after(dialled, [destination]).missing !== undefined)
      throw this.#failure(
        `expected a transfer to ${quoted(destination)}, but ${dialled ? `it was to ${dialled}` : "there was none"}`,
      );
  }

  /** Finds each, in order, in the activity log. */
  async logs(...expected: [Expected, ...Expected[]]): Promise<void> {
    const { missing } = after(this.logText(), expected);
    if (missing === undefined) return;
    const log = this.#record.lines.map((line) => line.split(",").slice(2).join(","));
    throw this.#failure(`expected the log to hold ${quoted(missing)}`, { "The log": log });
  }

  async #take(step: Step, written: string, options?: StepOptions): Promise<void> {
    if (this.result) throw this.#failure(`the caller cannot do "${written}", because the call is over`);
    this.#passed = 0;
    await this.#caller.take(step, written, options?.requestSentTwice);
    await this.#server.settle();
  }

  #failure(message: string, more: Record<string, readonly string[]> = {}): Error {
    const sections = Object.entries({
      "The conversation so far": this.#caller.conversation,
      Errors: [...this.#record.errors, ...this.#server.reports],
      ...more,
    }).flatMap(([title, lines]) => (lines.length > 0 ? `${title}:\n  ${lines.join("\n  ")}` : []));
    const error = new Error([message, ...sections].join("\n\n"));
    // Runners quote the first line of code in the stack, which should be the test's.
    error.stack = error.stack?.replace(
      /^ +at (?:async )?(?:TestCall\.)?#?\w+ .*\/testing\/call\.[jt]s.*\n/gm,
      "",
    );
    return error;
  }
}
