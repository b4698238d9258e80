// The options that every question takes, and the settings that they become.
import {
  audioOf,
  entry,
  type FlowNode,
  type NodeOptions,
  type PromptInput,
  type Settings,
  term,
  type Writable,
} from "../../../api.ts";
import { refuseUnknownOptions, withPlainExits } from "./declared.ts";

/** The options that every question takes. */
export interface QuestionOptions<Answer extends string = string, Extra extends string = never>
  extends Omit<NodeOptions<Extra>, "exits"> {
  /** Set to the answer. It is left alone if the question goes unanswered. */
  into?: Writable<Answer>;
  /** Played in place of the question after input that does not fit. `attempts` gives one for each try. */
  noMatch?: PromptInput;
  /** The same after silence. */
  noInput?: PromptInput;
  /** The same when the caller asks for help. */
  help?: PromptInput;
  /** How many silences, or how many wrong inputs, take the `noAnswer` exit. 3 unless given. */
  tries?: number;
  /** The silence that counts as no input. 5s unless given. */
  timeout?: `${number}s` | `${number}ms`;
  /** Speech less certain than this, from 0 to 1, does not fit. */
  confidence?: number;
  /** Keeps the answer out of logs and traces. */
  secret?: boolean;
  /** Switches hotlinks off. */
  modal?: boolean;
}

/**
 * A node that asks a question. It takes `noAnswer` when the tries run out. Wire `noInput` too, if silence should
 * lead elsewhere.
 */
export interface QuestionNode<Exit extends string> extends FlowNode<Exit | "noAnswer"> {
  readonly optionalExits: readonly "noInput"[];
}

const OPTIONS = ["into", "noMatch", "noInput", "help", "tries", "timeout", "confidence", "secret", "modal"];

/** Any voice element that asks something. */
export interface QuestionElement {
  (settings: never, options?: NodeOptions): FlowNode;
  component: { settings?: Settings };
}

export const optionalAudio = (prompt: PromptInput | undefined) =>
  prompt === undefined ? undefined : audioOf(prompt);

/** CVP puts a prefix before the same setting in some elements, and the bare name is then an alias. */
function underOwnNames({ component: { settings = {} } }: QuestionElement, values: object): never {
  const ownName = (bare: string): string =>
    Object.keys(settings).find((name) => settings[name]?.aliases?.includes(bare)) ?? bare;
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [ownName(name), value])) as never;
}

interface QuestionDetails {
  /** The helper's own options, beside those of every question. */
  options?: readonly string[];
  settings?: object;
  /** Exits that the element's settings name. */
  exits?: readonly string[];
}

export function question(
  element: QuestionElement,
  prompt: PromptInput,
  options: QuestionOptions<never, string>,
  { options: own = [], settings, exits = [] }: QuestionDetails,
): FlowNode {
  refuseUnknownOptions(options, [...own, ...OPTIONS]);
  const { into, tries, after = [] } = options;
  if (tries !== undefined && !(Number.isInteger(tries) && tries > 0))
    throw new TypeError(`tries is a whole number from 1, not ${JSON.stringify(tries)}`);
  const values = underOwnNames(element, {
    initial_audio_group: audioOf(prompt),
    nomatch_audio_group: optionalAudio(options.noMatch),
    noinput_audio_group: optionalAudio(options.noInput),
    help_audio_group: optionalAudio(options.help),
    max_nomatch_count: tries,
    max_noinput_count: tries,
    noinput_timeout: options.timeout,
    confidence_level: options.confidence,
    secure_logging: options.secret,
    modal: options.modal,
    ...settings,
  });
  const ownExits = element(values).exits;
  const unanswered = ownExits.filter((exit) => exit.startsWith("max_"));
  const answered = [...exits, ...ownExits.filter((exit) => !unanswered.includes(exit))];
  const plain = withPlainExits(
    element(values, { ...options, exits }),
    { noAnswer: unanswered },
    { noInput: ["max_noinput"] },
  );
  const storing = into && entry.session(into as Writable<string>, "", answered);
  return {
    ...plain,
    configAs:
      storing &&
      ((name) => ({ ...plain.config, after: [{ ...storing, value: term.element(name) }, ...after] })),
  };
}
