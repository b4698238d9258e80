// The dialler's fields that change the application or its world for one call.
import type { Dial } from "../protocol.ts";
import { field, fill, html, on } from "./dom.ts";
import { state, watch } from "./state.ts";

const clock = html("input", { type: "datetime-local" });
const gateway = html("select");
const offline = html("input", { type: "checkbox" });
const asks = html("input", { type: "checkbox", checked: true });
const standIns = html("textarea", {
  rows: 2,
  placeholder: "Element=exit, one on each line",
  spellcheck: "false",
});
const inBrief = html("small");

export const staged = (): Partial<Dial> => ({
  at: clock.value && new Date(clock.value).toISOString(),
  gateway: gateway.value,
  offline: offline.checked,
  ask: asks.checked,
  standIns: standIns.value.split("\n").flatMap((line) => line.trim() || []),
});

/** Staging that is folded away must not be forgotten. */
function summarise(): void {
  const parts = [
    clock.value.replace("T", " "),
    gateway.value,
    offline.checked && "offline",
    standIns.value.trim() && "stand-ins",
  ];
  fill(inBrief, parts.filter(Boolean).join(" · "));
}

export function stagingFields(): HTMLElement {
  watch(["view"], () => {
    const chosen = gateway.value;
    fill(
      gateway,
      html("option", { value: "" }, "Its own"),
      state.view?.gateways.map((name) => html("option", { selected: name === chosen }, name)),
    );
  });
  return on(
    html(
      "details",
      { class: "staging" },
      html("summary", {}, "Staging ", inBrief),
      html(
        "div",
        {},
        html("div", { class: "row" }, field("Clock, in your time zone", clock), field("Gateway", gateway)),
        field("Stand-ins", standIns),
        html("label", { class: "switch" }, offline, "Offline: reach no backend"),
        html("label", { class: "switch" }, asks, "Ask when code is absent or fails"),
      ),
    ),
    { input: summarise },
  );
}
