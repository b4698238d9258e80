// How an element declares its settings and audio groups, and the types that follow from that.
import type { Prompt } from "../../vxml/page.ts";
import type { AudioInput } from "../audio.ts";
import type { Json } from "../json.ts";
import type { Text } from "../text.ts";

/** Setting names and what each must, or must not, be. All of them have to hold. */
export type Dependency = Readonly<
  Record<string, string | number | boolean | { not: string | number | boolean }>
>;

interface Described {
  label?: string;
  description?: string;
  /** Other names that a CVP application may give it by. */
  aliases?: readonly string[];
  /** A setting with no default is required unless it says this. */
  optional?: boolean;
  /** Active, and so required, only while one of these holds. */
  when?: readonly Dependency[];
}

interface Options<Default> extends Described {
  default?: Default;
  repeatable?: boolean;
  /** `false` refuses terms in the value. */
  substitution?: boolean;
}

interface Bounds {
  min?: number;
  max?: number;
}

interface AudioOptions extends Described {
  /** Has a version for each attempt. */
  counted?: boolean;
  /** The heading that it is listed under. */
  set?: string;
}

export type SettingType =
  "text" | "textField" | "boolean" | "integer" | "float" | "duration" | "choice" | "template" | "audio";

/** The declaration of one setting or audio group, as the functions of `setting` return it. */
export interface Setting<Value = unknown, Input = unknown, Needed extends boolean = boolean>
  extends Options<string | number | boolean>,
    Bounds,
    AudioOptions {
  type: SettingType;
  values?: readonly string[];
  /** For the compiler only. */
  readonly types?: { value: Value; input: Input; needed: Needed };
}

/** An element's declared settings, by name. */
export type Settings = Readonly<Record<string, Setting>>;

/** Text whose substituted values stand apart from it, to be bound rather than pasted into a script or a query. */
export type Template = readonly (
  | string
  | {
      value: Json | undefined;
      /** Of a number that Java stored, whose value is Java's text for it, such as `10.50`. */
      number?: number;
    }
)[];

type MayBeAbsent = { optional: true } | { when: unknown };
type Many = { repeatable: true } | { counted: true };

type Declared<Value, Input, Given> = Setting<
  Given extends Many ? readonly Value[] : Given extends MayBeAbsent ? Value | undefined : Value,
  Given extends { repeatable: true } ? Input | readonly Input[] : Input,
  Given extends MayBeAbsent | { default: unknown } ? false : true
>;

/** A term may stand wherever the setting allows substitution. */
type OrTerm<Input, Given> = Given extends { substitution: false } ? Input : Input | Exclude<Text, string>;

type Duration = `${number}s` | `${number}ms`;
type None = Record<never, never>;

const declare =
  <Value, Input, Extra = None>(type: SettingType) =>
  <const Given extends Options<Input> & Extra = None & Extra>(options?: Given) =>
    ({ type, ...options }) as Declared<Value, OrTerm<Input, Given>, Given>;

/** Declares the settings and audio groups of a configurable element, with one function for each type. */
export const setting = {
  text: declare<string, string>("text"),
  /** Text of several lines, kept with its surrounding blanks. */
  textField: declare<string, string>("textField"),
  boolean: declare<boolean, boolean>("boolean"),
  integer: declare<number, number, Bounds>("integer"),
  float: declare<number, number, Bounds>("float"),
  /** Read as milliseconds, as are its bounds. A bare number is taken for seconds. */
  duration: declare<number, Duration, Bounds>("duration"),
  /** Substituted each time it is read. */
  template: declare<Template, string>("template"),
  choice: <const Value extends string, const Given extends Options<NoInfer<Value>> = None>(
    values: readonly Value[],
    options?: Given,
  ) => ({ type: "choice", values, ...options }) as Declared<Value, OrTerm<Value, Given>, Given>,
  /** An audio group. Substituted each time it is read, so that it can speak of what was just captured. */
  audio: <const Given extends AudioOptions = None>(options?: Given) =>
    ({ type: "audio", ...options }) as Declared<Prompt, AudioInput, Given>,
};

type Types<One extends Setting> = NonNullable<One["types"]>;

/** The settings as the element reads them. */
export type SettingValues<All extends Settings> = { readonly [Name in keyof All]: Types<All[Name]>["value"] };

/** The settings as a flow gives them. */
export type SettingInputs<All extends Settings> = Plain<
  {
    [Name in keyof All as Types<All[Name]>["needed"] extends true ? Name : never]: Types<All[Name]>["input"];
  } & {
    [Name in keyof All as Types<All[Name]>["needed"] extends true ? never : Name]?: Types<All[Name]>["input"];
  }
>;

/** Makes the compiler show a type's members rather than how it was worked out. */
export type Plain<Type> = { [Key in keyof Type]: Type[Key] } & {};
