// The function that Twilio calls.
import type { APIGatewayProxyEventV2 } from "aws-lambda";
import { withinTime } from "../../core/engine/invoke.ts";
import type { Host } from "../host/host.ts";
import { isTransient } from "../voice/deadline.ts";
import { type HttpResponse, voiceHandler } from "../voice/handler.ts";
import { bodyOf, type Pairs, queryOf } from "../voice/request.ts";
import { metricOf } from "../voice/unserved.ts";
import { HostedAudio, isAudioRoute } from "./audio.ts";
import { ANSWER_WITHIN_MS, type Exchange, Stopwatch } from "./exchange.ts";
import { signedBase, TWILIO_PATH } from "./signature.ts";
import { answerStep, closeCall } from "./steps.ts";
import { Tokens } from "./tokens.ts";
import { APOLOGY, HANG_UP, pause, redirect, twiml } from "./twiml.ts";
import { Webhook } from "./webhook.ts";

/** How often Twilio is asked to repeat a step before the caller gets the apology. */
const MAX_AGAIN = 5;
/** For the last write of a step that used all its time. */
const GRACE_MS = 700;
const NEWER_TOKEN_MS = 2000;

const respond = (body: string, statusCode = 200): HttpResponse => ({
  statusCode,
  headers: {
    "content-type": `${statusCode === 200 ? "text/xml" : "text/plain"}; charset=UTF-8`,
    "cache-control": "no-store",
  },
  body,
});

/** Twilio tries again after this, if its address says so. */
const UNAVAILABLE = respond("Try again\n", 503);

const isRetryable = (error: unknown): boolean => isTransient(error) || Object(error).name === "TimeoutError";

async function answer(exchange: Exchange): Promise<HttpResponse> {
  const { host, webhook, isStatus, clock } = exchange;
  if (isStatus && !webhook.callerIsGone) return respond(twiml([]));
  const work = isStatus ? () => closeCall(exchange).then(() => twiml([])) : () => answerStep(exchange);
  try {
    return respond(await withinTime(ANSWER_WITHIN_MS + GRACE_MS - clock.spent(), work));
  } catch (error) {
    if (!isRetryable(error) || webhook.again >= MAX_AGAIN) throw error;
    host.report(`Twilio was asked to send step ${webhook.step} of its call ${webhook.callSid} again`, error);
    if (isStatus || webhook.callerIsGone) return UNAVAILABLE;
    return respond(twiml([...(webhook.again > 0 ? [pause(1)] : []), redirect(webhook.againAddress)]));
  }
}

/**
 * Makes the handler of the `twilio` function. It answers every signed request with TwiML, because anything else
 * makes Twilio play an error of its own.
 */
export function twilioHandler(host: Host): (event: APIGatewayProxyEventV2) => Promise<HttpResponse> {
  const shared = { host, voice: voiceHandler(host), audio: new HostedAudio(host) };

  function refuse(why: string): HttpResponse {
    host.report(`a request to the twilio function was refused: ${why}`);
    host.count("RefusedCalls");
    return respond("Forbidden\n", 403);
  }

  /** If no cached token matches the signature, the token may have been rotated, so the secret is read again. */
  async function verified(event: APIGatewayProxyEventV2, fields: Pairs, held: Tokens) {
    const signedWith = (tokens: Tokens) => {
      const base = signedBase(event, fields, tokens.all, host.env.OFFHOOK_TWILIO_URL);
      return base === undefined ? undefined : { base, tokens };
    };
    return signedWith(held) ?? signedWith(new Tokens(await host.secrets.latest(NEWER_TOKEN_MS)));
  }

  return async (event) => {
    const clock = new Stopwatch();
    const route = TWILIO_PATH.exec(event.rawPath ?? "")?.[2];
    if (route === undefined) return respond("Not found\n", 404);
    let tokens: Tokens;
    try {
      tokens = new Tokens(await host.environment());
    } catch (error) {
      host.report("a request from Twilio could not be checked", error);
      host.count("SecretsUnavailable");
      return UNAVAILABLE;
    }
    if (isAudioRoute(route))
      return (await shared.audio.serve(event, route, tokens)) ?? refuse("its audio address is not signed");
    if (event.requestContext.http.method !== "POST") return refuse("its method is not POST");
    try {
      const body = await bodyOf(event);
      if (typeof body === "string") return refuse(body);
      const signed = await verified(event, body.fields, tokens);
      if (!signed) return refuse("its signature is missing or wrong; behind a proxy, set OFFHOOK_TWILIO_URL");
      const webhook = new Webhook(signed.base, signed.tokens, queryOf(event), body.fields);
      return await answer({ ...shared, webhook, clock, isStatus: route.endsWith("/status") });
    } catch (error) {
      host.report("the caller got an apology", error);
      host.count(metricOf(error));
      return respond(twiml([APOLOGY, HANG_UP]));
    }
  };
}
