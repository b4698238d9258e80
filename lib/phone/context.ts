import type { Line } from "./line.ts";
import type { Scope } from "./scope.ts";
import type { Web } from "./web.ts";
import { children, type Tag } from "./xml.ts";

/** What an execution context has of the call. */
export interface Call {
  readonly line: Line;
  readonly web: Web;
  readonly session: Scope;
  /** Something invoked this execution context, and a `<return>` leads back to it. */
  readonly isSubdialog: boolean;
}

/** A fetched page, with its application root and the dialog to run (none if the page has none). */
export interface Target {
  readonly page: Tag;
  readonly root: Tag | undefined;
  readonly dialog: Tag | undefined;
}

/** Where the interpreter stands. */
export interface Context extends Call {
  readonly page: Tag;
  readonly root: Tag | undefined;
  readonly application: Scope;
  readonly scope: Scope;
  /** The enclosing elements, innermost first: form item, dialog, page, root. */
  readonly within: readonly Tag[];
  readonly form?: FormControl;
}

/** What executable content may do to the form that runs it. */
export interface FormControl {
  inputNames(): string[];
  clear(names: string[] | undefined): void;
  reprompt(): void;
}

/** The shadow variables of a recognition. */
export interface Result {
  utterance: string;
  inputmode: string;
  confidence: number;
  interpretation: unknown;
}

/** Leaves the current dialog. */
export class Transition {
  readonly target: Target;
  /** Input that matched a grammar of the target form, and that fills its fields. */
  readonly result: Result | undefined;

  constructor(target: Target, result?: Result) {
    this.target = target;
    this.result = result;
  }
}

/** Moves to an item of the current form. */
export class ItemTransition {
  readonly name: string;

  constructor(name: string) {
    this.name = name;
  }
}

export function property({ within }: Context, name: string): string | undefined {
  return within
    .flatMap((tag) => children(tag, "property").reverse())
    .find(({ attributes }) => attributes.name === name)?.attributes.value;
}

/** An attribute that may be written out or computed by a sibling attribute. */
export function computed({ scope }: Context, tag: Tag, plain: string, expr: string): string | undefined {
  const expression = tag.attributes[expr];
  return tag.attributes[plain] ?? (expression === undefined ? undefined : scope.text(expression));
}
