// The flow graph: the JSON that TypeScript, Call Studio and deployed applications all compile to.
// It is stored by content hash, so a change to these types is a change of stored format.
import type { Properties } from "../vxml/page.ts";
import type { AudioGroup, AudioItem, StaticAudio } from "./audio.ts";
import type { Json } from "./json.ts";
import type { Rule } from "./rules.ts";
import type { Text } from "./text.ts";

export const FLOW_FORMAT = 1;

/** A class that substitution names during the call. A component registered under the `written` form stands for them all. */
export interface ClassFromData {
  className: Text;
  written?: string;
}

/** A component: by registered name, behind a URL that speaks the XML API, or named by the call's data. */
export type Source = string | { uri: Text } | ClassFromData;

export const isFromData = (source: Source): source is ClassFromData =>
  typeof source === "object" && "className" in source;

export interface ApplicationTransfer {
  to: "application";
  application: Text;
  /** Session data to take along. It arrives as `<this application>_<name>`. */
  session: readonly string[];
  /** Element data to take along. It arrives as `<element>_<variable>`. */
  elements: readonly { element: string; variable: string }[];
}

/** Where an exit leads. A string names an element of the same flow or subflow. */
export type Target = string | { to: "hangUp" } | ApplicationTransfer;

export type DataType = "string" | "int" | "float" | "boolean";

/** Data or a log line made as an element is entered or left. */
export type Entry =
  /** With `exits`, it is made only when the element leaves by one of them. */
  | { kind: "session" | "log"; name: string; value: Text; exits?: readonly string[] }
  | { kind: "element"; name: string; value: Text; type: DataType; log: boolean }
  | { kind: "warning"; value: Text };

/** An extra exit, taken on a VoiceXML event or on an error in the server. */
export interface Handler {
  exit: string;
  on: "event" | "error";
  /** Event prefixes, or error names and codes. `*` is any. */
  names: readonly string[];
}

export interface LinkGrammars {
  dtmf?: readonly string[];
  speech?: readonly string[];
  dtmfGrammar?: string;
  speechGrammar?: string;
}

/** Throws `event` if it has one. Otherwise it leaves the element by the exit of its own name. */
export interface LocalHotlink extends LinkGrammars {
  name: string;
  event?: string;
}

/** Parts that would be empty are left out, `settings` and `audio` excepted. */
export interface ElementConfig {
  settings: Readonly<Record<string, readonly Text[]>>;
  audio: readonly AudioGroup[];
  properties?: Readonly<Record<string, Text>>;
  before?: readonly Entry[];
  after?: readonly Entry[];
  handlers?: readonly Handler[];
  hotlinks?: readonly LocalHotlink[];
}

/** Where a node was written. For people only: no call depends on it. */
export interface Origin {
  file?: string;
  page?: string;
}

export type ElementKind = "voice" | "action" | "decision";

export type NodeBody =
  | {
      kind: ElementKind;
      component: Source;
      dynamic?: { source: Source; base: boolean };
      /** It runs in the worker while the caller hears this. */
      slow?: readonly AudioItem[];
      /** It runs only once the caller has heard the prompts before it. */
      afterPrompts?: true;
    }
  | { kind: "rules"; rules: readonly Rule[]; otherwise?: string }
  | { kind: "flag" }
  | { kind: "subflowCall"; subflow: string; arguments: Readonly<Record<string, Text>> }
  | { kind: "subflowStart"; parameters: readonly string[] }
  | { kind: "subflowReturn"; results: Readonly<Record<string, Text>> }
  /** Something a reader could not understand. Reaching it takes the error path. */
  | { kind: "unsupported"; what: string };

export type ElementNode = NodeBody & {
  name: string;
  config: ElementConfig;
  exits: Readonly<Record<string, Target>>;
  origin?: Origin;
};

export interface Graph {
  /** A subflow's start is its `subflowStart` node. */
  start: Target;
  elements: readonly ElementNode[];
}

/** Leads to a `target` in the main flow, or throws `event`. */
export interface Hotlink extends LocalHotlink {
  target?: Target;
  origin?: Origin;
}

export interface Hotevent {
  name: string;
  /** What it catches, if its component names no events itself. A Java class never does. */
  events?: readonly string[];
  component: string;
  target?: Target;
  origin?: Origin;
}

export interface LoggerInstance {
  name: string;
  component: string;
  /** A CVP application gives the text of the logger's configuration file. */
  config?: Json;
}

/** What CVP's `conf/global_config.xml` says for every application. Its components are named by class. */
export interface GlobalConfig {
  file: string;
  /** The on-error notification. */
  errorClass?: string;
  loggers: readonly LoggerInstance[];
}

/** What a component may change for the rest of one call. */
export interface CallSettings {
  maintainer?: string;
  language?: string;
  encoding?: string;
  /** The speech synthesiser's voice. */
  voice?: string;
  /** ISO 4217, for Say It Smart. */
  currency?: string;
  audioPath?: string;
  /** How long a call may go without a request before the sweeper ends it. */
  timeoutSeconds: number;
}

/** What every page of a call shares. Variables and scripts cost one request, for a root document. */
export interface RootContent {
  properties: Properties;
  /** Names, and ECMAScript for their first values. */
  variables: Readonly<Record<string, string>>;
  scripts: readonly string[];
}

export interface AppSettings extends CallSettings {
  gateway: string;
  /** It names no audio path, and was given that of its own audio folder. */
  audioPathIsImplied?: true;
  /** IANA name. A running flow has the stack's unless it names its own, and with neither it is the process's. */
  timeZone?: string;
  /** The user database, which applications may share. */
  users?: string;
  subdialog: boolean;
  errorAudio: StaticAudio;
  suspendedAudio: StaticAudio;
  initialHoldAudio?: string;
  mainHoldAudio?: string;
  root: RootContent;
}

export interface Flow {
  format: typeof FLOW_FORMAT;
  name: string;
  settings: AppSettings;
  main: Graph;
  subflows: Readonly<Record<string, Graph>>;
  hotlinks: readonly Hotlink[];
  hotevents: readonly Hotevent[];
  /** Handlers on the start of the call, which stand behind every element's own. */
  handlers: readonly (Handler & { target: Target })[];
  errorElement?: string;
  onCallStart?: { source: Source; background: boolean };
  onCallEnd?: Source;
  onAppStart: readonly { component: string; cancelsDeploy: boolean }[];
  onAppEnd: readonly string[];
  loggers: readonly LoggerInstance[];
  global?: GlobalConfig;
  origin?: Origin;
}

export const EMPTY_CONFIG: ElementConfig = { settings: {}, audio: [] };

export const DEFAULT_SETTINGS: AppSettings = {
  gateway: "voicexml-2.1",
  timeoutSeconds: 1800,
  subdialog: false,
  errorAudio: { kind: "static", speech: ["Sorry. There has been an error."] },
  suspendedAudio: { kind: "static", speech: ["Sorry, this service is closed for maintenance."] },
  root: { properties: {}, variables: {}, scripts: [] },
};

/** The loggers of an application that lists none. */
export const DEFAULT_LOGGERS: readonly LoggerInstance[] = ["ActivityLog", "ErrorLog", "AdminLog"].map(
  (name) => ({
    name,
    component: name,
  }),
);

const indexes = new WeakMap<Graph, Map<string, ElementNode>>();

export function elementNamed(graph: Graph, name: string): ElementNode | undefined {
  const index = indexes.get(graph) ?? new Map(graph.elements.map((node) => [node.name, node]));
  indexes.set(graph, index);
  return index.get(name);
}

/** The main flow, under the empty name, then each subflow. */
export const graphsOf = (flow: Flow): [name: string, graph: Graph][] => [
  ["", flow.main],
  ...Object.entries(flow.subflows),
];

export const nodesOf = (flow: Flow): ElementNode[] => graphsOf(flow).flatMap(([, { elements }]) => elements);
