// What passes between the engine and the Java runtime in `jvm/`. During a deployment either side may be the older, so
// fields are only ever added.
import type { Role } from "../../core/flow/components/component.ts";
import type { SayType } from "../../core/flow/components/say-type.ts";
import type { Ending } from "../../core/flow/components/session-api.ts";
import type { AppSettings, DataType, Flow } from "../../core/flow/graph.ts";
import type { Json } from "../../core/flow/json.ts";
import type { Action } from "../../core/vxml/page.ts";

/** The file beside an application's `flow.json` that holds its `JavaManifest`. */
export const JAVA_MANIFEST = "java.json";

/** What a build learnt of one component class. */
export interface JavaClass {
  roles: readonly Role[];
  /** Its code, or code that it calls, can reach a system outside. */
  backend?: boolean;
  /** Its code, or code that it calls, can use the user API. */
  users?: boolean;
  description?: string;
  /** Absent if the class declares none. */
  exits?: readonly string[];
  /** Of a voice element. */
  audioGroups?: readonly string[];
  /** A Say It Smart plugin's type and formats. */
  say?: Partial<Pick<SayType, "name" | "formats" | "filesets">>;
  /** What a hotevent does. */
  actions?: readonly Action[];
  /** A call end class that calls `setCustomVxmlResponse`. */
  finalPage?: boolean;
}

export interface JavaManifest {
  application: string;
  /**
   * The hash of a folder. Its `classpath/` has jars and class folders, which load in the order of their names, its `files/` has
   * the application's own files, and its `common/` those of all applications.
   */
  code: string;
  /** The flow's start classes that are Java. Each JVM runs them before its first component. */
  startClasses: Flow["onAppStart"];
  classes: Readonly<Record<string, JavaClass>>;
  /** Its jars hold Rhino, and its Set Value scripts may need it. */
  rhino?: boolean;
}

export interface CallSnapshot {
  sessionId: string;
  ani: string;
  areaCode: string;
  exchange: string;
  dnis: string;
  uui: string;
  iidigits: string;
  source?: string;
  uid?: number;
  startedAt: number;
  element?: string;
  settings: Omit<AppSettings, "root" | "errorAudio" | "suspendedAudio">;
  /** As on CVP, the running element is the last in the first list, and has no exit in the second. */
  elementHistory: readonly string[];
  exitHistory: readonly string[];
  flags: readonly string[];
  /** As stored: plain JSON, or a `JavaValue`. */
  session: Readonly<Record<string, Json>>;
  /** The variables of the running flow or subflow. */
  locals?: Readonly<Record<string, Json>>;
  elementData: Readonly<Record<string, Readonly<Record<string, { value: string; type: DataType }>>>>;
  ending?: Ending;
}

export interface Answer {
  /** The question, exactly as the runtime wrote it. */
  question: string;
  value?: Json;
  error?: string;
}

export interface JavaRequest extends Omit<JavaManifest, "classes"> {
  /** One of the names in Roles.java. */
  role: string;
  className?: string;
  /** What only this role is given. */
  input?: object;
  call?: CallSnapshot;
  /** Texts to mask in whatever the component prints. */
  secrets?: readonly string[];
  /** Variables that the java function's own environment lacks, such as secrets that have been read. */
  env?: Readonly<Record<string, string>>;
  now: number;
  timeZone: string;
  timeoutMs: number;
  /** Takes the network away from the JVM for good. */
  offline?: boolean;
  /** To the questions that earlier runs of this component asked, in order. */
  answers?: readonly Answer[];
}

/** A kind from `changes.ts`, and its arguments. */
export type Change = readonly [kind: string, ...values: Json[]];

export interface JavaFailure {
  /** The exception's class. */
  name: string;
  ancestors: readonly string[];
  message: string;
  stack: string;
}

export interface JavaReply {
  result?: unknown;
  session?: { set: Readonly<Record<string, Json>>; removed: readonly string[] };
  changes?: readonly Change[];
  error?: JavaFailure;
  /** JSON of a `kind` from `questions.ts` and its `argument`. The component is to be run again with the answer. */
  question?: string;
  /** How many of the answers that it was given still fitted its questions. */
  answersUsed?: number;
  /** The JVM cannot be trusted with another request, and is ending. */
  spent?: boolean;
  /** Offline, the component tried to make a connection. */
  refusedConnection?: boolean;
  /** Offline, the session data and the element data that the component read and had not set itself. */
  reads?: readonly (readonly [name: string, variable?: string])[];
}
