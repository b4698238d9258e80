// Destinations for Dial and Enqueue. Only a plain number or SIP address is accepted, so that no text can add
// parameters.
import type { TwilioOptions, TwilioRoute } from "../../core/flow/declare/twilio.ts";
import { own } from "../../core/flow/record.ts";
import { element, type XmlElement } from "../../core/vxml/xml.ts";
import { sayLanguage } from "./languages.ts";
import { voiceFor } from "./prompts.ts";
import { HANG_UP, type Verb } from "./twiml.ts";

const NUMBER = /^(\+?\d{7,15})(?:;(?:postd|ext)=([\d*#pw]+))?$/;
const SIP_ADDRESS =
  /^sip:[\w.+~*-]+@[a-z\d](?:[a-z\d.-]*[a-z\d])?(?::\d{1,5})?(?:;(?:transport|edge|region|user)=[\w-]+)*$/i;
const LONGEST_QUEUE_NAME = 64;

/** The Number or Sip element for a destination, or undefined if Twilio cannot dial it. */
export function nounOf(destination: string, { destinations = {} }: TwilioOptions): XmlElement | undefined {
  const bare = (text: string): string => text.trim().replace(/^(?:tel|phone):(?:\/\/)?/i, "");
  const named = own(destinations, bare(destination).replace(/^sip:(?=[^@]*$)/i, "")) ?? destination;
  const address = named.replace(/^sips:(.*)$/i, "sip:$1;transport=tls");
  if (SIP_ADDRESS.test(address)) return element("Sip", {}, [address]);
  const [, number, keys] = NUMBER.exec(bare(named).replace(/[\s().-]/g, "")) ?? [];
  return number ? element("Number", { sendDigits: keys?.replaceAll("p", "ww") }, [number]) : undefined;
}

/** Connects the caller to the other party for good. The call ends when that party hangs up. */
export const handOver = (noun: XmlElement, { callerId }: TwilioOptions): Verb[] => [
  element("Dial", { callerId }, [noun]),
  HANG_UP,
];

function withHeaders(sip: XmlElement, headers: Readonly<Record<string, string>>): XmlElement {
  const pairs = Object.entries(headers).map(([name, value]) => {
    if (!/^X-[\w-]+$/i.test(name)) throw new Error(`its SIP header "${name}" is not of the form X-Name`);
    return `${name}=${encodeURIComponent(String(value ?? "").replace(/\p{Cc}|\p{Cs}/gu, " "))}`;
  });
  return pairs.length === 0 ? sip : element("Sip", {}, [`${sip.children[0]}?${pairs.join("&")}`]);
}

function endingOf(route: TwilioRoute, options: TwilioOptions): Verb[] {
  if ("hangUp" in route) return [HANG_UP];
  if ("enqueue" in route) {
    const { enqueue: name, waitUrl } = route;
    if (typeof name !== "string" || !name.trim() || name.length > LONGEST_QUEUE_NAME)
      throw new Error(`its queue needs a name of 1 to ${LONGEST_QUEUE_NAME} characters`);
    return [element("Enqueue", { waitUrl }, [name]), HANG_UP];
  }
  const destination = "sip" in route ? route.sip : route.dial;
  if (typeof destination !== "string") throw new Error("it has none of dial, sip, enqueue and hangUp");
  const noun = nounOf("sip" in route ? destination.replace(/^(?!sips?:)/i, "sip:") : destination, options);
  // The destination may have been made of what the caller entered, so it is not quoted.
  if (!noun) throw new Error("its destination is neither a phone number nor a SIP address");
  return handOver(
    "sip" in route && noun.tag === "Sip" ? withHeaders(noun, route.headers ?? {}) : noun,
    options,
  );
}

/** Throws, saying why, if Twilio could not follow the route. */
export function routeVerbs(route: TwilioRoute, options: TwilioOptions, language: string | undefined): Verb[] {
  const attributes = { voice: voiceFor(options, language), language: sayLanguage(language) };
  return [
    ...(route.say?.trim() ? [element("Say", attributes, [route.say])] : []),
    ...endingOf(route, options),
  ];
}
