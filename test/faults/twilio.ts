// The Twilio door: the simulated Twilio's requests, as events for the twilio function.
import { voiceHandler } from "../../lib/aws/index.ts";
import { twilioHandler } from "../../lib/aws/twilio/index.ts";
import { Account } from "../../lib/tools/twilio/account.ts";
import { placeTwilioCall } from "../../lib/tools/twilio/call.ts";

const BASE = "https://127.0.0.1";
const account = new Account("t0ken-of-twilio");

export const TWILIO_ENV = { OFFHOOK_TWILIO_TOKEN: account.token };

/** The two functions have the same grants and code, so one kind of instance stands for both. */
export function frontHandler(host) {
  const [voice, twilio] = [voiceHandler(host), twilioHandler(host)];
  return (event, context) => (event.rawPath?.startsWith("/twilio") ? twilio(event) : voice(event, context));
}

function requestOf(address, { headers, body }) {
  const { host, pathname, search } = new URL(address);
  const event = {
    rawPath: pathname,
    rawQueryString: search.slice(1),
    headers: { ...headers, host },
    body,
    requestContext: { http: { method: "POST" } },
  };
  return { event, callSid: new URLSearchParams(body).get("CallSid") };
}

export const TWILIO_DOOR = {
  requestOf,
  hangUpFor({ callSid }) {
    const [url, form] = [`${BASE}/twilio/status`, { CallSid: callSid, CallStatus: "completed" }];
    const headers = { "x-twilio-signature": account.signature(url, form) };
    return requestOf(url, { headers, body: `${new URLSearchParams(form)}` });
  },
  /** A step is sent round only so often, which bad luck alone must not use up. */
  isLastChance: ({ event }) => Number(new URLSearchParams(event.rawQueryString).get("_again")) >= 2,
};

export const callByTwilio = (options) =>
  placeTwilioCall(`${BASE}/twilio?application=front`, account, options);
