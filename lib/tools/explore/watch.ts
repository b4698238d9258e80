import type { Host } from "../../aws/index.ts";
import type { Call } from "../../core/engine/call.ts";
import type { EventBody } from "../../core/flow/components/events.ts";

/**
 * Shows each event as it happens, with the call as it then stands. A logger would hear of it only later, and
 * without the subflow that it happened in.
 */
export function watchCalls(host: Host, onEvent: (event: EventBody, call: Call) => void): void {
  const { open } = host;
  host.open = async (...args) => {
    const call = await open(...args);
    const emit = call.emit.bind(call);
    call.emit = (event, at) => {
      emit(event, at);
      onEvent(event, call);
    };
    return call;
  };
}
