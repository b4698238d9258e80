import type { Host } from "../../aws/index.ts";
import type { Call } from "../../core/engine/call.ts";
import type { EventBody } from "../../core/flow/components/events.ts";
import { onOpened } from "../staging/opened-calls.ts";

/**
 * Shows each event as it happens, with the call as it then stands. A logger would hear of it only later, and
 * without the subflow that it happened in.
 */
export function watchCalls(host: Host, onEvent: (event: EventBody, call: Call) => void): void {
  onOpened(host, (call) => {
    const emit = call.emit.bind(call);
    call.emit = (event, ...rest) => {
      emit(event, ...rest);
      onEvent(event, call);
    };
  });
}
