import type { Journal } from "./journal.ts";
import type { Question } from "./question.ts";
import type { Step } from "./step.ts";
import type { Wait } from "./wait.ts";

/** Text, an audio file, or an element of SSML such as `break`. A recording has its `source` for a `url`. */
export type Sound =
  | string
  | { src: string; url: string | undefined; fallback: Sound[] }
  | { tag: string; attributes: Readonly<Record<string, string | undefined>>; content: Sound[] };

/** One `<prompt>`, with its values filled in. */
export interface Prompt {
  sounds: Sound[];
  bargeIn: boolean;
  language: string | undefined;
}

/** One `<audio>` (its source as written, and its fallback text) or one run of speech within a prompt. */
export interface Heard {
  text?: string;
  src?: string;
}

export interface CallOptions {
  /** The calling number: `_ani` on the first request, and in `session.connection`. */
  ani?: string;
  /** The dialled number: `_dnis` on the first request, and in `session.connection`. */
  dnis?: string;
  /** Request parameters, which also fill the variables that the first form declares. */
  parameters?: Record<string, string>;
  /** When they run out, the caller hangs up. A function can ask what the page wants, unless the caller is on hold. */
  inputs?: readonly Step[] | ((question?: () => Promise<Question>) => Promise<Step | undefined>);
  /** In place of `inputs`, for a user that does the listening. It is told of hold audio too, and may throw `Stop`. */
  answer?(wait: Wait): Promise<Step>;
  /** Fixes the scripts' clock and random numbers, and takes checkpoints. */
  journal?: Journal;
  /** A transfer to a destination that this refuses throws `error.connection.baddestination`. */
  canDial?(destination: string): boolean;
  onPrompt?(prompt: Prompt): void;
  /** The caller hangs up during a prompt that holds this text. As on a gateway, the page learns so when it next listens. */
  hangsUpDuring?: string;
  /** Gets the destination of each transfer. */
  onDial?(destination: string): void;
  onHeard?(heard: Heard): void;
  /** Gets each `<log>`. */
  onLog?(text: string, label: string | undefined): void;
  /** Told why a step had no effect, and which prompts were cut off by keys pressed ahead. */
  onNote?(text: string): void;
  /** `cisco-ios` plays a gateway that has no speech server. */
  dialect?: "standard" | "cisco-ios";
  /** Runs the first page with nothing to return to, where by default it runs as a subdialog, as under ICM. */
  standalone?: boolean;
  /** What each `<object>` does, by its `classid`. The result fills the object's variable. */
  objects?: Readonly<Record<string, (parameters: Record<string, unknown>) => unknown>>;
  /** Every HTTP request goes through this. */
  fetch?: typeof fetch;
}

export interface CallResult {
  heard: Heard[];
  requests: number;
  /** What first ended the call, whatever ran afterwards. */
  ended: "hangup" | "disconnect" | "exit" | "return" | "transfer" | "error";
  returned?: Record<string, unknown>;
  /** The destination of each transfer that was tried, if any was. */
  dialled?: string[];
  /** The error that stopped the interpreter, even one that came after the call had ended. */
  error?: string;
}
