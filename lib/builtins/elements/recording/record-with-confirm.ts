// One page records and confirms, since the browser can play a recording back only while it still holds it.
import { type Prompt, setting, voiceElement, vxml } from "../../../api.ts";
import { exitAfterLastTry, type Question, retriesOf } from "../voice/question.ts";
import { storeConfidence } from "../voice/results.ts";
import {
  CONFIRM_EXIT_DESCRIPTIONS,
  CONFIRM_EXITS,
  confirmSettings,
  inputmode,
  listeningSettings,
  prefixed,
  replay,
  unlimitedExits,
  unprefixed,
} from "../voice/settings.ts";
import { SAID_YES, yesNoForm } from "../voice/yes-no.ts";
import {
  LATEST_RECORDING,
  promptSettings,
  RECORDING_DATA,
  recorderSettings,
  recordingPage,
  saveAfterHangUp,
  saveRecording,
  sendRecording,
} from "./recorder.ts";

const group = (description: string) => setting.audio({ optional: true, description });

export const recordWithConfirm = voiceElement({
  name: "Record_With_Confirm",
  label: "Record With Confirm",
  folder: "Record",
  javaClass: "com.audium.server.voiceElement.record.MRecordWithConfirm",
  description:
    "Records the caller, plays the audio back, and saves it after a yes. After a no it records again.",
  settings: {
    inputmode,
    ...listeningSettings,
    ...recorderSettings,
    ...prefixed("record_", promptSettings),
    before_confirm_audio_group: group("Played before the recording is played back"),
    after_confirm_audio_group: group("Played after it, to ask for yes or no"),
    replay,
    ...confirmSettings,
    max_disconfirmed_audio_group: group("Played before the max_disconfirmed exit"),
  },
  exits: CONFIRM_EXITS,
  exitDescriptions: CONFIRM_EXIT_DESCRIPTIONS,
  data: { ...RECORDING_DATA, confirm_confidence: "How sure the recognizer was of the yes" },
  unusedExits: unlimitedExits,
  page(context) {
    const { settings } = context;
    const { before_confirm_audio_group: before, after_confirm_audio_group: after } = settings;
    const playback: Prompt = {
      sounds: [{ kind: "recording", expr: LATEST_RECORDING }],
      bargeIn: (before ?? after)?.bargeIn,
    };
    const question: Question = {
      prompts: [before, playback, after].filter((prompt) => prompt !== undefined),
      ...retriesOf(settings, "confirm_"),
      listening: settings,
      inputmode: settings.inputmode,
      confidence: settings.confirm_confidence_level,
    };
    const answered = [
      vxml.when(SAID_YES, [vxml.keep({ confidence1: "application.lastresult$.confidence" }), sendRecording]),
      vxml.assign(LATEST_RECORDING, "''"),
      vxml.assign("noes", "noes+1"),
      vxml.when(`noes==${settings.max_disconfirmed_count}`, [vxml.answer({ maxDisconfirmed: "'yes'" })]),
      vxml.goto("start"),
    ];
    const confirm = yesNoForm(question, { replay: settings.replay, answered, id: "confirm" });
    const page = recordingPage(
      context,
      unprefixed("record_", promptSettings, settings),
      vxml.goto("confirm"),
      confirm,
    );
    return { ...page, variables: [...(page.variables ?? []), { name: "noes", expr: "0" }] };
  },
  async answer(context) {
    const { call, settings, input } = context;
    const gaveUp = exitAfterLastTry(input);
    if (gaveUp) return gaveUp;
    if (input.maxDisconfirmed)
      return { exit: "max_disconfirmed", play: [settings.max_disconfirmed_audio_group] };
    await saveRecording(context);
    storeConfidence(call, "confirm_confidence", input);
    return { exit: "done" };
  },
  hangUp: (context) => saveAfterHangUp(context),
});
