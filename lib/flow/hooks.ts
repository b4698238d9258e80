// Code that runs around a call, rather than at a node.
import type { Action } from "../vxml/page.ts";
import type { Awaitable, CallEndAction, CallStartAction, HoteventComponent, Named } from "./component.ts";
import type { Context, EndCall, StartCall } from "./session-api.ts";

type Code<Given> = (context: Given) => Awaitable<unknown>;

/** Runs before the first element. */
export const callStart = (run: Code<Context<StartCall>>, about: Named = {}): CallStartAction => ({
  role: "callStart",
  ...about,
  run,
});

/** Runs once in the worker, however the call ends. */
export const callEnd = (run: Code<Context<EndCall>>, about: Named = {}): CallEndAction => ({
  role: "callEnd",
  ...about,
  run,
});

/** Catches VoiceXML events, named with spaces between them, on every page. The actions run in the browser. */
export const hotevent = (
  events: string,
  actions: readonly Action[] = [],
  about: Named = {},
): HoteventComponent => ({
  role: "hotevent",
  ...about,
  events: events.split(" ").filter(Boolean),
  actions,
});
