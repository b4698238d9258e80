// Speaking prompts aloud.
import { html, on } from "./dom.ts";

const SETTING = "speak";
const synthesis: SpeechSynthesis | undefined = globalThis.speechSynthesis;

const box = html("input", { type: "checkbox" });

/** A browser's other voices would send the prompt to their vendor. */
const localVoices = (): SpeechSynthesisVoice[] =>
  synthesis?.getVoices().filter((voice) => voice.localService) ?? [];

export const stopSpeaking = (): void => synthesis?.cancel();

export function speak(text: string, language = "en"): void {
  const voices = localVoices();
  if (!box.checked || voices.length === 0) return;
  const inLanguage = (tag: string) =>
    voices.find(({ lang }) => lang.toLowerCase().startsWith(tag.toLowerCase()));
  const utterance = new SpeechSynthesisUtterance(text);
  utterance.voice = inLanguage(language) ?? inLanguage(language.slice(0, 2)) ?? voices[0] ?? null;
  synthesis?.speak(utterance);
}

export function voiceSwitch(): HTMLElement {
  const label = html("label", { class: "switch" }, box, "Speak prompts");
  const describe = (): void => {
    box.disabled = localVoices().length === 0;
    box.checked = !box.disabled && localStorage.getItem(SETTING) !== "no";
    label.title = box.disabled ? "This browser has no voice installed on this machine" : "";
  };
  synthesis?.addEventListener("voiceschanged", describe);
  describe();
  on(box, {
    change() {
      localStorage.setItem(SETTING, box.checked ? "yes" : "no");
      stopSpeaking();
    },
  });
  return label;
}
