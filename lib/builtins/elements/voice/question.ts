// The form that asks one question. All retries happen inside it, so its scripts keep to ECMAScript 3.
import {
  type Action,
  type AnswerContext,
  type Expression,
  type Field,
  type Form,
  type Prompt,
  type SettingValues,
  vxml,
} from "../../../api.ts";
import { eventGroups, limitSettings, type listeningSettings, unprefixed } from "./settings.ts";

/** The name of the field, for the expressions that read it. */
export const CAPTURED = "captured";
/** A short name for `application.lastresult$`, for the actions that follow an answer. */
export const HEARD = "heard";

/** How a question is put, whatever it asks for. */
export interface Question {
  prompts: readonly Prompt[];
  limits: SettingValues<typeof limitSettings>;
  groups: SettingValues<typeof eventGroups>;
  listening: SettingValues<typeof listeningSettings>;
  inputmode: "voice" | "dtmf" | "both";
  confidence: number;
}

/** What a question asks for. */
export interface Expected extends Pick<Field, "builtIn" | "grammars" | "slot" | "properties"> {
  scripts?: Form["scripts"];
  /** Inputs that are not answers. Each is tested in turn, and the field is cleared before its actions run. */
  detours?: readonly { cond: Expression; actions: readonly Action[] }[];
  /** What the log shows as the interpretation, if not the recognizer's. */
  interpretation?: Expression;
}

/** The limits and the event groups of a question, from the settings that bear these prefixes. */
export const retriesOf = (
  settings: object,
  limits: string,
  groups = limits,
): Pick<Question, "limits" | "groups"> => ({
  limits: unprefixed(limits, limitSettings, settings),
  groups: unprefixed(groups, eventGroups, settings),
});

const MASK = "'*****'";
const GIVES_UP = { noinput: "maxNoInput", nomatch: "maxNoMatch" };

/** Plays the version with the highest count that the counter has reached. The counter is at least 1. */
function byCount(counter: string, versions: readonly Prompt[], otherwise: readonly Action[]): Action {
  const first = versions.findLast(({ count = 1 }) => count <= 1);
  return vxml.firstOf(
    versions
      .filter(({ count = 1 }) => count > 1)
      .toReversed()
      .map((prompt) => ({ cond: `${counter}>=${prompt.count}`, actions: [vxml.play(prompt)] })),
    first ? [vxml.play(first)] : otherwise,
  );
}

function counted(event: string, versions: readonly Prompt[], otherwise: readonly Action[]): Action[] {
  const counter = `${event}_count`;
  return [vxml.interaction(event, `++${counter}`), byCount(counter, versions, otherwise)];
}

/** @param prompts the form item's own, which the browser plays again. */
const askingAgain = (prompts: readonly Prompt[]): Action[] => [...logAudioGroups(prompts), vxml.reprompt];

/** Each kind of event has its own counter, and its audio plays on the last try too. */
export function retry(
  event: keyof typeof GIVES_UP,
  max: number,
  versions: readonly Prompt[],
  prompts: readonly Prompt[],
): Action[] {
  const askAgain = askingAgain(prompts);
  if (max === 0) return counted(event, versions, askAgain);
  const giveUp = vxml.when(`${event}_count>=${max}`, [vxml.answer({ [GIVES_UP[event]]: "'yes'" })]);
  if (versions.length === 0) return [...counted(event, [], []), giveUp, ...askAgain];
  return [...counted(event, versions, [vxml.when(`${event}_count<${max}`, askAgain)]), giveUp];
}

/** The exit of a page that ran out of tries. */
export function exitAfterLastTry(
  input: AnswerContext["input"],
): { exit: "max_noinput" | "max_nomatch" } | undefined {
  if (input[GIVES_UP.noinput]) return { exit: "max_noinput" };
  return input[GIVES_UP.nomatch] ? { exit: "max_nomatch" } : undefined;
}

/** Logs the audio groups of prompts that a form item plays by itself. */
export const logAudioGroups = (prompts: readonly Prompt[]): Action[] =>
  prompts.map(({ group }) => vxml.play({ group, sounds: [] }));

export const withoutCounts = (prompts: readonly Prompt[]): Prompt[] =>
  prompts.map((prompt) => ({ ...prompt, count: undefined }));

function propertiesOf(
  { listening, inputmode, confidence }: Question,
  expected: Expected,
): Field["properties"] {
  const takesPound = expected.grammars?.some(
    (grammar) =>
      grammar.kind === "choices" &&
      grammar.mode === "dtmf" &&
      grammar.choices.some(({ input }) => input.includes("#")),
  );
  return {
    timeout: vxml.time(listening.noinput_timeout),
    confidencelevel: String(confidence),
    ...(inputmode !== "dtmf" && { universals: "help" }),
    // Left as the terminating key, # would never reach the grammar.
    ...(takesPound && { termchar: "" }),
    ...(listening.secure_logging && { "com.cisco.secureLogging": "true" }),
    ...(listening.dtmf_overlay && {
      "com.cisco.dtmfoverlay": "true",
      "com.cisco.dtmfoverlayinterval": `${listening.dtmf_overlay_interval}ms`,
    }),
    ...expected.properties,
  };
}

function logRecognition({ listening }: Question, expected: Expected): Action[] {
  const heard = (part: string): Expression => `${HEARD}.${part}`;
  const secret = (expr: Expression): Expression => (listening.secure_logging ? MASK : expr);
  return [
    vxml.declare(HEARD, "application.lastresult$"),
    vxml.interaction("utterance", secret(heard("utterance"))),
    vxml.interaction("inputmode", heard("inputmode")),
    vxml.interaction("interpretation", secret(expected.interpretation ?? heard("interpretation"))),
    vxml.interaction("confidence", heard("confidence")),
  ];
}

/** @param answered what to do with an answer, which stands in `CAPTURED`. */
export function questionForm(
  question: Question,
  expected: Expected,
  answered: readonly Action[],
  id = "start",
): Form {
  const { prompts, limits, groups, inputmode } = question;
  const help = groups.help_audio_group;
  const noinput = retry("noinput", limits.max_noinput_count, groups.noinput_audio_group, prompts);
  const nomatch = retry("nomatch", limits.max_nomatch_count, groups.nomatch_audio_group, prompts);
  const detours = (expected.detours ?? []).map(({ cond, actions }) => ({
    cond,
    actions: [vxml.clear(CAPTURED), ...actions],
  }));
  const field = vxml.field({
    name: CAPTURED,
    builtIn: expected.builtIn,
    grammars: expected.grammars,
    slot: expected.slot,
    modal: question.listening.modal,
    modes: inputmode === "both" ? ["dtmf", "voice"] : [inputmode],
    properties: propertiesOf(question, expected),
    prompts: withoutCounts(prompts),
    catches: [
      vxml.on("noinput", ...noinput),
      vxml.on(help.length > 0 ? "nomatch maxspeechtimeout" : "nomatch maxspeechtimeout help", ...nomatch),
      ...(help.length > 0 ? [vxml.on("help", ...counted("help", help, askingAgain(prompts)))] : []),
    ],
    filled: [vxml.firstOf(detours, [...logRecognition(question, expected), ...answered])],
  });
  return {
    id,
    variables: ["noinput_count", "nomatch_count", ...(help.length > 0 ? ["help_count"] : [])].map((name) => ({
      name,
      expr: "0",
    })),
    scripts: expected.scripts,
    items: [vxml.block(...logAudioGroups(prompts)), field],
  };
}

/** For a value that the page cannot have produced. */
export const notInGrammar = (value: string | undefined, masked: boolean): Error =>
  new Error(
    `the browser sent ${masked ? "a value" : JSON.stringify(value ?? "")}, which the element's grammar does not allow`,
  );
