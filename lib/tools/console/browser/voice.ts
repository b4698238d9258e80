// Playing prompts aloud: the application's own audio files, or else their text.
import type { Line } from "../protocol.ts";
import { html, on } from "./dom.ts";

const SETTING = "speak";
const SERVED_AUDIO = /^\/CVP\/audio\//;
const synthesis: SpeechSynthesis | undefined = globalThis.speechSynthesis;

const box = html("input", { type: "checkbox" });

let playing: Promise<unknown> = Promise.resolve();
let cutOff = new AbortController();

export function stopSpeaking(): void {
  cutOff.abort();
  cutOff = new AbortController();
  playing = Promise.resolve();
  synthesis?.cancel();
}

/** False if this server does not have the file, or the browser cannot play it. No other server is asked. */
function playFile(src: string, signal: AbortSignal): Promise<boolean> {
  const { pathname = "" } = URL.parse(src, `${location.origin}/CVP/Server`) ?? {};
  if (!SERVED_AUDIO.test(pathname)) return Promise.resolve(false);
  const audio = new Audio(pathname);
  signal.addEventListener("abort", () => audio.pause());
  return new Promise((played) => {
    on(audio, { ended: () => played(true), error: () => played(false) });
    audio.play().catch(() => played(false));
  });
}

function speak(text: string, language: string): Promise<unknown> {
  // A browser's other voices would send the prompt to their vendor.
  const voices = synthesis?.getVoices().filter((voice) => voice.localService) ?? [];
  if (text === "" || voices.length === 0) return Promise.resolve();
  const inLanguage = (tag: string) =>
    voices.find(({ lang }) => lang.toLowerCase().startsWith(tag.toLowerCase()));
  const utterance = new SpeechSynthesisUtterance(text);
  utterance.voice = inLanguage(language) ?? inLanguage(language.slice(0, 2)) ?? voices[0] ?? null;
  return new Promise((done) => {
    Object.assign(utterance, { onend: done, onerror: done });
    synthesis?.speak(utterance);
  });
}

/** Plays a prompt after those before it. */
export function play({ text, audio }: Line, language = "en"): void {
  if (!box.checked) return;
  const { signal } = cutOff;
  playing = playing.then(async () => {
    if (signal.aborted || (audio && (await playFile(audio, signal)))) return;
    if (!signal.aborted) await speak(text, language);
  });
}

export function voiceSwitch(): HTMLElement {
  box.checked = localStorage.getItem(SETTING) !== "no";
  // Some browsers begin to list their voices only once they are asked.
  synthesis?.getVoices();
  on(box, {
    change() {
      localStorage.setItem(SETTING, box.checked ? "yes" : "no");
      stopSpeaking();
    },
  });
  return html("label", { class: "switch" }, box, "Play prompts");
}
