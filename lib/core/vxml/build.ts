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

/** Text as an ECMAScript string. Only printable ASCII is left as it is, which every engine reads alike. */
export function literal(text: string): Expression {
  const escaped = text
    .replace(/[\\']/g, "\\$&")
    .replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  return `'${escaped}'`;
}

export const time = (ms: number): string => (ms % 1000 === 0 ? `${ms / 1000}s` : `${Math.round(ms)}ms`);

/** A dialog of one form. */
export const dialog = (...items: FormItem[]): Dialog => ({ forms: [{ id: "start", items }] });

type Parts<Item> = Omit<Item, "kind">;

export const block = (...actions: Action[]): Block => ({ kind: "block", actions });
export const field = (parts: Parts<Field>): Field => ({ kind: "field", ...parts });
export const initial = (parts: Parts<Initial>): Initial => ({ kind: "initial", ...parts });
export const subdialog = (parts: Parts<Subdialog>): Subdialog => ({ kind: "subdialog", ...parts });
export const record = (parts: Parts<Recorder>): Recorder => ({ kind: "record", ...parts });
export const transfer = (parts: Parts<Transfer>): Transfer => ({ kind: "transfer", ...parts });
export const object = (parts: Parts<PlatformObject>): PlatformObject => ({ kind: "object", ...parts });

export const prompt = (...sounds: Sound[]): Prompt => ({ sounds });
export const file = (src: string, ...fallback: Sound[]): Sound => ({ kind: "file", src, fallback });
export const pause = (ms: number): Sound => ({ kind: "pause", ms });
export const value = (expr: Expression): Sound => ({ kind: "value", expr });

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

export const play = (what: Prompt | string): Action => ({
  kind: "play",
  prompt: typeof what === "string" ? prompt(what) : what,
});
export const declare = (name: string, expr?: Expression): Action => ({ kind: "declare", name, expr });
export const assign = (name: string, expr: Expression): Action => ({ kind: "assign", name, expr });
export const clear = (...names: string[]): Action => ({ kind: "clear", names });
export const when = (cond: Expression, actions: readonly Action[], otherwise?: readonly Action[]): Action =>
  firstOf([{ cond, actions }], otherwise);
export const firstOf = (branches: readonly Branch[], otherwise?: readonly Action[]): Action => ({
  kind: "if",
  branches,
  otherwise,
});
export const goto = (form: string): Action => ({ kind: "goto", next: `#${form}` });
export const gotoItem = (item: string): Action => ({ kind: "gotoItem", item });
export const raise = (event: string, message?: Expression): Action => ({ kind: "throw", event, message });
export const log = (expr: Expression, label?: string): Action => ({ kind: "log", expr, label });
export const script = (source: string): Action => ({ kind: "script", source });
export const rethrow: Action = { kind: "rethrow" };
export const reprompt: Action = { kind: "reprompt" };
export const disconnect: Action = { kind: "disconnect" };
export const exit: Action = { kind: "exit" };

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
