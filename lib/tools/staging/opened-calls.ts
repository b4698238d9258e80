import type { Host } from "../../aws/index.ts";
import type { Call } from "../../core/engine/call.ts";

/** Hands a tool each call that the host opens, before the engine works on it, so that the tool can wrap its methods. */
export function onOpened(host: Host, wrap: (call: Call) => void): void {
  const { open } = host;
  host.open = async (...args) => {
    const call = await open(...args);
    wrap(call);
    return call;
  };
}
