// Element data that tells of the gateway or the server, and not of the application. It comes from the log.
import type { ElementCall } from "../../core/flow/components/session-api.ts";
import { MASK, type RecordedVisit } from "../../cvp/logs/recording.ts";
import { inputsOf, isKeyed } from "./caller.ts";
import { UNKNOWN } from "./unknown.ts";

/** How sure the recogniser was, how it spelt what it heard, and its other guesses. */
const OF_RECOGNIZER = /confidence\d*$|^nbest(?:Length|Utterance1|[a-z]+(?:[2-9]|\d\d+))$/i;
/** The measures of a recording or a transfer, and where a recording was put. */
const OF_LINE = /^(?:duration|size|termchar|maxtime|filename|filepath)$/;

const unspaced = (text: string): string => text.replace(/\s/g, "");

/** For one of Cisco's elements, once it has taken the caller's answer. */
export function takeGatewayData(call: ElementCall, visit: RecordedVisit): void {
  const spoken = inputsOf(visit).some((input) => input.kind === "match" && !isKeyed(input));
  for (const { name, value } of visit.data) {
    const own = call.elementData(call.element, name);
    // Keys are heard for certain, though gateways differ in writing `1 2` or `12`, and `1` or `1.0`.
    const respelt = own === undefined || unspaced(own) === unspaced(value) || Number(own) === Number(value);
    if (OF_LINE.test(name)) call.setData(name, value.replaceAll(MASK, UNKNOWN));
    else if (OF_RECOGNIZER.test(name) && (spoken || respelt) && !value.includes(MASK))
      call.setData(name, value);
  }
}
