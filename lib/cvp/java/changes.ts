// Makes the changes that a Java component asked for, through the same Session API that TypeScript uses.
import { engineCallOf, type SessionApi } from "../../core/engine/session-api.ts";
import type { DataType } from "../../core/flow/graph.ts";
import type { Json } from "../../core/flow/json.ts";
import { own, put } from "../../core/flow/record.ts";
import type { Change, JavaReply } from "./protocol.ts";

/** By kind, as `Invocation.change` names it. Each takes the arguments that were given there. */
export type ChangeMakers = Readonly<Record<string, (api: SessionApi, ...values: never[]) => unknown>>;

function withEntry(entries: Readonly<Record<string, string>>, name: string, value: string | null) {
  const others = Object.entries(entries).filter(([key]) => key !== name);
  return Object.fromEntries(value === null ? others : [...others, [name, value]]);
}

const MAKERS: ChangeMakers = {
  log: (api, name: string, value: string) => api.log(name, value),
  warning: (api, message: string) => api.warn(message),
  elementData: (api, name: string, value: string, type: DataType, log: boolean) =>
    api.setData(name, value, { type, log }),
  removeElementData: (api, name: string) => delete engineCallOf(api).dataOf(api.element)?.[name],
  local: (api, name: string, value: Json) => api.local.set(name, value),
  flag: (api) => api.flag(),
  uid: (api, uid: number) => api.setUid(uid),
  invalidate: (api) => api.invalidate(),
  // Java writes a language as `es_MX` as often as `es-MX`.
  setting: (api, name: string, value: string | number) =>
    api.change({ [name]: name === "language" ? String(value).replaceAll("_", "-") : value }),
  gateway: (api, adapter: string) => api.setGateway(adapter),
  rootProperty: (api, name: string, value: string | null) =>
    api.changeRoot((root) => ({ ...root, properties: withEntry(root.properties, name, value) })),
  rootVariable: (api, name: string, expression: string | null) =>
    api.changeRoot((root) => ({ ...root, variables: withEntry(root.variables, name, expression) })),
  rootScript: (api, source: string) =>
    api.changeRoot((root) => ({ ...root, scripts: [...root.scripts, source] })),
};

async function make(api: SessionApi, [kind, ...values]: Change, extra: ChangeMakers): Promise<void> {
  const maker = own(extra, kind) ?? own(MAKERS, kind);
  if (!maker) throw new Error(`the Java runtime asked for a change of the unknown kind ${kind}`);
  await maker(api, ...(values as never[]));
}

export async function applyReply(api: SessionApi, reply: JavaReply, extra: ChangeMakers = {}): Promise<void> {
  const { session } = engineCallOf(api).state;
  for (const name of reply.session?.removed ?? []) delete session[name];
  for (const [name, stored] of Object.entries(reply.session?.set ?? {})) put(session, name, stored);
  for (const change of reply.changes ?? []) await make(api, change, extra);
}
