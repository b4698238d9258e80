// What can be done while the call is stopped: choose an exit, change data, and go on.
import type { PhoneView, Resumption, Value } from "../protocol.ts";
import { breakable, button, type Child, form, html } from "./dom.ts";

type Shown = NonNullable<PhoneView["pause"]>;

const HEADINGS: Record<Shown["reason"], string> = {
  breakpoint: "Breakpoint",
  step: "Next element",
  absent: "Cannot run here",
  failed: "Failed",
  start: "Did not run",
};

interface DataEditor {
  element: HTMLElement;
  /** The values that were changed or added. Throws if one that was JSON no longer is. */
  changes(): Record<string, Value>;
}

function dataEditor(title: string, values: Readonly<Record<string, Value>>): DataEditor {
  const rows: { name: HTMLInputElement; value: HTMLInputElement; was: Value }[] = [];
  const list = html("div", { class: "values" });
  const add = (key: string | undefined, was: Value): HTMLInputElement => {
    const text = typeof was === "string" ? was : JSON.stringify(was);
    const name = html("input", {
      value: key,
      readonly: key !== undefined,
      tabindex: key !== undefined && -1,
      title: key,
      placeholder: "Name",
      "aria-label": "Name",
    });
    const value = html("input", {
      value: text,
      placeholder: "Value",
      "aria-label": key ?? "Value",
      spellcheck: "false",
    });
    rows.push({ name, value, was });
    list.append(name, value);
    return name;
  };
  for (const [key, was] of Object.entries(values)) add(key, was);
  const more = button(
    { class: "link", "aria-label": `Add ${title.toLowerCase()}` },
    () => add(undefined, "").focus(),
    "Add",
  );
  const read = ({ name, value, was }: (typeof rows)[number]): [string, Value] => {
    try {
      return [name.value, typeof was === "string" ? value.value : JSON.parse(value.value)];
    } catch {
      throw new Error(
        `${name.value} holds JSON, and ${value.value || "nothing"} is none; put text in double quotes`,
      );
    }
  };
  return {
    element: html("section", {}, html("header", {}, html("h3", {}, title), more), list),
    changes() {
      const changed = rows.filter(
        ({ name, value }) => value.value !== value.defaultValue || name.value !== name.defaultValue,
      );
      if (changed.some(({ name }) => name.value === "")) throw new Error("a value needs a name");
      return Object.fromEntries(changed.map(read));
    },
  };
}

export function pausePanel(
  { reason, name, message, exits, data: wanted, session }: Shown,
  resume: (resumption: Resumption) => Promise<void>,
  hangUp: () => unknown,
): HTMLElement {
  const standsIn = reason === "absent" || reason === "failed";
  const choices = exits.map((value, place) =>
    html("input", { type: "radio", name: "exit", value, checked: place === 0 }),
  );
  const sessionData = dataEditor("Session data", session);
  const elementData = dataEditor("Element data", Object.fromEntries(wanted.map((key) => [key, ""])));
  const go = async (action: Resumption["action"]): Promise<void> => {
    const standIn = standsIn && (action === "continue" || action === "step");
    await resume({
      action,
      session: sessionData.changes(),
      ...(standIn && {
        exit: choices.find(({ checked }) => checked)?.value,
        data: elementData.changes() as Record<string, string>,
      }),
    });
  };
  const exitChoice: Child = exits.length > 0 && [
    html("h3", {}, "Leave by"),
    html(
      "div",
      { class: "exits", role: "radiogroup", "aria-label": "Exit" },
      choices.map((choice) => html("label", {}, choice, choice.value)),
    ),
  ];
  return form(
    { class: `pause ${reason}`, "aria-label": "Stopped call" },
    () => go("continue"),
    html(
      "header",
      {},
      html("h2", {}, breakable(name)),
      html("span", { class: `pill ${reason === "failed" ? "error" : "warning"}` }, HEADINGS[reason]),
    ),
    html(
      "div",
      { class: "scroll" },
      message && html("p", { class: "hint" }, breakable(message)),
      exitChoice && html("section", {}, exitChoice),
      standsIn && elementData.element,
      sessionData.element,
    ),
    reason === "failed" &&
      html(
        "div",
        { class: "row" },
        button({}, () => go("retry"), "Try again"),
        button({}, () => go("fail"), "Let it fail"),
      ),
    html(
      "div",
      { class: "row" },
      html("button", { class: "primary" }, "Continue"),
      button({ title: "Stop again before the next element" }, () => go("step"), "Step"),
      button({ class: "danger" }, hangUp, "Hang up"),
    ),
  );
}
