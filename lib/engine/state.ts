// Everything about a call. It is stored between requests, so a change to these types is a change of format.
import type { CallEvent } from "../flow/events.ts";
import type { AppSettings, ElementConfig, Target } from "../flow/graph.ts";
import type { Json } from "../flow/json.ts";
import type { ElementDatum, Ending, Visit } from "../flow/session-api.ts";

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

export interface Running {
  name: string;
  scratch?: Json;
  /** A dynamic configuration, worked out once on entry. */
  config?: ElementConfig;
  /** The exit to take when the page answers. */
  exit?: string;
}

export interface CallState {
  format: typeof CALL_FORMAT;
  /** A hash of the token in the call's addresses. */
  id: string;
  sessionId: string;
  application: string;
  flowHash: string;
  telephony: Telephony;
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
  ending?: Ending;
  /** The end action has run and the end is logged. */
  finished?: boolean;
  eventCount: number;
  /** Events that have not left for the loggers. */
  events: CallEvent[];
}

export type Arrival = Pick<CallState, "id" | "application" | "flowHash" | "telephony" | "source" | "session">;

export function newCallState(arrival: Arrival, now: number): CallState {
  // CVP's shape, for the tools that parse its logs: address, start, counter, application.
  const counter = Buffer.from(arrival.id, "base64url").readUIntBE(0, 5);
  return {
    format: CALL_FORMAT,
    ...arrival,
    sessionId: `0.0.0.0.${now}.${counter}.${arrival.application}`,
    startedAt: now,
    pageAt: now,
    turn: 0,
    changes: {},
    elementData: {},
    frames: [{ flow: "", locals: {} }],
    history: [],
    visits: {},
    flags: [],
    secrets: [],
    unheard: { steps: 0, speakers: [] },
    holding: false,
    errors: 0,
    eventCount: 0,
    events: [],
  };
}
