// Prompts and executable content: the parts of a page that no gateway changes.
import { literal, time } from "./build.ts";
import type { Action, Catch, Prompt, Sound } from "./page.ts";
import { LOG_ENTRY, SUBMIT_FORM } from "./protocol.ts";
import { address, checked, type NameKind } from "./syntax.ts";
import { element, type XmlContent, type XmlElement } from "./xml.ts";

export const nameList = (kind: NameKind, names: readonly string[] | undefined): string | undefined =>
  names?.length ? names.map((name) => checked(kind, name)).join(" ") : undefined;

function writeSound(sound: Sound): XmlContent {
  if (typeof sound === "string") return sound;
  switch (sound.kind) {
    case "file":
      return element("audio", { src: address(sound.src) }, writeSounds(sound.fallback));
    case "pause":
      return element("break", { time: time(sound.ms) });
    case "value":
      return element("value", { expr: sound.expr });
    case "recording":
      return element("audio", { expr: sound.expr });
    case "ssml":
      return element(checked("form", sound.tag), sound.attributes, writeSounds(sound.children));
  }
}

/** Neighbouring texts are separate items, and must not run into one word. */
const writeSounds = (sounds: readonly Sound[] = []): XmlContent[] =>
  sounds.map((sound, index) =>
    typeof sound === "string" && typeof sounds[index - 1] === "string" ? ` ${sound}` : writeSound(sound),
  );

export function writePrompt({ sounds, bargeIn, count, cond, language }: Prompt): XmlElement {
  const attributes = { bargein: bargeIn, count, cond, "xml:lang": language && checked("language", language) };
  return element("prompt", attributes, writeSounds(sounds));
}

/** A browser refuses a whole page for one empty `<script>`. */
export const writeScript = (source: string): XmlElement[] =>
  source.trim() ? [element("script", {}, [source])] : [];

const LOGGING = `${LOG_ENTRY}(`;

const logEntry = (action: string, value: string): XmlElement =>
  element("script", {}, [`${LOGGING}${literal(action)},${value});`]);

const isLogEntry = (written: XmlElement | undefined): written is XmlElement =>
  written?.tag === "script" && String(written.children[0]).startsWith(LOGGING);

function writeAction(action: Action): XmlElement | XmlElement[] {
  switch (action.kind) {
    case "play": {
      const { group, sounds } = action.prompt;
      return [
        ...(group === undefined ? [] : [logEntry("audio_group", literal(group))]),
        ...(sounds.length === 0 ? [] : [writePrompt({ ...action.prompt, count: undefined })]),
      ];
    }
    case "declare":
      return element("var", { name: checked("variable", action.name), expr: action.expr });
    case "assign":
      return element("assign", { name: checked("reference", action.name), expr: action.expr });
    case "clear":
      return element("clear", { namelist: nameList("reference", action.names) });
    case "if": {
      const [first, ...others] = action.branches;
      const otherwise = writeActions(action.otherwise ?? []);
      if (!first) return otherwise;
      return element("if", { cond: first.cond }, [
        ...writeActions(first.actions),
        ...others.flatMap(({ cond, actions }) => [element("elseif", { cond }), ...writeActions(actions)]),
        ...(otherwise.length > 0 ? [element("else"), ...otherwise] : []),
      ]);
    }
    case "goto":
      return element("goto", { next: address(action.next) });
    case "gotoItem":
      return element("goto", { nextitem: checked("variable", action.item) });
    case "submit":
      return element("submit", {
        next: address(action.next),
        method: action.method ?? "post",
        enctype: action.multipart ? "multipart/form-data" : undefined,
        namelist: nameList("reference", action.names),
      });
    case "throw":
      return element("throw", { event: checked("event", action.event), messageexpr: action.message });
    case "rethrow":
      return element("throw", { eventexpr: "_event", messageexpr: "_message" });
    case "return":
      if (action.event && action.names?.length) throw new Error("a return takes names or an event, not both");
      return element("return", {
        namelist: nameList("reference", action.names),
        event: action.event && checked("event", action.event),
      });
    case "exit":
    case "disconnect":
    case "reprompt":
      return element(action.kind);
    case "log":
      return element("log", { label: action.label, expr: action.expr });
    case "script":
      return writeScript(action.source);
    case "interaction":
      return logEntry(action.action, action.value);
    case "answer":
      return [
        ...Object.entries(action.values).map(([name, expr]) =>
          element("assign", { name: `document.${checked("variable", name)}`, expr }),
        ),
        ...(action.send === false ? [] : [element("goto", { next: `#${SUBMIT_FORM}` })]),
      ];
    default:
      throw new Error(`${JSON.stringify(action)} is not an action`);
  }
}

/** Neighbouring entries of the interaction log share one script, which keeps a page small. */
export function writeActions(actions: readonly Action[]): XmlElement[] {
  const written: XmlElement[] = [];
  for (const next of actions.flatMap(writeAction)) {
    const last = written.at(-1);
    if (isLogEntry(last) && isLogEntry(next))
      written[written.length - 1] = element("script", {}, [[...last.children, ...next.children].join("")]);
    else written.push(next);
  }
  return written;
}

export const writeCatch = ({ events, count, cond, actions }: Catch): XmlElement =>
  element("catch", { event: nameList("event", events), count, cond }, writeActions(actions));
