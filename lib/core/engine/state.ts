// Everything about a call. It is stored between requests, so a change to these types is a change of format.
import type { CallEvent } from "../flow/components/events.ts";
import type {
  BackendOutcome,
  BackendRun,
  ElementDatum,
  Ending,
  Visit,
} from "../flow/components/session-api.ts";
import type { AppSettings, ElementConfig, Target } from "../flow/graph.ts";
import type { Json } from "../flow/json.ts";

export const CALL_FORMAT = 1;

export interface Telephony {
  ani: string;
  dnis: string;
  uui: string;
  iidigits: string;
}

/** The main flow, under the empty name, or a subflow and the node that called it. */
export interface Frame {
  flow: string;
  caller?: string;
  locals: Record<string, Json>;
}

/** Code handed to the worker. */
export interface Work {
  /** The turn that handed it over. */
  turn: number;
  since: number;
}

/** A background start action, or a slow element. */
export type WorkKind = "start" | "element";

/** The work of a slow element that the flow left before the result came. */
export interface LeftWork {
  element: string;
  flow: string;
  step: string;
  work: Work;
}

export interface Running {
  name: string;
  scratch?: Json;
  /** A dynamic configuration, computed once on entry. */
  config?: ElementConfig;
  /** The class that was named by data on entry. It is kept because that data may change. */
  className?: string;
  /** The exit to take when the page answers. */
  exit?: string;
  work?: Work;
  /** How the element's backend code ended. */
  backend?: BackendOutcome;
  subdialogRoot?: Readonly<Record<string, string>>;
}

/** A write of element data that cannot be undone from its event alone. */
export interface DataChange {
  /** The number of the first event that sees the new value. */
  from: number;
  flow: string;
  element: string;
  name: string;
  was?: ElementDatum;
}

export interface CallState {
  format: typeof CALL_FORMAT;
  /** A hash of the token in the call's addresses. */
  id: string;
  sessionId: string;
  application: string;
  flowHash: string;
  /** The version of the application that the call began on. */
  version?: string;
  /**
   * The hash of that version's flow and code, by which any function can load them. Absent in calls of the first
   * release.
   */
  archive?: string;
  telephony: Telephony;
  /**
   * The visit that invoked this one as a subdialog, its turn at that time, and how deeply the invocations are nested.
   */
  parent?: { id: string; depth: number; turn?: number };
  /** The call was transferred from a subdialog, so it runs as a subdialog too. */
  inSubdialog?: boolean;
  /** The call's last page returned an error event, so its invoker still has the caller. */
  returnedFailure?: boolean;
  /** Pages in a row that played only audio files and asked nothing, and when the first was made. */
  audioRounds?: { count: number; since: number };
  /** The key of the record that recognises a repeat of the call's first request. */
  startId?: string;
  source?: string;
  uid?: number;
  startedAt: number;
  /** When the last page was made. */
  pageAt: number;
  turn: number;
  changes: Partial<AppSettings>;
  session: Record<string, Json>;
  /** By flow, element and variable: names repeat across subflows. */
  elementData: Record<string, Record<string, Record<string, ElementDatum>>>;
  frames: Frame[];
  running?: Running;
  /** Where the flow goes on, while no element runs. */
  next?: Target;
  history: Visit[];
  /** By element: its visits, and how often it took each exit. */
  visits: Record<string, { count: number; exits: Record<string, number> }>;
  flags: string[];
  secrets: string[];
  /**
   * The loop guard: how many elements ran since the browser last waited for input, and which of them queued prompts.
   */
  unheard: { steps: number; speakers: string[] };
  /** The flow is in a loop that plays audio and asks nothing. */
  holding: boolean;
  /** Errors since the caller last answered. */
  errors: number;
  /** The flow has not begun, because the application is starting or is at its cap. */
  waiting?: boolean;
  /** The call holds a slot under its application's cap. */
  capped?: boolean;
  /** The call's numbered slot, if the first release admitted it under a cap. */
  slot?: number;
  /** A background start action whose result has not arrived. */
  background?: Work;
  /** The last page makes the browser play all its prompts before the next element runs. */
  playingOut?: boolean;
  backendRuns?: BackendRun[];
  leftWork?: LeftWork[];
  /** Code of this call was handed to the worker, so the store may hold results. */
  offloaded?: boolean;
  /** The `fetchtimeout` property of the last page, if it set one. */
  fetchTimeout?: string;
  ending?: Ending;
  /** The end action has run and the end is logged. */
  finished?: boolean;
  eventCount: number;
  /** Events that have not been sent to the loggers. */
  events: CallEvent[];
  /** Kept only while the events that they belong to are in `events`. */
  dataChanges?: DataChange[];
}

export type Arrival = Pick<
  CallState,
  "id" | "application" | "flowHash" | "telephony" | "source" | "session" | "parent"
> &
  Partial<Pick<CallState, "archive" | "sessionId" | "secrets" | "startId" | "inSubdialog">>;

/** The part of a session id that all visits of one phone call share. */
export const callIdOf = (sessionId: string): string => sessionId.split(".", 6).join(".");

export function newCallState(arrival: Arrival, now: number): CallState {
  // CVP's shape, for the tools that parse its logs: address, start, counter, application.
  const counter = Buffer.from(arrival.id, "base64url").readUIntBE(0, 5);
  return {
    format: CALL_FORMAT,
    ...arrival,
    sessionId: `${callIdOf(arrival.sessionId ?? `0.0.0.0.${now}.${counter}`)}.${arrival.application}`,
    startedAt: now,
    pageAt: now,
    turn: 0,
    changes: {},
    elementData: {},
    frames: [{ flow: "", locals: {} }],
    history: [],
    visits: {},
    flags: [],
    secrets: arrival.secrets ?? [],
    unheard: { steps: 0, speakers: [] },
    holding: false,
    errors: 0,
    eventCount: 0,
    events: [],
  };
}
