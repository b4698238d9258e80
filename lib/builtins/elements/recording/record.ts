import { voiceElement } from "../../../api.ts";
import { exitAfterLastTry } from "../voice/question.ts";
import { doneGroup, MAX_EXIT_DESCRIPTIONS, unlimitedExits } from "../voice/settings.ts";
import {
  promptSettings,
  RECORDING_DATA,
  recorderSettings,
  recordingPage,
  saveAfterHangUp,
  saveRecording,
  sendRecording,
} from "./recorder.ts";

export const record = voiceElement({
  name: "Record",
  label: "Record",
  folder: "Record",
  javaClass: "com.audium.server.voiceElement.record.MRecord",
  description: "Records the caller and saves the audio.",
  settings: { ...recorderSettings, ...promptSettings, done_audio_group: doneGroup },
  exits: ["done", "max_noinput"],
  exitDescriptions: { done: "The recording is saved", max_noinput: MAX_EXIT_DESCRIPTIONS.max_noinput },
  data: RECORDING_DATA,
  unusedExits: unlimitedExits,
  page: (context) => recordingPage(context, context.settings, sendRecording),
  async answer(context) {
    if (exitAfterLastTry(context.input)) return { exit: "max_noinput" };
    await saveRecording(context);
    return { exit: "done", play: [context.settings.done_audio_group] };
  },
  hangUp: (context) => saveAfterHangUp(context),
});
