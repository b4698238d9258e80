// What an element does in place of running: it takes its data and its way out from the log.
import type { PageResult } from "../../core/flow/components/component.ts";
import type { ElementCall } from "../../core/flow/components/session-api.ts";
import type { ElementNode, Flow, Handler } from "../../core/flow/graph.ts";
import type { Term } from "../../core/flow/text.ts";
import * as vxml from "../../core/vxml/build.ts";
import type { Action, Dialog } from "../../core/vxml/page.ts";
import { HOTEVENT, HOTLINK } from "../../core/vxml/protocol.ts";
import { withJsonCommas } from "../../cvp/logs/json-commas.ts";
import {
  asLogged,
  browserError,
  MASK,
  type RecordedVisit,
  type Recording,
} from "../../cvp/logs/recording.ts";
import type { Playback, PlayedVisit } from "./playback.ts";
import { UNKNOWN } from "./unknown.ts";

/** A page that waits once for the caller, whatever they then do. */
export const LISTEN: Dialog = vxml.dialog(
  vxml.field({
    name: "line",
    builtIn: { type: "digits" },
    modes: ["dtmf"],
    catches: [vxml.on("noinput", vxml.answer())],
    filled: [vxml.answer()],
  }),
);

/** The name as the flow spells it, of one that the log shows. */
const spelled = (logged: string, names: readonly string[]): string =>
  names.find((name) => asLogged(name) === asLogged(logged)) ?? logged;

/** Marks as unknown the session variables, of those that the flow reads, which are not set. */
export function hideSession(call: Pick<ElementCall, "session">, reads: readonly Term[]): void {
  for (const term of reads) {
    if (term.term === "session" && call.session.get(term.name) === undefined)
      call.session.set(term.name, UNKNOWN);
  }
}

/** Cisco's elements write only variables that their settings name, as `name` or `name=query`. */
export const namedInSettings = ({ config }: ElementNode): Set<string> =>
  new Set(
    Object.values(config.settings)
      .flat()
      .flatMap((text) => (typeof text === "string" ? (text.split("=")[0] ?? "").trim() : [])),
  );

/** Sets what the element logged. What else it may have set, and the flow reads, becomes unknown. */
export function takeData(
  call: ElementCall,
  node: ElementNode,
  visit: PlayedVisit,
  reads: readonly Term[],
): void {
  const { settings } = node.config;
  const named = namedInSettings(node);
  for (const term of reads) {
    if (term.term === "element" && term.element === node.name) {
      if (call.elementData(node.name, term.variable) === undefined)
        call.setData(term.variable, UNKNOWN, { log: false });
    } else if (term.term === "local" && (Object.hasOwn(settings, term.name) || named.has(term.name))) {
      call.local.set(term.name, UNKNOWN);
    } else if (term.term === "session" && named.has(term.name)) {
      if (!Object.hasOwn(settings, "Parameter")) call.session.delete(term.name);
      hideSession(call, [term]);
    }
  }
  for (const { name, value } of visit.recorded.data)
    call.setData(name, value.includes(MASK) ? UNKNOWN : withJsonCommas(value), { log: false });
}

export const HANG_UP = /^(?:connection|telephone)\.disconnect(?:\.hangup)?$/;

/** The event handler by which a visit was left. Call Studio's hotevents are handlers of the whole flow. */
export const handlerTaken = (
  flow: Flow,
  node: ElementNode,
  { exit, hotevent }: RecordedVisit,
): Handler | undefined =>
  [...(node.config.handlers ?? []), ...(Object.hasOwn(node.exits, exit) ? [] : flow.handlers)].find(
    (handler) => handler.on === "event" && asLogged(handler.exit) === asLogged(hotevent ?? exit),
  );

const doing = (...actions: Action[]): Dialog => vxml.dialog(vxml.block(...actions));

const report = (variable: string, name: string): Dialog =>
  doing(vxml.assign(variable, vxml.literal(name)), vxml.answer());

/** The page that cuts a visit short as the browser or the caller did. Nothing if neither did. */
export function interruption(
  flow: Flow,
  recording: Recording,
  node: ElementNode,
  visit: RecordedVisit,
): Dialog | undefined {
  const { hotevent, hotlink, exit, error } = visit;
  const [event] = handlerTaken(flow, node, visit)?.names ?? [];
  if (event !== undefined && HANG_UP.test(event)) return LISTEN;
  const raised =
    browserError(visit) ??
    (event === undefined ? undefined : { event: event === "*" ? "error" : event, message: "" });
  if (raised) return doing(vxml.raise(raised.event, vxml.literal(raised.message)));
  if (hotevent !== undefined)
    return report(
      HOTEVENT,
      spelled(
        hotevent,
        flow.hotevents.map(({ name }) => name),
      ),
    );
  if (hotlink !== undefined) {
    const local = node.config.hotlinks?.find(({ name }) => asLogged(name) === asLogged(hotlink));
    return report(
      HOTLINK,
      local
        ? `local:${local.name}`
        : `global:${spelled(
            hotlink,
            flow.hotlinks.map(({ name }) => name),
          )}`,
    );
  }
  const lineClosed = visit === recording.visits.at(-1) || recording.how === "hangup";
  return exit === "" && error === undefined && lineClosed ? LISTEN : undefined;
}

/** Leaves by the logged exit, or fails as the element did, so that the flow's own handlers decide what follows. */
export function takeExit(
  call: ElementCall,
  { recording }: Playback,
  node: ElementNode,
  visit: RecordedVisit,
): PageResult {
  const exit = spelled(visit.exit, Object.keys(node.exits));
  if (visit.exit !== "" && (visit.error === undefined || Object.hasOwn(node.exits, exit))) {
    if (recording.result === "invalidated" && visit === recording.visits.at(-1)) call.invalidate();
    return { exit };
  }
  const message = visit.error || "the log shows that it failed";
  const name = /[\w.]*(?:Exception|Error)\b/.exec(message)?.[0];
  throw Object.assign(new Error(message), { name: name?.split(".").at(-1) ?? "Error", code: name });
}
