// The page model: VoiceXML as plain JSON. It stands where CVP has the Voice Foundation Classes.

/** ECMAScript that the browser evaluates. Text goes in through `literal`, never by joining strings. */
export type Expression = string;

/** Whether input is keys or speech. */
export type InputMode = "dtmf" | "voice";

/** VoiceXML properties, by name. */
export type Properties = Readonly<Record<string, string>>;

/** Something to hear. A string is spoken as it stands. */
export type Sound =
  | string
  | { kind: "file"; src: string; fallback?: readonly Sound[] }
  | { kind: "pause"; ms: number }
  | { kind: "value"; expr: Expression }
  | { kind: "recording"; expr: Expression }
  | { kind: "ssml"; tag: string; attributes?: Properties; children?: readonly Sound[] };

/** Sounds that are played together, with the conditions under which they are. */
export interface Prompt {
  sounds: readonly Sound[];
  /** The audio group it came from. Playing it as an action adds `audio_group` to the interaction log. */
  group?: string;
  bargeIn?: boolean;
  count?: number;
  cond?: Expression;
  language?: string;
}

/** One alternative of an inline grammar. */
export interface Choice {
  /** A phrase, or keys such as `12#`. */
  input: string;
  /** What the field is filled with; the input itself if absent. */
  value?: string;
  weight?: number;
}

/** What a field or link listens for: a list of choices, or a grammar file. */
export type Grammar =
  | { kind: "choices"; mode: InputMode; choices: readonly Choice[]; slot?: string; language?: string }
  | { kind: "external"; src: string; mode?: InputMode; type?: string; weight?: number; language?: string };

/** A condition, and the actions to run if it holds. */
export interface Branch {
  cond: Expression;
  actions: readonly Action[];
}

/** One step of executable content, such as playing a prompt or setting a variable. */
export type Action =
  | { kind: "play"; prompt: Prompt }
  | { kind: "declare"; name: string; expr?: Expression }
  | { kind: "assign"; name: string; expr: Expression }
  | { kind: "clear"; names: readonly string[] }
  | { kind: "if"; branches: readonly Branch[]; otherwise?: readonly Action[] }
  | { kind: "goto"; next: string }
  | { kind: "gotoItem"; item: string }
  | { kind: "submit"; next: string; names: readonly string[]; method?: "get" | "post"; multipart?: boolean }
  | { kind: "throw"; event: string; message?: Expression }
  /** In a handler: passes the event on to the next handler whose condition holds. */
  | { kind: "rethrow" }
  | { kind: "return"; names?: readonly string[]; event?: string }
  | { kind: "exit" }
  | { kind: "disconnect" }
  | { kind: "reprompt" }
  | { kind: "log"; label?: string; expr: Expression }
  | { kind: "script"; source: string }
  /** Adds an entry to the interaction log. */
  | { kind: "interaction"; action: string; value: Expression }
  /** Sends values to the element that made the page. With `send: false` they wait for a later request. */
  | { kind: "answer"; values: Readonly<Record<string, Expression>>; send?: boolean };

/** A handler for VoiceXML events. */
export interface Catch {
  /** Event names or their prefixes. An empty list catches everything. */
  events: readonly string[];
  count?: number;
  cond?: Expression;
  actions: readonly Action[];
}

/** Grammars that lead to an address or throw an event when the caller matches them. */
export type Link = { grammars: readonly Grammar[] } & (
  | { next: string }
  | { event: string; message?: string }
);

export interface Variable {
  name: string;
  expr?: Expression;
}

/** ECMAScript for the browser, either inline or in a file. */
export type Script = { source: string } | { src: string };

interface Item {
  name: string;
  cond?: Expression;
  expr?: Expression;
  prompts?: readonly Prompt[];
  properties?: Properties;
  catches?: readonly Catch[];
}

interface InputItem extends Item {
  filled?: readonly Action[];
}

/** A form item that runs actions and waits for nothing. */
export interface Block {
  kind: "block";
  name?: string;
  cond?: Expression;
  actions: readonly Action[];
}

/** The types of input for which VoiceXML has built-in grammars. */
export type BuiltInType = "boolean" | "currency" | "date" | "digits" | "number" | "phone" | "time";

/** One `<option>` of a field: its key, its phrase and the value that it gives. */
export interface Option {
  dtmf?: string;
  phrase?: string;
  value: string;
}

/** A form item that asks the caller for input. */
export interface Field extends InputItem {
  kind: "field";
  builtIn?: { type: BuiltInType; parameters?: Readonly<Record<string, string | number>> };
  grammars?: readonly Grammar[];
  options?: readonly Option[];
  /** What to listen to; the gateway's default if absent. */
  modes?: readonly InputMode[];
  links?: readonly Link[];
  slot?: string;
  modal?: boolean;
}

/** The open question of a mixed-initiative form. */
export interface Initial extends Item {
  kind: "initial";
  links?: readonly Link[];
}

/** A form item that runs another page and waits for it to return. */
export interface Subdialog extends InputItem {
  kind: "subdialog";
  src: string;
  parameters?: Readonly<Record<string, Expression>>;
  /** Variables sent with the request for `src`. */
  names?: readonly string[];
  method?: "get" | "post";
}

/** A form item that records the caller. */
export interface Recorder extends InputItem {
  kind: "record";
  beep?: boolean;
  maxTimeMs?: number;
  finalSilenceMs?: number;
  endOnDtmf?: boolean;
  type?: string;
}

/** A form item that transfers the call. */
export interface Transfer extends InputItem {
  kind: "transfer";
  destination: string;
  bridge: boolean;
  connectTimeoutMs?: number;
  maxTimeMs?: number;
  audio?: string;
  aai?: string;
  /** Input that ends a bridged call from the caller's side. */
  grammars?: readonly Grammar[];
}

/** A form item that calls a feature of the gateway, with `<object>`. */
export interface PlatformObject extends InputItem {
  kind: "object";
  classId: string;
  data?: string;
  parameters?: Readonly<Record<string, Expression>>;
}

/** Any item of a form. */
export type FormItem = Block | Field | Initial | Subdialog | Recorder | Transfer | PlatformObject;

/** What a form and a page can both hold. */
export interface Scope {
  properties?: Properties;
  variables?: readonly Variable[];
  scripts?: readonly Script[];
  links?: readonly Link[];
  catches?: readonly Catch[];
}

/** A VoiceXML form: items that the browser visits in order until each is filled. */
export interface Form extends Scope {
  id: string;
  /** Grammars that fill several fields at once, for mixed initiative. */
  grammars?: readonly Grammar[];
  items: readonly FormItem[];
  filled?: readonly { mode?: "any" | "all"; names?: readonly string[]; actions: readonly Action[] }[];
}

/** A voice element's share of a page. The browser starts at the first form. */
export interface Dialog extends Scope {
  forms: readonly Form[];
  /** Set when an answer carries a recording. */
  uploads?: boolean;
}

/** A whole VoiceXML document, as a gateway adapter receives it. */
export interface Page extends Dialog {
  language?: string;
  encoding?: string;
  root?: string;
  /**
   * A script that runs before the page's variables are declared. It can declare many variables in fewer bytes than
   * `<var>`.
   */
  preamble?: string;
}
