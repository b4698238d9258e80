// Reads what the console's page sends about a call. Each function throws for a body of any other shape.
import type { Breakpoint, Dial, Resumption } from "../protocol.ts";

const ACTIONS: readonly unknown[] = ["continue", "step", "retry", "fail"] satisfies Resumption["action"][];

const isText = (value: unknown): value is string => typeof value === "string";

const isRecord = (value: unknown): boolean =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export function breakpointsOf(given: unknown): Breakpoint[] {
  if (!Array.isArray(given) || !given.every((one) => isText(one?.application) && isText(one.element)))
    throw new Error("breakpoints are a list, each with an application and an element");
  return given;
}

export function dialOf(body: unknown): Dial {
  const { application, ani = "", dnis = "", parameters = {}, ...staging } = Object(body);
  if (!isRecord(parameters) || ![application, ani, dnis, ...Object.values(parameters)].every(isText))
    throw new Error("a call needs an application, and its numbers and parameters are text");
  const { at = "", gateway = "", standIns = [], offline = false, ask = false, breakpoints = [] } = staging;
  if (!Array.isArray(standIns) || ![at, gateway, ...standIns].every(isText))
    throw new Error("a call's time, gateway and stand-ins are text");
  if (typeof offline !== "boolean" || typeof ask !== "boolean")
    throw new Error("offline and ask are true or false");
  const call = { application, ani, dnis, parameters };
  return { ...call, at, gateway, standIns, offline, ask, breakpoints: breakpointsOf(breakpoints) };
}

export function resumptionOf(body: unknown): Resumption {
  const { action, exit, session = {}, data = {} } = Object(body);
  if (!ACTIONS.includes(action)) throw new Error(`a stopped call takes one of ${ACTIONS.join(", ")}`);
  if (!isRecord(session) || !isRecord(data) || ![exit ?? "", ...Object.values(data)].every(isText))
    throw new Error("session data is an object, and an exit and element data are text");
  return { action, exit: exit ?? undefined, session, data };
}
