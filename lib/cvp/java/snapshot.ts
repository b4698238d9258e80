// The call as a Java component is shown it.
import type { Call } from "../../core/engine/call.ts";
import { partsOfNumber } from "../../core/engine/terms.ts";
import { isJavaValue } from "../../core/flow/java-value.ts";
import type { Json } from "../../core/flow/json.ts";
import { mapValues } from "../../core/flow/record.ts";
import type { CallSnapshot } from "./protocol.ts";

/** Java rebuilds its own objects from their classes and contents, so their JSON view need not travel. */
const forJava = (stored: Json): Json =>
  isJavaValue(stored) && stored["@java"] !== null ? { "@java": stored["@java"], text: stored.text } : stored;

export function snapshotOf(call: Call): Omit<CallSnapshot, "sessionId" | "source"> {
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
