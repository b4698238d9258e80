// What a last page must know about the browser. Addresses carry it too, in case the call's record cannot be read.
import type { GatewayAdapter } from "../../vxml/adapter.ts";
import { standardAdapter } from "../../vxml/adapter.ts";
import { builtInAdapters } from "../../vxml/adapters/index.ts";
import type { Call } from "../call.ts";
import { isSubdialog } from "../failures/failure-events.ts";

export interface Browser {
  adapter: GatewayAdapter;
  isSubdialog: boolean;
}

/** The parameters of an address that describe its browser. `application` says where a custom adapter is found. */
export const HINTS = {
  gateway: "audium_gateway",
  application: "audium_app",
  subdialog: "audium_sub",
} as const;

export const adapterOf = (call: Call): GatewayAdapter => call.registry.adapter(call.settings.gateway);

export const browserOf = (call: Call): Browser => ({
  adapter: adapterOf(call),
  isSubdialog: isSubdialog(call),
});

/** Adds the hints to an address. The defaults, the standard adapter and no subdialog, are left out. */
export function withHints(call: Call, address: string): string {
  const adapter = adapterOf(call);
  const isOwn = !builtInAdapters.includes(adapter);
  const hints = new URLSearchParams();
  if (adapter !== standardAdapter) hints.set(HINTS.gateway, isOwn ? call.settings.gateway : adapter.name);
  if (isOwn) hints.set(HINTS.application, call.state.application);
  if (isSubdialog(call)) hints.set(HINTS.subdialog, "1");
  return hints.size > 0 ? `${address}&${hints}` : address;
}
