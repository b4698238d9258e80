import { type Action, type Form, voiceElement, vxml } from "../../../api.ts";
import {
  CAPTURED,
  exitAfterLastTry,
  logAudioGroups,
  notInGrammar,
  type Question,
  questionForm,
  retriesOf,
} from "./question.ts";
import { CONFIDENCE_DATA, sendAnswer, storeValueConfidence } from "./results.ts";
import {
  confidenceLevel,
  inputmode,
  limitSettings,
  listeningSettings,
  MAX_EXIT_DESCRIPTIONS,
  MAX_EXITS,
  questionGroups,
  replay,
  unlimitedExits,
  yesGroup,
} from "./settings.ts";

// The built-in grammar gives a boolean, but some browsers hand over the word or the key.
const YES = /^(?:true|yes|1)$/;
const NO = /^(?:false|no|2)$/;

export const SAID_YES = `${YES}.test(${CAPTURED})`;

/** The browser's own grammar knows the synonyms of yes and no in the call's language. */
export function yesNoForm(
  question: Question,
  {
    replay = false,
    answered = [sendAnswer()],
    id,
  }: { replay?: boolean; answered?: Action[]; id?: string } = {},
): Form {
  const replaying = {
    grammars: [
      ...(question.inputmode === "voice" ? [] : [vxml.choices("dtmf", { input: "3", value: "replay" })]),
      ...(question.inputmode === "dtmf" ? [] : [vxml.choices("voice", "replay")]),
    ],
    detours: [{ cond: `${CAPTURED}==='replay'`, actions: logAudioGroups(question.prompts) }],
  };
  return questionForm(question, { builtIn: { type: "boolean" }, ...(replay && replaying) }, answered, id);
}

export function isYes(value = ""): boolean {
  if (!YES.test(value) && !NO.test(value)) throw notInGrammar(value, false);
  return YES.test(value);
}

export const yesNoMenu = voiceElement({
  name: "Yes_No_Menu",
  label: "Yes/No Menu",
  folder: "Menu",
  javaClass: "com.audium.server.voiceElement.menu.MYesNoMenu",
  description: "Asks for yes or no. On the keypad, 1 is yes and 2 is no.",
  settings: {
    inputmode,
    ...listeningSettings,
    ...limitSettings,
    confidence_level: confidenceLevel(0.5),
    replay,
    ...questionGroups,
    yes_audio_group: yesGroup,
  },
  exits: ["yes", "no", ...MAX_EXITS],
  exitDescriptions: { yes: "The caller said yes", no: "The caller said no", ...MAX_EXIT_DESCRIPTIONS },
  data: { value: "yes or no", ...CONFIDENCE_DATA },
  unusedExits: unlimitedExits,
  inputs: ({ inputmode, replay }) =>
    (inputmode === "voice" ? [] : ["yes", "no", ...(replay ? ["replay"] : [])]).map((meaning, index) => ({
      mode: "dtmf",
      input: String(index + 1),
      meaning,
    })),
  page({ settings }) {
    const question: Question = {
      prompts: [settings.initial_audio_group],
      ...retriesOf(settings, ""),
      listening: settings,
      inputmode: settings.inputmode,
      confidence: settings.confidence_level,
    };
    return { forms: [yesNoForm(question, { replay: settings.replay })] };
  },
  answer({ call, settings, input }) {
    const gaveUp = exitAfterLastTry(input);
    if (gaveUp) return gaveUp;
    const exit = isYes(input.value) ? "yes" : "no";
    call.setData("value", exit, { masked: settings.secure_logging });
    storeValueConfidence(call, input);
    return { exit, play: exit === "yes" ? [settings.yes_audio_group] : [] };
  },
});
