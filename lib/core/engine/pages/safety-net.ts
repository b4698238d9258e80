// The handlers that every page carries. Each notes what happened and goes to the one form that submits.
import { caughtBy } from "../../flow/hotevents.ts";
import * as vxml from "../../vxml/build.ts";
import type { Action, Catch, Form, Prompt } from "../../vxml/page.ts";
import {
  ACTION,
  CAUGHT_EVENT,
  ERROR,
  HOTEVENT,
  HOTLINK,
  HOTLINK_EVENT,
  SUBMIT_FORM,
} from "../../vxml/protocol.ts";
import type { Call } from "../call.ts";
import { FAILURE_EVENTS, isSubdialog } from "../failures/failure-events.ts";
import { handlersInReach } from "../failures/handlers.ts";
import { adapterOf } from "./browser.ts";
import { soundsOf } from "./prompts.ts";

export const REPROMPTED = "noinput nomatch help cancel maxspeechtimeout";
export const RESENDS = "audium_resends";
const MAX_RESENDS = 2;

const SEND = vxml.goto(SUBMIT_FORM);

export const resetResends: Action = vxml.assign(RESENDS, "0");

export const errorPrompt = (call: Call): Prompt => ({
  sounds: soundsOf(call, call.settings.errorAudio),
  bargeIn: false,
});

export const setAction = (action: string): Action => vxml.assign(ACTION, `'${action}'`);

/** Leaves a subdialog whose server does not answer. If `<return>` throws, the action prevents a second try. */
export const returnUnavailable: readonly Action[] = [
  setAction("return"),
  { kind: "return", event: FAILURE_EVENTS.unavailable },
];

/** Resends a request that got no page. That is safe, because the server runs a turn once however often it is asked. */
export const resending = (actions: readonly Action[], only = ""): Catch => ({
  events: ["error.badfetch"],
  cond: `${only}${RESENDS}<${MAX_RESENDS}`,
  actions: [vxml.assign(RESENDS, `${RESENDS}+1`), ...actions],
});

/**
 * On the first failure the page reports it to the server. On the second it plays the error message and gives up. On
 * the third it exits, so it cannot loop.
 */
function onFailure(call: Call): Action[] {
  return [
    vxml.firstOf(
      [
        { cond: `!${ACTION}`, actions: [setAction("error")] },
        { cond: `${ACTION}=='error'`, actions: [setAction("abandon"), vxml.play(errorPrompt(call))] },
        ...(isSubdialog(call) ? [{ cond: `${ACTION}=='abandon'`, actions: returnUnavailable }] : []),
      ],
      [vxml.exit],
    ),
    vxml.assign(ERROR, CAUGHT_EVENT),
    SEND,
  ];
}

function hoteventCatches({ flow, registry }: Call): Catch[] {
  return flow.hotevents.flatMap((hotevent): Catch[] => {
    const { name, component, target } = hotevent;
    const events = caughtBy(hotevent, registry);
    const { actions = [] } = registry.find("hotevent", component) ?? {};
    if (!events) return [];
    if (!target) return [{ events, actions: [...actions, vxml.reprompt] }];
    // It is reported once, or a hotevent for error.badfetch would submit to a dead server for ever.
    const report = [vxml.assign(HOTEVENT, vxml.literal(name)), SEND];
    return [{ events, cond: `!${HOTEVENT}`, actions: [...actions, ...report] }];
  });
}

export function safetyNet(call: Call, hasHotlinks: boolean): Catch[] {
  const { disconnectEvents } = adapterOf(call);
  const handled = handlersInReach(call).flatMap(({ handler }) =>
    handler.on === "event" ? handler.names : [],
  );
  const named = [...new Set(handled)].filter((name) => name !== "*");
  const failure = onFailure(call);
  return [
    {
      events: disconnectEvents,
      actions: [vxml.assign(ACTION, "/\\.transfer/.test(_event)?'transfer':'hangup'"), SEND],
    },
    ...(hasHotlinks ? [vxml.on(HOTLINK_EVENT, vxml.assign(HOTLINK, "_message"), SEND)] : []),
    ...(named.length > 0 ? [{ events: named, actions: failure }] : []),
    ...hoteventCatches(call),
    vxml.on(REPROMPTED, vxml.reprompt),
    { events: [], actions: failure },
  ];
}

/** The report of a failure is not resent, because the next step of `onFailure` handles its loss. */
export const submitForm = (submit: Action): Form => ({
  id: SUBMIT_FORM,
  items: [vxml.block(submit)],
  catches: [resending([SEND], `!/error|abandon/.test(${ACTION})&&`)],
});
