import { setting, voiceElement } from "../../../api.ts";

export const audio = voiceElement({
  name: "Audio",
  label: "Audio",
  folder: "General",
  javaClass: "com.audium.server.voiceElement.audio.MAudio",
  description: "Plays audio and goes on. It joins the next page, so it costs no request.",
  settings: { initial_audio_group: setting.audio({ optional: true, description: "What to play" }) },
  exits: ["done"],
  exitDescriptions: { done: "The audio is queued" },
  page: ({ settings }) => ({ exit: "done", play: [settings.initial_audio_group] }),
});
