// Makes the two elements of each kind of value: one that asks for it, and one that also has it confirmed.
import {
  type AnswerContext,
  type Dialog,
  type ElementCall,
  type ElementInput,
  type Expression,
  type Settings,
  type SettingValues,
  setting,
  type VoiceContext,
  type VoiceElement,
  voiceElement,
} from "../../../api.ts";
import {
  type Expected,
  exitAfterLastTry,
  notInGrammar,
  type Question,
  questionForm,
  retriesOf,
} from "./question.ts";
import {
  type HypothesisValues,
  NBEST_DATA,
  sendAnswer,
  storeConfidence,
  storeHypotheses,
  storeValue,
} from "./results.ts";
import {
  CONFIRM_EXIT_DESCRIPTIONS,
  CONFIRM_EXITS,
  confidenceLevel,
  confirmSettings,
  doneGroup,
  inputmode,
  limitSettings,
  listeningSettings,
  MAX_EXIT_DESCRIPTIONS,
  MAX_EXITS,
  maxnbest,
  type Prefixed,
  prefixed,
  questionGroups,
  unlimitedExits,
  unprefixed,
  versionFor,
  yesGroup,
} from "./settings.ts";
import { isYes, yesNoForm } from "./yes-no.ts";

const shared = { inputmode, ...listeningSettings, maxnbest };
const level = { confidence_level: confidenceLevel(0.4) };

export type CaptureValues<Own extends Settings> = SettingValues<typeof shared> & SettingValues<Own>;

/** A kind of value. */
export interface Capture<Own extends Settings> {
  name: string;
  /** Below CVP's package of voice elements. */
  javaClass?: string;
  folder: string;
  description: string;
  settings: Own;
  data: { value: string } & Readonly<Record<string, string>>;
  validate?(settings: CaptureValues<Own>): string | undefined;
  inputs?(settings: CaptureValues<Own>, language: string | undefined): readonly ElementInput[];
  expect(
    settings: CaptureValues<Own>,
    call: ElementCall,
  ): Expected & { send?: Readonly<Record<string, Expression>>; sendEach?: HypothesisValues };
  /** The value to store, or nothing if the page cannot have produced it. */
  accept(submitted: string, settings: CaptureValues<Own>, call: ElementCall): string | undefined;
  /** Stores more than the value and the n-best set. */
  store?(settings: CaptureValues<Own>, call: ElementCall, input: AnswerContext["input"]): void;
}

interface Prefixes<
  Limits extends string = string,
  Level extends string = string,
  Groups extends string = string,
> {
  limits: Limits;
  level: Level;
  groups: Groups;
}

type CaptureSettings<
  Own,
  Limits extends string,
  Level extends string,
  Groups extends string,
> = typeof shared &
  Prefixed<Limits, typeof limitSettings> &
  Prefixed<Level, typeof level> &
  Prefixed<Groups, typeof questionGroups> &
  Own;

/** Cisco's manual and real files disagree on prefixes, so a configuration may use any of them. */
function captureSettings({ name, settings }: Capture<Settings>, prefixes: Prefixes): Settings {
  const known = ["", "collect_", `${name.toLowerCase()}_`];
  return {
    ...shared,
    ...prefixed(prefixes.limits, limitSettings, known),
    ...prefixed(prefixes.level, level, known),
    ...settings,
    ...prefixed(prefixes.groups, questionGroups, known),
  };
}

const valuesOf = (settings: object) => settings as CaptureValues<Settings>;

function metadata(capture: Capture<Settings>, name: string, classSuffix = "") {
  const { javaClass, folder, validate, inputs } = capture;
  return {
    name,
    label: name.replaceAll("_", " "),
    folder,
    javaClass: javaClass && `com.audium.server.voiceElement.${javaClass}${classSuffix}`,
    validate: validate && ((settings: object) => validate(valuesOf(settings))),
    inputs:
      inputs && ((settings: object, language: string | undefined) => inputs(valuesOf(settings), language)),
    unusedExits: unlimitedExits,
  };
}

function capturePage(
  capture: Capture<Settings>,
  prefixes: Prefixes,
  { call, settings: all }: Pick<VoiceContext, "call" | "settings">,
): Dialog {
  const settings = valuesOf(all);
  const question: Question = {
    prompts: [unprefixed(prefixes.groups, questionGroups, all).initial_audio_group],
    ...retriesOf(all, prefixes.limits, prefixes.groups),
    listening: settings,
    inputmode: settings.inputmode,
    confidence: unprefixed(prefixes.level, level, all).confidence_level,
  };
  const { send, sendEach, ...expected } = capture.expect(settings, call);
  const properties = {
    ...(settings.maxnbest > 1 && { maxnbest: String(settings.maxnbest) }),
    ...expected.properties,
  };
  const answer = sendAnswer(settings.maxnbest, sendEach, send);
  return { forms: [questionForm(question, { ...expected, properties }, [answer])] };
}

function storeCapture(
  capture: Capture<Settings>,
  { call, settings: all, input }: Pick<AnswerContext, "call" | "settings" | "input">,
): void {
  const settings = valuesOf(all);
  const masked = settings.secure_logging;
  const value = capture.accept(input.value?.trim() ?? "", settings, call);
  if (value === undefined) throw notInGrammar(input.value, masked);
  storeValue(call, value, masked);
  storeHypotheses(call, input, settings.maxnbest, masked);
  capture.store?.(settings, call, input);
}

export function captureElement<
  Own extends Settings,
  const Limits extends string,
  const Level extends string,
  const Groups extends string,
>(capture: Capture<Own>, prefixes: Prefixes<Limits, Level, Groups>) {
  const kind = capture as Capture<Settings>;
  const exits = ["done", ...MAX_EXITS] as const;
  const done = { done_audio_group: doneGroup };
  const element: unknown = voiceElement({
    ...metadata(kind, kind.name),
    description: kind.description,
    settings: { ...captureSettings(kind, prefixes), ...done },
    exits,
    exitDescriptions: { done: "The value was captured", ...MAX_EXIT_DESCRIPTIONS },
    data: { ...kind.data, ...NBEST_DATA },
    page: (context) => capturePage(kind, prefixes, context),
    answer(context) {
      const gaveUp = exitAfterLastTry(context.input);
      if (gaveUp) return gaveUp;
      storeCapture(kind, context);
      return { exit: "done", play: [context.settings.done_audio_group] };
    },
  });
  type All = CaptureSettings<Own, Limits, Level, Groups> & typeof done;
  return element as VoiceElement<All, (typeof exits)[number], null>;
}

const confirming = {
  confirm_initial_audio_group: setting.audio({ description: "Asks whether the value, now stored, is right" }),
  ...confirmSettings,
  disconfirmed_audio_group: setting.audio({
    optional: true,
    counted: true,
    description: "Played after a no",
  }),
  yes_audio_group: yesGroup,
};

type Progress = { confirming: boolean; noes: number };

function confirmPage(settings: SettingValues<typeof confirming>): Dialog {
  const question: Question = {
    prompts: [settings.confirm_initial_audio_group],
    ...retriesOf(settings, "confirm_"),
    listening: valuesOf(settings),
    inputmode: valuesOf(settings).inputmode,
    confidence: settings.confirm_confidence_level,
  };
  return { forms: [yesNoForm(question)] };
}

export function confirmElement<Own extends Settings, const Prefix extends string>(
  capture: Capture<Own>,
  prefix: Prefix,
) {
  const kind = capture as Capture<Settings>;
  const prefixes = { limits: prefix, level: prefix, groups: prefix };
  const element: unknown = voiceElement({
    ...metadata(kind, `${kind.name}_With_Confirm`, "WithConfirm"),
    description: `${kind.description} Then asks whether it is right, and after a no asks again.`,
    settings: { ...captureSettings(kind, prefixes), ...confirming },
    exits: CONFIRM_EXITS,
    exitDescriptions: CONFIRM_EXIT_DESCRIPTIONS,
    data: { ...kind.data, ...NBEST_DATA, confirm_confidence: "How sure the recognizer was of the yes or no" },
    state: { confirming: false, noes: 0 } as Progress,
    page: (context) =>
      context.state.confirming ? confirmPage(context.settings) : capturePage(kind, prefixes, context),
    answer(context) {
      const { call, settings, input, state } = context;
      const gaveUp = exitAfterLastTry(input);
      if (gaveUp) return gaveUp;
      if (!state.confirming) {
        storeCapture(kind, context);
        return { again: { ...state, confirming: true } };
      }
      const confirmed = isYes(input.value);
      storeConfidence(call, "confirm_confidence", input);
      if (confirmed) return { exit: "done", play: [settings.yes_audio_group] };
      const noes = state.noes + 1;
      const play = [versionFor(noes, settings.disconfirmed_audio_group)];
      return noes === settings.max_disconfirmed_count
        ? { exit: "max_disconfirmed", play }
        : { again: { confirming: false, noes }, play };
    },
  });
  type All = CaptureSettings<Own, Prefix, Prefix, Prefix> & typeof confirming;
  return element as VoiceElement<All, (typeof CONFIRM_EXITS)[number], Progress>;
}
