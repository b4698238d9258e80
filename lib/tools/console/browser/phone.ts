// The softphone: dialling, the conversation, and saving it as a test.
import type { Dial, Line, PhoneView, Resumption, SavedTest } from "../protocol.ts";
import { openApp } from "./apps.ts";
import { openCall } from "./calls.ts";
import { button, field, fill, form, hint, html } from "./dom.ts";
import { keypad } from "./keypad.ts";
import { pausePanel } from "./pause.ts";
import { ask } from "./server.ts";
import { staged, stagingFields } from "./staging.ts";
import { change, seek, state, watch } from "./state.ts";
import { play, stopSpeaking, voiceSwitch } from "./voice.ts";

const STATUS_WORDS: Record<PhoneView["status"], string> = {
  working: "Connected",
  input: "Listening",
  record: "Recording",
  transfer: "Transferring",
  stopped: "Stopped",
  ended: "Call ended",
};

const ani = html("input", { value: "2025550142" });
const dnis = html("input", { value: "8005550100" });
const parameters = html("input", { placeholder: "name=value&other=value", spellcheck: "false" });
const callButton = html("button", { class: "call" }, "Call");
const status = html("span", { class: "status", role: "status" }, "Ready");
const transcript = html("div", {
  class: "transcript scroll",
  role: "log",
  "aria-label": "Conversation",
  tabindex: 0,
});
const afterwards = html("div", { class: "afterwards" });
const paused = html("div", { class: "paused" });
const keys = keypad(send);
const dialler = form(
  { class: "dialler" },
  dial,
  html("div", { class: "row" }, field("From (ANI)", ani), field("To (DNIS)", dnis)),
  field("Parameters", parameters),
  stagingFields(),
  callButton,
);

let call: PhoneView | undefined;

const isUp = (): boolean => call !== undefined && call.status !== "ended";

async function send(step: string): Promise<void> {
  stopSpeaking();
  try {
    await ask("phone/step", { id: call?.id }, { step });
  } catch (error) {
    if (call) keys.show(call);
    throw error;
  }
}

function showPause({ id, pause, revision }: PhoneView): void {
  // What is being typed into it must last.
  if (pause && paused.dataset.revision === `${id} ${revision}`) return;
  paused.dataset.revision = `${id} ${revision}`;
  const resume = (resumption: Resumption): Promise<void> => ask("phone/resume", { id }, resumption);
  fill(paused, pause && pausePanel(pause, resume, () => send("hangup")));
  if (document.activeElement === document.body || !document.activeElement?.checkVisibility())
    paused.querySelector<HTMLElement>(".primary")?.focus();
}

const bubble = ({ who, text, audio }: Line): HTMLElement =>
  html(
    "p",
    { class: who },
    text,
    audio && html("small", { title: audio }, `♪ ${audio.replace(/.*\//s, "")}`),
  );

function showLines({ lines, language }: PhoneView): void {
  const before = call?.lines ?? [];
  for (const [place, line] of lines.entries()) {
    // Input can turn out to be a secret after it was shown.
    if (before[place] && before[place].text !== line.text)
      transcript.children[place]?.replaceWith(bubble(line));
    if (before[place]) continue;
    const repeated = JSON.stringify(line) === JSON.stringify(lines[place - 1]);
    transcript.append(Object.assign(bubble(line), { hidden: repeated && line.who === "application" }));
    if (line.who === "application" && !repeated) play(line, language);
  }
}

function offerToSave({ id, timelines: [first] }: PhoneView): void {
  const outcome = html("div", { role: "status" });
  const save = button(
    {},
    async () => {
      const { file, secretsFile } = await ask<SavedTest>("phone/test", { id }, {});
      const secrets = secretsFile && [
        " Its secure input is kept apart, in ",
        html("code", {}, secretsFile),
        ".",
      ];
      fill(outcome, html("p", { class: "notice good" }, "Saved as ", html("code", {}, file), ".", secrets));
      transcript.scrollTop = transcript.scrollHeight;
    },
    "Save as test",
  );
  const trace = first && button({}, () => openCall(first.sessionId), "Open trace");
  fill(afterwards, html("div", { class: "row" }, save, trace), outcome);
}

function showControls(): void {
  const hadFocus = keys.element.contains(document.activeElement);
  dialler.hidden = isUp();
  keys.element.hidden = !isUp() || call?.status === "stopped";
  callButton.disabled = !state.app?.served;
  callButton.textContent = `Call ${state.app?.name ?? ""}`;
  if (hadFocus && !isUp()) afterwards.querySelector("button")?.focus();
}

async function show(view: PhoneView): Promise<void> {
  const moved = JSON.stringify(view.at) !== JSON.stringify(call?.at);
  showLines(view);
  call = view;
  status.textContent = STATUS_WORDS[view.status];
  status.dataset.status = view.status;
  if (!isUp()) offerToSave(view);
  showControls();
  showPause(view);
  if (!view.pause) keys.show(view);
  transcript.scrollTop = transcript.scrollHeight;
  const { at, timelines, data } = view;
  if (moved && at && at.application !== state.app?.name) await openApp(at.application);
  change({
    live: { timelines, data, stopped: view.pause !== undefined, at: isUp() ? at?.element : undefined },
  });
  if (moved && at && state.tab === "phone") seek(at.element);
}

async function dial(): Promise<void> {
  if (callButton.disabled) return;
  const request: Dial = {
    application: state.app?.name ?? "",
    ani: ani.value.trim(),
    dnis: dnis.value.trim(),
    parameters: Object.fromEntries(new URLSearchParams(parameters.value.trim())),
    breakpoints: state.breakpoints,
    ...staged(),
  };
  stopSpeaking();
  call = undefined;
  fill(transcript);
  fill(afterwards);
  callButton.disabled = true;
  change({ selected: undefined, live: undefined });
  try {
    let view = await ask<PhoneView>("phone", {}, request);
    for (await show(view); view.status !== "ended"; await show(view))
      view = await ask<PhoneView>("phone", { id: view.id, after: view.revision });
  } catch (error) {
    status.textContent = isUp() ? "Line lost" : "Ready";
    call = undefined;
    fill(paused);
    delete status.dataset.status;
    showControls();
    throw error;
  }
}

export function phonePanel(): HTMLElement {
  watch(["app"], showControls);
  watch(["breakpoints"], () => isUp() && ask("phone/breakpoints", { id: call?.id }, state.breakpoints));
  addEventListener("pagehide", () => isUp() && send("hangup"));
  fill(transcript, hint("Place a call. The diagram follows it, and afterwards you can save it as a test."));
  showControls();
  return html(
    "div",
    { class: "phone" },
    html("header", {}, status, voiceSwitch()),
    transcript,
    afterwards,
    paused,
    dialler,
    keys.element,
  );
}
