// The call as a Java component is shown it.
import type { Call } from "../../core/engine/call.ts";
import { engineCallOf, type SessionApi } from "../../core/engine/session-api.ts";
import { partsOfNumber } from "../../core/engine/terms.ts";
import type { CallInfo } from "../../core/flow/components/session-api.ts";
import { isJavaValue } from "../../core/flow/java-value.ts";
import type { Json } from "../../core/flow/json.ts";
import { mapValues } from "../../core/flow/record.ts";
import type { CallSnapshot, JavaRequest } from "./protocol.ts";

/** Java rebuilds its own objects from their classes and contents, so their JSON view need not travel. */
const forJava = (stored: Json): Json =>
  isJavaValue(stored) && stored["@java"] !== null ? { "@java": stored["@java"], text: stored.text } : stored;

function snapshotOf(call: Call): Omit<CallSnapshot, "sessionId" | "source"> {
  const { telephony, uid, startedAt, running, history, flags, session, elementData, ending } = call.state;
  const { root: _root, errorAudio: _error, suspendedAudio: _suspended, ...settings } = call.settings;
  const past = running ? history.slice(0, -1) : history;
  const elements = Object.values(elementData).flatMap(Object.keys);
  return {
    ...telephony,
    ...partsOfNumber(telephony.ani),
    uid,
    startedAt,
    element: running?.name,
    settings,
    elementHistory: history.map(({ element }) => element),
    exitHistory: past.map(({ exit }) => exit),
    flags,
    // Java may read any of this, so a page that it makes counts as made from any secret in it.
    session: mapValues(call.read(session), forJava),
    locals: call.read(call.frame.locals),
    elementData: call.read(Object.fromEntries(elements.map((name) => [name, call.dataOf(name) ?? {}]))),
    ending,
  };
}

/** The part of a request that comes from the call. The ids are read through `info`, as a replay gives the recorded ones. */
export function callDetails(
  info: CallInfo,
): Required<Pick<JavaRequest, "call" | "secrets">> & Partial<JavaRequest> {
  const call = engineCallOf(info as SessionApi);
  return {
    call: { ...snapshotOf(call), sessionId: info.sessionId, source: info.source },
    secrets: call.state.secrets,
    now: call.services.now(),
    timeZone: call.settings.timeZone,
  };
}
