// Every kind of code that a flow can name. Components are plain objects, told apart by `role`, because
// an application's bundle and the server each hold their own copy of this library.
import type { GatewayAdapter } from "../../vxml/adapter.ts";
import type { Action, Dialog, Prompt } from "../../vxml/page.ts";
import type { AudioItem } from "../audio.ts";
import type { RemoteProtocol } from "../declare/remote.ts";
import type { ElementConfig } from "../graph.ts";
import type { Json } from "../json.ts";
import type { ErrorNotification, Logger } from "./logger.ts";
import type { SayType } from "./say-type.ts";
import type { ScriptEngine } from "./script-engine.ts";
import type { AppContext, Context, ElementCall, EndCall, StartCall } from "./session-api.ts";
import type { Setting, Settings, SettingValues, Template } from "./setting.ts";

export type Awaitable<Value> = Value | Promise<Value>;

/** The names and description that any component may have. */
export interface Named {
  /** Lets calls in flight find the component after an update that renames its node. */
  name?: string;
  description?: string;
  /** The CVP class that it stands in for. */
  javaClass?: string;
  /** A skeleton whose code is still to be written. `check` reports it, and packaging refuses it. */
  unported?: boolean;
}

export interface ElementMetadata<All extends Settings = Settings> extends Named {
  label?: string;
  folder?: string;
  settings?: All;
  /** Set to take settings of any name as well, and to say what they mean. */
  otherSettings?: Pick<Setting, "description">;
  /** The element data that it makes, each with a description. */
  data?: Readonly<Record<string, string>>;
  /** Says what exits mean. */
  exitDescriptions?: Readonly<Record<string, string>>;
  /** Its exits are whichever the flow wires. */
  openExits?: boolean;
  /** It reaches a system outside, so prompts met on the way go to the caller first. */
  backend?: boolean;
  /** For an action or decision: it runs in the worker, while the caller hears this or the main hold audio. */
  slow?: true | readonly AudioItem[];
  /** For an action or decision: it runs only once the caller has heard the prompts before it. */
  afterPrompts?: true;
  /** Faults that no single setting shows. Runs at build time where no setting is substituted, and on entry. */
  validate?(settings: SettingValues<All>): string | undefined;
  /** Exits that cannot be taken with these settings, and so need no target. */
  unusedExits?(settings: SettingValues<All>): readonly string[];
  /** Exits that these settings name, beyond `exits`. */
  namedExits?(settings: SettingValues<All>): readonly string[];
  /** The keys and phrases that it lists for a call in this language, among which `check` looks for clashes. */
  inputs?(settings: SettingValues<All>, language: string | undefined): readonly ElementInput[];
}

/** A key sequence or phrase that an element listens for. `check` uses these to find clashes. */
export interface ElementInput {
  mode: "dtmf" | "voice";
  input: string;
  /** The exit or the value that it gives. */
  meaning: string;
}

/**
 * What an element's code is given: the call, an idempotency key, an abort signal, the environment and the
 * settings.
 */
export interface ElementContext<All extends Settings = Settings> extends Context<ElementCall> {
  readonly settings: SettingValues<All>;
  /** Settings that the element did not declare, in order, each substituted when called. */
  readonly otherSettings: readonly [name: string, read: () => Template][];
  /** Rhino, if the application has it. */
  readonly scriptEngine?: ScriptEngine;
}

/** What a voice element's `page` function is given. */
export interface VoiceContext<All extends Settings = Settings, State = Json> extends ElementContext<All> {
  /** Scratch data: it lasts from page to page, and is gone when the element exits. */
  readonly state: State;
}

/** A file that the browser sent with its answer, such as a recording. */
export interface Upload {
  type: string;
  bytes: Uint8Array;
}

/** What a voice element's `answer` function is given. */
export interface AnswerContext<All extends Settings = Settings, State = Json>
  extends VoiceContext<All, State> {
  /** What the page's `vxml.answer` sent. It comes from the browser, so check it. */
  readonly input: Readonly<Record<string, string | undefined>>;
  readonly uploads: Readonly<Record<string, Upload | undefined>>;
}

export interface Plays {
  /** Heard at the start of whatever page comes next, at no round trip. */
  play?: readonly (Prompt | undefined)[];
}

interface SubdialogRoot {
  /** Variables and their text, for the root document of a hand-written page that this one runs as a subdialog. */
  subdialogRoot?: Readonly<Record<string, string>>;
}

interface LastPage {
  /** Send the page although the element has invalidated the session. Nothing that it submits is read. */
  last?: boolean;
}

/** What a voice element's `page` function returns: a page, an exit, or both. */
export type PageResult<Exit extends string = string, State = Json> = Plays &
  (
    | { exit: Exit }
    /** With `exit`, the flow goes on as soon as the page answers. */
    | (Dialog & { exit?: Exit; state?: State } & SubdialogRoot & LastPage)
    /** Ends the visit and hands values to the page that invoked it. */
    | { returns: Readonly<Record<string, string>> }
  );

/** What a voice element's `answer` function returns: an exit, or new state with which to make another page. */
export type AnswerResult<Exit extends string = string, State = Json> = Plays &
  ({ exit: Exit } | { again: State });

export interface VoiceDefinition<All extends Settings = Settings, Exit extends string = string, State = Json>
  extends ElementMetadata<All> {
  exits: readonly Exit[];
  state?: State;
  page(context: VoiceContext<All, State>): Awaitable<PageResult<NoInfer<Exit>, NoInfer<State>>>;
  answer?(context: AnswerContext<All, State>): Awaitable<AnswerResult<NoInfer<Exit>, NoInfer<State>>>;
  /** The caller hung up on the element's page. `input` and `uploads` hold what `vxml.keep` had set aside. */
  hangUp?(context: AnswerContext<All, State>): Awaitable<unknown>;
}

export interface ActionDefinition<All extends Settings = Settings> extends ElementMetadata<All> {
  run(context: ElementContext<All>): Awaitable<unknown>;
}

export interface DecisionDefinition<All extends Settings = Settings, Exit extends string = string>
  extends ElementMetadata<All> {
  exits: readonly Exit[];
  decide(context: ElementContext<All>): Awaitable<NoInfer<Exit>>;
}

export type VoiceComponent = VoiceDefinition & { role: "voice" };
export type ActionComponent = ActionDefinition & { role: "action"; exits: readonly "done"[] };
export type DecisionComponent = DecisionDefinition & { role: "decision" };
export type ElementComponent = VoiceComponent | ActionComponent | DecisionComponent;

export interface ConfigContext extends Context<ElementCall> {
  /** The Java class of the element that is being configured, or else the name of its component. */
  readonly elementClass?: string;
  /** The designer's configuration, unless the flow says to start from nothing. */
  readonly base: ElementConfig | undefined;
}

export interface DynamicConfig extends Named {
  role: "config";
  backend?: boolean;
  configure(context: ConfigContext): Awaitable<ElementConfig>;
}

export interface CallStartAction extends Named {
  role: "callStart";
  run(context: Context<StartCall>): Awaitable<unknown>;
}

export interface CallEndAction extends Named {
  role: "callEnd";
  /** It may call `setFinalPage`. */
  finalPage?: boolean;
  run(context: Context<EndCall>): Awaitable<unknown>;
}

export interface AppHook<Kind extends "appStart" | "appEnd"> extends Named {
  role: Kind;
  run(context: AppContext): Awaitable<unknown>;
}

export interface HoteventComponent extends Named {
  role: "hotevent";
  events: readonly string[];
  actions: readonly Action[];
}

export type Component =
  | ElementComponent
  | DynamicConfig
  | CallStartAction
  | CallEndAction
  | AppHook<"appStart">
  | AppHook<"appEnd">
  | HoteventComponent
  | SayType
  | Logger
  | ErrorNotification
  | ScriptEngine
  | RemoteProtocol
  | GatewayAdapter;

export type Role = Component["role"];
export type ComponentOf<Wanted extends Role> = Extract<Component, { role: Wanted }>;

/** A component, or an element or node that carries one. */
export type Registrable = Component | { readonly component: Component };

export const componentOf = (entry: Registrable): Component =>
  "component" in entry ? entry.component : entry;
