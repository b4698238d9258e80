// From what the VFCs built to the page model: the few things that only the engine knows are filled in here.
import type { Call } from "../../../core/engine/call.ts";
import { substituterOf } from "../../../core/engine/pages/prompts.ts";
import type { AudioGroup, Markup, Speech } from "../../../core/flow/audio.ts";
import { mapValues, own } from "../../../core/flow/record.ts";
import type { Action, Dialog, FormItem, Link, Prompt, Sound } from "../../../core/vxml/page.ts";
import { SUBMIT_FORM } from "../../../core/vxml/protocol.ts";
import { parseSsml } from "../../xml/audio.ts";
import { readGroup } from "./config.ts";
import type { ConfiguredPrompt } from "./protocol.ts";
import { answerOf, serverQuery } from "./submits.ts";

/** Fields that hold ECMAScript. */
const SCRIPTED = new Set(["expr", "cond", "source"]);
/** Fields whose keys are the class's own words, or that are not yet part of the page model. */
const OPAQUE = new Set(["properties", "parameters", "configured", "values"]);

/** CVP keeps these in its root document. Our pages keep them themselves, and mostly have no root. */
const withoutRoot = (script: string): string =>
  script
    .replaceAll("application.getElapsedTime(", "(function(start){return new Date().getTime()-start;})(")
    .replace(/\bapplication\.(?=audium_)/g, "document.");

function soundOf(piece: Speech): Sound {
  if (typeof piece === "string") return piece;
  const { tag, attributes, children } = piece as Markup;
  return { kind: "ssml", tag, attributes: mapValues(attributes, String), children: children.map(soundOf) };
}

const withMarkup = (sounds: readonly Sound[] = []): Sound[] =>
  sounds.flatMap((sound) => {
    if (typeof sound === "string") return parseSsml(sound)?.map(soundOf) ?? sound;
    return sound.kind === "file" ? { ...sound, fallback: withMarkup(sound.fallback) } : sound;
  });

function configuredPrompt(call: Call, { configured, values, ...prompt }: ConfiguredPrompt): Prompt {
  const fill = (_key: string, value: unknown): unknown =>
    typeof value === "string" ? value.replace(/\{[^{}\n]+\}/g, (tag) => own(values, tag) ?? tag) : value;
  const read = readGroup(configured);
  const filled: AudioGroup = JSON.parse(JSON.stringify(read), fill);
  // The class has chosen the version, and an item's own object holds no tags.
  const items = filled.items.map((item, index) =>
    "value" in item ? { ...item, value: Object(read.items[index]).value } : item,
  );
  const audio = [{ ...filled, items, language: undefined }];
  const [{ sounds = [] } = {}] = substituterOf(call).prompts({ settings: {}, audio }, filled.name);
  return { ...prompt, sounds };
}

class PageReader {
  uploads = false;
  readonly #call: Call | undefined;

  constructor(call: Call | undefined) {
    this.#call = call;
  }

  read(value: unknown, key = ""): unknown {
    if (typeof value === "string") return SCRIPTED.has(key) || key === "name" ? withoutRoot(value) : value;
    if (typeof value !== "object" || value === null || OPAQUE.has(key)) return value;
    if (Array.isArray(value)) return value.map((item) => this.read(item, key));
    const part = Object.fromEntries(
      Object.entries(value).map(([name, item]) => [name, this.read(item, name)]),
    );
    if (key === "prompt" || key === "prompts") return this.#prompt(part as never);
    if (key === "links") return this.#link(part as Link);
    if (key === "items") return this.#item(part as never);
    return "kind" in part ? this.#action(part as Action) : part;
  }

  #prompt(prompt: Prompt | ConfiguredPrompt): Prompt {
    if ("sounds" in prompt) return { ...prompt, sounds: withMarkup(prompt.sounds) };
    return configuredPrompt(this.#call as Call, prompt);
  }

  #link(link: Link): Link {
    return "next" in link && serverQuery(link.next) === "" ? { ...link, next: `#${SUBMIT_FORM}` } : link;
  }

  #item(item: FormItem): FormItem {
    const query = item.kind === "subdialog" && serverQuery(item.src);
    return query ? { ...item, src: `Server?${query}` } : item;
  }

  #action(action: Action): Action {
    // CVP's root document takes this event for a hang-up.
    if (action.kind === "throw" && action.event === "com.audium.disconnect")
      return { ...action, event: "connection.disconnect.hangup" };
    if (action.kind !== "submit" && action.kind !== "goto") return action;
    const query = serverQuery(action.next);
    if (query === undefined) return action;
    if (action.kind === "goto") return answerOf(query);
    this.uploads ||= action.multipart === true;
    return answerOf(query, action.names);
  }
}

/** As on CVP, the browser begins at the form named `start`. */
export function readDialog(call: Call, built: Dialog): Dialog {
  const reader = new PageReader(call);
  const dialog = reader.read(built) as Dialog;
  const forms = dialog.forms.toSorted(
    (first, second) => Number(second.id === "start") - Number(first.id === "start"),
  );
  return { ...dialog, forms, uploads: reader.uploads };
}

/** For a hotevent, which has no call and so no configured audio. */
export const readActions = (built: readonly Action[]): Action[] =>
  new PageReader(undefined).read(built) as Action[];
