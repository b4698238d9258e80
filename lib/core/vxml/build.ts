// Shorthands for the page model, exported as `vxml`.
import type {
  Action,
  Block,
  Branch,
  Catch,
  Choice,
  Dialog,
  Expression,
  Field,
  FormItem,
  Grammar,
  Initial,
  InputMode,
  PlatformObject,
  Prompt,
  Recorder,
  Sound,
  Subdialog,
  Transfer,
} from "./page.ts";

/**
 * Writes text as an ECMAScript string literal. All but printable ASCII is escaped, so that every browser reads it
 * alike.
 */
export function literal(text: string): Expression {
  const escaped = text
    .replace(/[\\']/g, "\\$&")
    .replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  return `'${escaped}'`;
}

/** Writes milliseconds as a VoiceXML time, such as `5s` or `500ms`. */
export const time = (ms: number): string => (ms % 1000 === 0 ? `${ms / 1000}s` : `${Math.round(ms)}ms`);

/** A dialog of one form. */
export const dialog = (...items: FormItem[]): Dialog => ({ forms: [{ id: "start", items }] });

type Parts<Item> = Omit<Item, "kind">;

/** Makes a form item that runs actions and waits for nothing. */
export const block = (...actions: Action[]): Block => ({ kind: "block", actions });
/** Makes a form item that asks the caller for input. */
export const field = (parts: Parts<Field>): Field => ({ kind: "field", ...parts });
/** Makes the open question of a mixed-initiative form. */
export const initial = (parts: Parts<Initial>): Initial => ({ kind: "initial", ...parts });
/** Makes a form item that runs another page and waits for it to return. */
export const subdialog = (parts: Parts<Subdialog>): Subdialog => ({ kind: "subdialog", ...parts });
/** Makes a form item that records the caller. */
export const record = (parts: Parts<Recorder>): Recorder => ({ kind: "record", ...parts });
/** Makes a form item that transfers the call. */
export const transfer = (parts: Parts<Transfer>): Transfer => ({ kind: "transfer", ...parts });
/** Makes a form item that calls a feature of the gateway, with `<object>`. */
export const object = (parts: Parts<PlatformObject>): PlatformObject => ({ kind: "object", ...parts });

/** Makes a prompt from text and other sounds. */
export const prompt = (...sounds: Sound[]): Prompt => ({ sounds });
/** Makes a sound from an audio file, with sounds to play if the file is missing. */
export const file = (src: string, ...fallback: Sound[]): Sound => ({ kind: "file", src, fallback });
/** Makes a silence of this many milliseconds. */
export const pause = (ms: number): Sound => ({ kind: "pause", ms });
/** Makes a sound that speaks the value of an expression. */
export const value = (expr: Expression): Sound => ({ kind: "value", expr });

/** Makes an inline grammar from a list of phrases or key sequences. */
export const choices = (mode: InputMode, ...inputs: (string | Choice)[]): Grammar => ({
  kind: "choices",
  mode,
  choices: inputs.map((input) => (typeof input === "string" ? { input } : input)),
});

/** A handler for one or more events, named with spaces between them. */
export const on = (events: string, ...actions: Action[]): Catch => ({
  events: events.split(" ").filter(Boolean),
  actions,
});

/** Makes an action that plays a prompt. */
export const play = (what: Prompt | string): Action => ({
  kind: "play",
  prompt: typeof what === "string" ? prompt(what) : what,
});
/** Makes an action that declares a variable. */
export const declare = (name: string, expr?: Expression): Action => ({ kind: "declare", name, expr });
/** Makes an action that sets a declared variable. */
export const assign = (name: string, expr: Expression): Action => ({ kind: "assign", name, expr });
/** Makes an action that clears variables, so that their form items are asked again. */
export const clear = (...names: string[]): Action => ({ kind: "clear", names });
/** Makes an action that runs other actions if a condition holds. */
export const when = (cond: Expression, actions: readonly Action[], otherwise?: readonly Action[]): Action =>
  firstOf([{ cond, actions }], otherwise);
/** Makes an action that runs the first branch whose condition holds. */
export const firstOf = (branches: readonly Branch[], otherwise?: readonly Action[]): Action => ({
  kind: "if",
  branches,
  otherwise,
});
/** Makes an action that goes to another form of the page. */
export const goto = (form: string): Action => ({ kind: "goto", next: `#${form}` });
/** Makes an action that goes to another item of the form. */
export const gotoItem = (item: string): Action => ({ kind: "gotoItem", item });
/** Makes an action that throws a VoiceXML event. */
export const raise = (event: string, message?: Expression): Action => ({ kind: "throw", event, message });
/** Makes an action that writes to the gateway's own log. */
export const log = (expr: Expression, label?: string): Action => ({ kind: "log", expr, label });
/** Makes an action that runs ECMAScript in the browser. */
export const script = (source: string): Action => ({ kind: "script", source });
/** An action for a handler, which throws the caught event again. */
export const rethrow: Action = { kind: "rethrow" };
/** An action for a handler, which has the question's prompts played again. */
export const reprompt: Action = { kind: "reprompt" };
/** An action that hangs up on the caller. */
export const disconnect: Action = { kind: "disconnect" };
/** An action that ends the browser's session. */
export const exit: Action = { kind: "exit" };

/** Makes an action that adds an interaction, with the value of an expression, to the activity log. */
export const interaction = (action: string, expr: Expression): Action => ({
  kind: "interaction",
  action,
  value: expr,
});

/** Sends values to the element's `answer`, where they arrive as text. */
export const answer = (values: Readonly<Record<string, Expression>> = {}): Action => ({
  kind: "answer",
  values,
});

/** Sets values aside for whichever request comes next, a hang-up included. */
export const keep = (values: Readonly<Record<string, Expression>>): Action => ({
  kind: "answer",
  values,
  send: false,
});
