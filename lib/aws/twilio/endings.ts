// What Twilio does when the phone's call is over, in the place of ICM's script.

import { FAILURE_EVENTS, isFailureEvent } from "../../core/engine/failures/failure-events.ts";
import type { TwilioOptions, TwilioRoute } from "../../core/flow/declare/twilio.ts";
import { mapValues } from "../../core/flow/record.ts";
import type { CallResult } from "../../phone/index.ts";
import { handOver, nounOf, routeVerbs } from "./destinations.ts";
import type { Exchange } from "./exchange.ts";
import type { BrowserState } from "./state.ts";
import { APOLOGY, HANG_UP, type Verb } from "./twiml.ts";

/** The application has played a message of its own before it returns one of these. */
const ANNOUNCED: readonly string[] = [FAILURE_EVENTS.error, FAILURE_EVENTS.suspended];

export interface TwilioSettings {
  options: TwilioOptions;
  language?: string;
}

/** The event that stopped the phone. The rest of its message may quote a call's token or what the caller entered. */
const eventOf = ({ error = "" }: CallResult): string =>
  /^error(?:\.[\w-]+)*(?=:|$)/.exec(error)?.[0] ?? "error";

export function endingVerbs(
  { host, webhook }: Exchange,
  state: BrowserState,
  result: CallResult,
  { options, language }: TwilioSettings,
): Verb[] {
  function follow(
    name: "onReturn" | "onFailure",
    choose: () => TwilioRoute | undefined,
    otherwise: Verb[],
  ): Verb[] {
    try {
      const route = choose();
      return route ? routeVerbs(route, options, language) : otherwise;
    } catch (error) {
      host.report(
        `the twilio.${name} of ${state.application} failed in Twilio's call ${webhook.callSid}`,
        error,
      );
      host.count("Apologies");
      return name === "onReturn" ? failure(FAILURE_EVENTS.error, [APOLOGY, HANG_UP]) : [APOLOGY, HANG_UP];
    }
  }
  function failure(event: string, otherwise: Verb[]): Verb[] {
    const { onFailure } = options;
    return follow(
      "onFailure",
      () => (typeof onFailure === "function" ? onFailure(event) : onFailure),
      otherwise,
    );
  }

  const noun = result.ended === "transfer" && state.transferredTo && nounOf(state.transferredTo, options);
  if (noun) return handOver(noun, options);
  if (result.ended === "return") {
    const { onReturn } = options;
    const values = mapValues(result.returned ?? {}, (value) =>
      typeof value === "object" ? JSON.stringify(value) : String(value),
    );
    return follow("onReturn", () => (typeof onReturn === "function" ? onReturn(values) : onReturn), [
      HANG_UP,
    ]);
  }
  if (result.ended !== "error") return [HANG_UP];
  const event = eventOf(result);
  // The voice handler has logged the failures that it returns.
  if (!isFailureEvent(event)) {
    host.report(`a page of Twilio's call ${webhook.callSid} failed with ${event}`);
    host.count("Apologies");
  }
  return failure(event, ANNOUNCED.includes(event) ? [HANG_UP] : [APOLOGY, HANG_UP]);
}
