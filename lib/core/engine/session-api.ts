// The Session API. One object serves every kind of component; their types say which parts each may use.
import { verifyCallSettings } from "../flow/call-settings.ts";
import type { CallInfo, Data, ElementCall, EndCall, StartCall } from "../flow/components/session-api.ts";
import { plainValue, storedValue } from "../flow/java-value.ts";
import { type Json, storable } from "../flow/json.ts";
import { mapValues, own, put } from "../flow/record.ts";
import { fieldAt, nameOfVariable, type Readable, termOfVariable } from "../flow/variable.ts";
import { checked } from "../vxml/syntax.ts";
import type { Call } from "./call.ts";
import { adapterOf } from "./pages/browser.ts";
import { standalonePage } from "./pages/last-pages.ts";
import { partsOfNumber, substitute, visitsOf } from "./terms.ts";

export type SessionApi = ElementCall & StartCall & EndCall;

const ENGINE_CALL = Symbol.for("offhook.call");

/** The engine's call for a Session API object. The Java bridge needs more of the call than components see. */
export const engineCallOf = (api: CallInfo): Call => Reflect.get(api, ENGINE_CALL);

/** @param signal once aborted, writes are refused: a component that ran out of time must not change the call. */
export function sessionApi(call: Call, signal?: AbortSignal): SessionApi {
  const { state, services } = call;
  const element = state.running?.name ?? "";
  const writing =
    <Args extends unknown[]>(write: (...args: Args) => unknown) =>
    (...args: Args): void => {
      if (!signal?.aborted) write(...args);
    };
  const refuseInBackground = (what: string): void => {
    if (call.inBackground) throw new Error(`a start action in the background cannot change ${what}`);
  };
  const data = (scope: string, values: Record<string, Json>): Data => ({
    get: <Value extends Json>(name: string) =>
      structuredClone(call.read(plainValue(own(values, name)))) as Value | undefined,
    all: () => structuredClone(call.read(mapValues(values, plainValue))),
    set: writing((name, value) => put(values, name, storedValue(storable(`${scope} "${name}"`, value)))),
    delete: writing((name) => delete values[name]),
  });
  const session = data("session data", state.session);
  const { ani, dnis, uui, iidigits } = state.telephony;
  const { areaCode, exchange } = partsOfNumber(ani);
  // Nothing is spread into this object, which would make it several times slower to build.
  const api: SessionApi = {
    sessionId: state.sessionId,
    application: state.application,
    ani,
    dnis,
    uui,
    iidigits,
    areaCode,
    exchange,
    source: state.source,
    startedAt: new Date(state.startedAt),
    element,
    ending: state.ending as EndCall["ending"],
    get uid() {
      return state.uid;
    },
    get settings() {
      return structuredClone(call.settings);
    },
    get history() {
      return structuredClone(state.history);
    },
    get backendRuns() {
      return structuredClone(state.backendRuns ?? []);
    },
    get flags() {
      return [...state.flags];
    },
    session,
    get<Value>(variable: Readable<Value>) {
      const { name, path } = termOfVariable(variable);
      return structuredClone(call.read(fieldAt(plainValue(own(state.session, name)), path))) as
        | Value
        | undefined;
    },
    set: (variable, value) => session.set(nameOfVariable(variable), value as Json),
    local: data("local variable", call.frame.locals),
    applicationData: services.applicationData,
    globalData: services.globalData,
    get users() {
      return call.users;
    },
    now: () => new Date(services.now()),
    visits: (name, exit) => visitsOf(call, name, exit),
    elementData: (name, variable = "value") => call.read(call.datumOf(name, variable)?.value),
    allElementData: () =>
      structuredClone(
        call.read(Object.fromEntries(Object.values(state.elementData).flatMap(Object.entries))),
      ),
    substitute: (text) => substitute(call, text),
    log: writing((name, value) => call.emit({ type: "custom", name, value: String(value) })),
    warn: writing((message) => call.emit({ type: "warning", message })),
    setData: writing((name, value, options) => call.setData(element, name, value, options)),
    clearData: writing(() => call.clearData(element)),
    flag: writing(() => call.flag(element)),
    invalidate: writing(() => {
      call.invalidated = true;
    }),
    keepSecret: writing((text) => call.keepSecret(text)),
    setFinalPage: writing((page) => {
      call.finalPage = typeof page === "string" ? page : standalonePage(page, adapterOf(call));
    }),
    change: writing((settings) => {
      verifyCallSettings(settings);
      Object.assign(state.changes, storable("the settings", settings));
    }),
    setUid: writing((uid) => {
      if (!Number.isSafeInteger(uid)) throw new TypeError(`a user id is a whole number, not ${uid}`);
      state.uid = uid;
      call.emit({ type: "uid", uid });
    }),
    setGateway: writing((adapter) => {
      refuseInBackground("the gateway adapter");
      state.changes.gateway = call.registry.adapter(adapter).name;
    }),
    changeRoot: writing((change) => {
      refuseInBackground("the root document");
      const root = storable("the root content", change(structuredClone(call.settings.root)));
      for (const name of Object.keys(root.properties)) checked("property", name);
      for (const name of Object.keys(root.variables)) checked("variable", name);
      state.changes.root = root;
    }),
  };
  return Object.assign(api, { [ENGINE_CALL]: call });
}

const ABORTED = AbortSignal.abort();

/** The Session API with every write to the call refused. */
export const readOnlyApi = (call: Call): SessionApi => sessionApi(call, ABORTED);
