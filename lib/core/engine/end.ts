// A call ends in two steps: `markEnding` records the end at once, and the worker finishes it.
import type { EndHow, EndResult } from "../flow/components/session-api.ts";
import type { Call } from "./call.ts";
import { hangUpDestination } from "./failures/handlers.ts";

export function markEnding(call: Call, how: EndHow, result: EndResult, at = call.services.now()): void {
  const reach = how === "hangup" && result === "normal" ? hangUpDestination(call) : undefined;
  if (reach?.hotevent) call.emit({ type: "hotevent", name: reach.hotevent });
  call.leave(reach?.exit ?? "");
  if (reach) call.unwind(reach.depth);
  call.state.next = reach?.target;
  call.state.ending = { how, result, at };
}
