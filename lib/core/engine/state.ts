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
  /** A dynamic configuration, worked out once on entry. */
  config?: ElementConfig;
  /** The class that data named on entry. It stays, whatever becomes of that data. */
  className?: string;
  /** The exit to take when the page answers. */
  exit?: string;
  work?: Work;
  /** How its backend code ended. */
  backend?: BackendOutcome;
  subdialogRoot?: Readonly<Record<string, string>>;
}

/** A write of element data that its event alone would not let a logger undo. */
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
  /** The deployment of flow and code that it began on. */
  version?: string;
  /** The hash of that flow and code, by which any function finds them. Calls of the first release have none. */
  archive?: string;
  telephony: Telephony;
  /** The visit that invoked this one as a subdialog, at which of its turns, and how many such visits are waiting. */
  parent?: { id: string; depth: number; turn?: number };
  /** It was transferred from a subdialog, so it runs as one. */
  inSubdialog?: boolean;
  /** Its last page returned an error event, so whatever invoked it still has the caller. */
  returnedFailure?: boolean;
  /** Pages in a row that played only audio files and asked nothing, and when the first was made. */
  audioRounds?: { count: number; since: number };
  /** Names the record by which a repeat of its first request is known. */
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
  /** Since the browser last had to listen: elements run, and those of them that spoke. */
  unheard: { steps: number; speakers: string[] };
  /** The flow is going round playing audio without asking anything. */
  holding: boolean;
  /** Errors since the caller last answered. */
  errors: number;
  /** The flow has not begun: the application is starting or has all the calls that it may. */
  waiting?: boolean;
  /** It holds a slot under its application's cap. */
  capped?: boolean;
  /** The numbered slot that it holds instead, if the first release of format 1 let it in. */
  slot?: number;
  /** A background start action whose result has not arrived. */
  background?: Work;
  /** The last page has the caller hear all prompts before the next element runs. */
  playingOut?: boolean;
  backendRuns?: BackendRun[];
  leftWork?: LeftWork[];
  /** The worker has had code of this call, so the store may hold results. */
  offloaded?: boolean;
  /** How long the last page's own properties let the browser wait for the next. */
  fetchTimeout?: string;
  ending?: Ending;
  /** The end action has run and the end is logged. */
  finished?: boolean;
  eventCount: number;
  /** Events that have not left for the loggers. */
  events: CallEvent[];
  /** For as long as the events around them are here. */
  dataChanges?: DataChange[];
}

export type Arrival = Pick<
  CallState,
  "id" | "application" | "flowHash" | "telephony" | "source" | "session" | "parent"
> &
  Partial<Pick<CallState, "archive" | "sessionId" | "secrets" | "startId" | "inSubdialog">>;

/** What the session ids of one phone call's visits have in common. */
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
