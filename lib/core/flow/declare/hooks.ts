// Code that runs around a call or a deployment, rather than at a node.
import type { Action } from "../../vxml/page.ts";
import type {
  AppHook,
  Awaitable,
  CallEndAction,
  CallStartAction,
  HoteventComponent,
  Named,
} from "../components/component.ts";
import type { AppContext, BackgroundCall, Context, EndCall, StartCall } from "../components/session-api.ts";
import type { Remote } from "./remote.ts";

type Code<Given> = (context: Given) => Awaitable<unknown>;

/** Declares code that runs before a call's first element. */
export const callStart = (run: Code<Context<StartCall>>, about: Named = {}): CallStartAction => ({
  role: "callStart",
  ...about,
  run,
});

export interface BackgroundStart {
  readonly background: CallStartAction | Remote;
}

/** A call start action that runs in the worker while the flow begins. Its data arrives on a later turn. */
export const inBackground = (
  start: Code<Context<BackgroundCall>> | CallStartAction | Remote,
): BackgroundStart => ({ background: typeof start === "function" ? callStart(start) : start });

/**
 * Declares code that runs once in the worker, however the call ends. With `finalPage`, the browser waits briefly
 * for a page from it.
 */
export const callEnd = (
  run: Code<Context<EndCall>>,
  about: Named & Pick<CallEndAction, "finalPage"> = {},
): CallEndAction => ({ role: "callEnd", ...about, run });

/** Declares a hook that runs once for each deployed version, before its first call. */
export const appStart = (run: Code<AppContext>, about: Named = {}): AppHook<"appStart"> => ({
  role: "appStart",
  ...about,
  run,
});

/** Declares a hook that runs once for a replaced or released version, when its last call is over. */
export const appEnd = (run: Code<AppContext>, about: Named = {}): AppHook<"appEnd"> => ({
  role: "appEnd",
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
