// What loggers are told. Events ride in call records and queue messages, so these types are a stored format.
import type { DataType } from "../graph.ts";
import type { BackendOutcome, EndHow, EndResult } from "./session-api.ts";

/** `javaApiError` keeps CVP's name for an error in a component's code. */
export type ErrorType = "systemError" | "javaApiError" | "xmlApiError" | "vxmlError";

export type EventBody =
  | { type: "start"; parameters: readonly (readonly [name: string, value: string])[] }
  | { type: "uid"; uid: number }
  | { type: "end"; how: EndHow; result: EndResult; durationSeconds: number }
  | { type: "elementEnter" }
  /** `backend`: the element began code that reaches a backend, and this is how that ended. */
  | { type: "elementExit"; exit: string; backend?: BackendOutcome }
  | { type: "elementFlag" | "hotlink" | "hotevent"; name: string }
  /** `words`: what an `audio_group` said, where that is not the fixed text of its first version in the flow. */
  | { type: "defaultInteraction"; action: string; value: string; words?: string }
  | { type: "elementData"; name: string; value: string; dataType: DataType }
  | { type: "custom"; name: string; value: string }
  | { type: "warning"; message: string; backend?: BackendOutcome }
  /** One HTTP request and its answer, without secrets or the call's token. */
  | { type: "request"; parameters: readonly (readonly [name: string, value: string])[]; page: string }
  | {
      type: ErrorType;
      message: string;
      stack?: string;
      /** The VoiceXML event, for a `vxmlError`. */
      event?: string;
      /** What was running, when it was no element. */
      during?: "start" | "end";
      /** An event handler took it, so the flow went on by that exit. */
      handled?: boolean;
    };

/** One thing that happened in a call, as a logger receives it. */
export type CallEvent = EventBody & {
  /** Its place in the call, from 1. */
  number: number;
  /** Epoch milliseconds. */
  at: number;
  element?: string;
};

/** An operation on a whole application, such as a deployment or a suspension, as a logger receives it. */
export interface AdminEvent {
  /** When it began, in epoch milliseconds. */
  at: number;
  /** `unload`: a replaced or released version's last call is over. */
  operation: "deploy" | "update" | "suspend" | "resume" | "limit" | "release" | "unload" | "close" | "reopen";
  result: "success" | "success_with_error" | "failure";
  version: string;
  errors: readonly string[];
}

export type EventType = CallEvent["type"];

/** A call event that reports an error. */
export type ErrorEvent = Extract<CallEvent, { type: ErrorType }>;

export const ERROR_TYPES: readonly ErrorType[] = ["systemError", "javaApiError", "xmlApiError", "vxmlError"];

export const isError = (event: CallEvent): event is ErrorEvent =>
  ERROR_TYPES.includes(event.type as ErrorType);
