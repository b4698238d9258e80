// The function that gateways call.
import middy from "@middy/core";
import type { Context } from "aws-lambda";
import { faultAnswer, readAnswer } from "../engine/answer.ts";
import { apologyPage } from "../engine/pages.ts";
import { messageOf } from "../flow/problem.ts";
import { newToken } from "../store/calls.ts";
import { tokenForStart } from "../store/starts.ts";
import { startOf } from "./arrival.ts";
import type { Host } from "./host.ts";
import { bodyOf, type HttpEvent, queryOf } from "./request.ts";
import { Turns } from "./turns.ts";

export interface HttpResponse {
  statusCode: number;
  headers?: Record<string, string>;
  multiValueHeaders?: Record<string, string[]>;
  isBase64Encoded?: boolean;
  body: string;
}

const REPLY_MARGIN_MS = 500;

const respond = (body: string, type = "text/xml; charset=UTF-8"): HttpResponse => ({
  statusCode: 200,
  headers: { "content-type": type, "cache-control": "no-store" },
  body,
});

/** A load balancer that sends multi-value headers reads only those. */
function forFrontDoor(event: HttpEvent, { headers = {}, ...response }: HttpResponse): HttpResponse {
  const multiValueHeaders = Object.fromEntries(
    Object.entries(headers).map(([name, value]) => [name, [value]]),
  );
  return {
    ...response,
    isBase64Encoded: false,
    ...("multiValueHeaders" in Object(event) ? { multiValueHeaders } : { headers }),
  };
}

async function serve(host: Host, event: HttpEvent, turns: Turns): Promise<HttpResponse> {
  const query = queryOf(event);
  const address = new Map(query);
  if (address.get("probe") === "true" && !address.has("application"))
    return respond("Offhook is ready\n", "text/plain");
  const token = address.has("application") ? undefined : address.get("call");
  if (token !== undefined && address.has("audium_root")) return respond(await turns.root(token));

  const body = await bodyOf(event).catch((error) => `the request body is malformed: ${messageOf(error)}`);
  if (token !== undefined) {
    const turn = Number(address.get("turn"));
    if (!Number.isSafeInteger(turn) || turn < 1) throw new Error("the address has no valid turn number");
    if (typeof body !== "string")
      return respond(
        await turns.answer(token, turn, readAnswer(Object.fromEntries(body.fields), body.uploads)),
      );
    const page = await turns.answer(token, turn, faultAnswer(body));
    host.report(body);
    return respond(page);
  }

  if (typeof body === "string") throw new Error(body);
  const pairs = [...query, ...body.fields];
  const given = new Map(pairs);
  const application = given.get("application");
  if (!application) throw new Error("the request names no application and no call");
  const fresh = given.get("callid")
    ? await tokenForStart(host.table, host.calls, JSON.stringify(pairs), host.now())
    : newToken();
  return respond(await turns.start(fresh, startOf(application, pairs)));
}

/** Whatever goes wrong, the answer is VoiceXML with status 200: anything else makes a gateway drop the call in silence. */
export function voiceHandler(host: Host): (event: HttpEvent, context: Context) => Promise<HttpResponse> {
  return middy<HttpEvent, HttpResponse>({ timeoutEarlyInMillis: REPLY_MARGIN_MS })
    .onError((request) => {
      host.report("the caller got an apology", request.error);
      request.response = forFrontDoor(request.event, respond(apologyPage()));
    })
    .handler(async (event, context) => {
      const turns = new Turns(host, context.getRemainingTimeInMillis() - 2 * REPLY_MARGIN_MS);
      return forFrontDoor(event, await serve(host, event, turns));
    });
}
