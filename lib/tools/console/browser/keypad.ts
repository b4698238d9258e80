// What the caller can do while the call waits: keys, words, silence, a recording, or a transfer's outcome.
import type { PhoneView } from "../protocol.ts";
import { button, form, html, on } from "./dom.ts";
import { stopSpeaking } from "./voice.ts";

/** As on a real line, a pause ends what is keyed. */
const INTERDIGIT_MS = 1500;
const LETTERS = ["", "ABC", "DEF", "GHI", "JKL", "MNO", "PQRS", "TUV", "WXYZ"];
const OUTCOMES = {
  far_end_disconnect: "Answered",
  busy: "Busy",
  noanswer: "No answer",
  network_busy: "Network busy",
};

const stepOf = (typed: string): string => {
  if (typed === "") return "silence";
  return /^[\d*#]+$/.test(typed) ? `dtmf:${typed}` : `say:${typed}`;
};

export interface Keypad {
  element: HTMLElement;
  show(view: PhoneView): void;
}

export function keypad(send: (step: string) => void): Keypad {
  const typed = html("input", {
    "aria-label": "Keys or words",
    spellcheck: "false",
    autocomplete: "one-time-code",
  });
  let pause: number | undefined;
  let waiting = false;

  function submit(): void {
    clearTimeout(pause);
    if (!waiting) return;
    waiting = false;
    send(stepOf(typed.value.trim()));
    typed.value = "";
  }

  function press(key: string): void {
    stopSpeaking();
    clearTimeout(pause);
    typed.value += key;
    if (key === "#") submit();
    else pause = setTimeout(submit, INTERDIGIT_MS);
  }

  const keys = [..."123456789*0#"].map((key, place) =>
    button({ "aria-label": key, tabindex: -1 }, () => press(key), key, html("small", {}, LETTERS[place])),
  );
  const record = button({}, () => send("record:3s"), "Record 3 seconds");
  const answers = html(
    "div",
    { class: "answers" },
    form(
      { class: "row" },
      submit,
      on(typed, { input: () => clearTimeout(pause) }),
      html("button", { class: "primary" }, "Send"),
    ),
    html("div", { class: "keys" }, keys),
  );
  const outcomes = html(
    "div",
    { class: "outcomes", role: "group", "aria-label": "How the transfer ends" },
    Object.entries(OUTCOMES).map(([outcome, words]) => button({}, () => send(`transfer:${outcome}`), words)),
  );
  const silence = button({}, () => send("silence"), "Stay silent");
  const hangUp = button({ class: "danger" }, () => send("hangup"), "Hang up");
  const element = html(
    "div",
    { class: "keypad" },
    answers,
    outcomes,
    html("div", { class: "row" }, silence, record, hangUp),
  );

  return {
    element,
    show({ status, secure }) {
      waiting = status === "input" || status === "record";
      if (status === "ended") {
        clearTimeout(pause);
        typed.value = "";
      }
      answers.hidden = silence.hidden = status === "transfer";
      outcomes.hidden = status !== "transfer";
      record.hidden = status !== "record";
      typed.type = secure ? "password" : "text";
      typed.placeholder = secure ? "Secure input" : "Type keys, or words to say";
      // The keyboard follows the call, unless it is busy elsewhere on the page.
      const { activeElement: active } = document;
      if (active === document.body || !active?.checkVisibility() || element.contains(active))
        (status === "transfer" ? outcomes.querySelector("button") : typed)?.focus();
    },
  };
}
