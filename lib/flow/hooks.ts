// Code that runs around a call or a deployed version, rather than at a node.
import type { Action } from "../vxml/page.ts";
import type {
  AppContext,
  AppHook,
  Awaitable,
  CallEndAction,
  CallStartAction,
  FinalPage,
  HoteventComponent,
  Named,
} from "./component.ts";
import type { BackgroundStartCall, Context, EndCall, StartCall } from "./session-api.ts";

type Code<Given, Result = unknown> = (context: Given) => Awaitable<Result>;

/** Runs before the first element. */
export const callStart = (run: Code<Context<StartCall>>, about: Named = {}): CallStartAction => ({
  role: "callStart",
  ...about,
  run,
});

/** Runs in the worker while the flow begins. What it sets reaches the call at a later turn. */
export const backgroundCallStart = (
  run: Code<Context<BackgroundStartCall>>,
  about: Named = {},
): CallStartAction => ({
  ...callStart(run, about),
  background: true,
});

/** Runs once in the worker, however the call ends. */
export const callEnd = (run: Code<Context<EndCall>>, about: Named = {}): CallEndAction => ({
  role: "callEnd",
  ...about,
  async run(context) {
    await run(context);
    return undefined;
  },
});

/** An end action that may give the last page when the caller or the application hangs up. The gateway waits for it. */
export const callEndWithPage = (
  run: Code<Context<EndCall>, FinalPage | undefined>,
  about: Named = {},
): CallEndAction => ({
  role: "callEnd",
  ...about,
  finalPage: true,
  run,
});

/** Runs once for each deployed version, before it takes a call. */
export const appStart = (
  run: Code<AppContext>,
  about: Named & { cancelsDeploy?: boolean } = {},
): AppHook<"appStart"> => ({
  role: "appStart",
  ...about,
  run,
});

/** Runs once for a replaced or removed version, when its last call is over. */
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
