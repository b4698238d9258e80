import { choicesOf } from "./choices.ts";
import { type Context, property } from "./context.ts";
import { languageAt } from "./grammar/builtin.ts";
import { isRecording } from "./recording.ts";
import { semantic } from "./signals.ts";
import type { Heard, Sound } from "./types.ts";
import { fold, required, resolve, type Tag, where } from "./xml.ts";

type Content = Tag["content"];

const BARE_PROMPT_CONTENT = ["audio", "value", "enumerate"];

/** Wraps each run of bare text, audio and values in the `<prompt>` that it stands for. */
export function withImplicitPrompts(parent: Tag, content: Content = parent.content): Tag[] {
  const tags: Tag[] = [];
  let run: Tag | undefined;
  for (const child of content) {
    if (typeof child !== "string" && !BARE_PROMPT_CONTENT.includes(child.name)) {
      run = undefined;
      tags.push(child);
    } else if (run) run.content.push(child);
    else if (typeof child !== "string" || child.trim()) {
      run = { ...parent, name: "prompt", attributes: {}, content: [child], parent };
      tags.push(run);
    }
  }
  return tags;
}

/** Gives a context for each turn of a `<foreach>`, over a copy of its array. */
export function* iterate(context: Context, tag: Tag): Generator<Context> {
  const { scope, line } = context;
  const [array, item] = [required(tag, "array"), required(tag, "item")];
  if (!scope.holds(`Array.isArray(${array})`)) throw semantic(`${array} is not an array in ${where(tag)}`);
  const copy = `__items${tag.line}${item}`;
  scope.declare(copy, `(${array}).slice()`);
  for (let index = 0; scope.holds(`${index} < ${copy}.length`); index++) {
    line.spend("steps");
    scope.declare(item, `${copy}[${index}]`);
    yield context;
  }
}

function enumerate(context: Context, tag: Tag): Sound[] {
  const choices = context.within[0] ? choicesOf(context.within[0]) : [];
  if (choices.length === 0) throw semantic(`${where(tag)} has no choices to list`);
  if (tag.content.every((child) => typeof child === "string" && !child.trim())) {
    return [` ${choices.map(({ phrase }) => phrase).join(", ")} `];
  }
  return choices.flatMap(({ phrase, dtmf }) => {
    const scope = context.scope.child();
    scope.set("_prompt", phrase);
    scope.set("_dtmf", dtmf);
    return [" ", ...render({ ...context, scope }, tag.content), " "];
  });
}

function addressOf(src: string, tag: Tag): string | undefined {
  try {
    return resolve(src, tag).href;
  } catch {
    // A file that cannot be fetched is no error: its fallback is played.
    return undefined;
  }
}

function audio(context: Context, tag: Tag): Sound[] {
  const source = tag.attributes.src ?? context.scope.value(required(tag, "expr"));
  if (source === undefined || source === null) return [];
  const fallback = render(context, tag.content);
  if (isRecording(source))
    return [{ src: `recording:${source.recordedMs / 1000}s`, url: source.source, fallback }];
  return [{ src: String(source), url: source === "" ? undefined : addressOf(String(source), tag), fallback }];
}

function render(context: Context, content: Content): Sound[] {
  return content.flatMap((child): Sound[] => {
    if (typeof child === "string") return [child];
    switch (child.name) {
      case "value":
        return [context.scope.text(required(child, "expr"))];
      case "audio":
        return audio(context, child);
      case "enumerate":
        return enumerate(context, child);
      case "foreach":
        return Array.from(iterate(context, child), (turn) => [
          " ",
          ...render(turn, child.content),
          " ",
        ]).flat();
      case "sub":
        return [required(child, "alias")];
      case "desc":
      case "metadata":
        return [];
      default:
        return [{ tag: child.name, attributes: child.attributes, content: render(context, child.content) }];
    }
  });
}

/** Speech, and audio files with the text of their fallbacks. */
function withoutMarkup(sounds: readonly Sound[]): (string | Required<Heard>)[] {
  return sounds.flatMap((sound) => {
    if (typeof sound === "string") return [sound];
    if ("tag" in sound) {
      const content = withoutMarkup(sound.content);
      return ["break", "p", "s"].includes(sound.tag) ? [" ", ...content, " "] : content;
    }
    const fallback = withoutMarkup(sound.fallback).map((s) => (typeof s === "string" ? s : ` ${s.text} `));
    return [{ src: sound.src, text: fold(fallback.join("")) }];
  });
}

export function playPrompt(context: Context, prompt: Tag): void {
  const { line } = context;
  const bargeIn = (prompt.attributes.bargein ?? property(context, "bargein"))?.trim() !== "false";
  const sounds = render(context, prompt.content);
  if (line.isHeard) line.options.onPrompt?.({ sounds, bargeIn, language: languageAt(prompt) });
  let speech = "";
  const speak = (): void => {
    if (speech.trim()) line.play({ text: fold(speech) }, bargeIn);
    speech = "";
  };
  for (const sound of withoutMarkup(sounds)) {
    if (typeof sound === "string") speech += sound;
    else {
      speak();
      line.play({ ...(sound.text && { text: sound.text }), ...(sound.src && { src: sound.src }) }, bargeIn);
    }
  }
  speak();
}

/** Plays the prompts of a form item that suit its `visit`th visit, and gives them. */
export function playItemPrompts(context: Context, item: Tag, visit: number): Tag[] {
  const count = ({ attributes }: Tag): number => Number(attributes.count ?? 1);
  const eligible = withImplicitPrompts(item).filter(
    (tag) => tag.name === "prompt" && context.scope.holds(tag.attributes.cond) && count(tag) <= visit,
  );
  const highest = Math.max(...eligible.map(count));
  const prompts = eligible.filter((prompt) => count(prompt) === highest);
  for (const prompt of prompts) playPrompt(context, prompt);
  return prompts;
}
