// The function that gateways call.
import middy from "@middy/core";
import type { Context } from "aws-lambda";
import { faultAnswer, readAnswer } from "../../core/engine/answer.ts";
import { againPage, apologyPage } from "../../core/engine/pages/last-pages.ts";
import { messageOf } from "../../core/flow/problem.ts";
import type { Host } from "../host/host.ts";
import { idOf, newToken } from "../store/calls.ts";
import { startIdOf, tokenForStart } from "../store/starts.ts";
import { KEY_HEADER, KEY_PARAMETER, verifyAccess } from "./access.ts";
import { WITHIN } from "./addresses.ts";
import { Admissions } from "./admission.ts";
import { startOf } from "./arrival.ts";
import { Deadline, isPassing } from "./deadline.ts";
import { bodyOf, cookieOf, type HttpEvent, headerOf, type Pairs, queryOf } from "./request.ts";
import { Turns } from "./turn-runner.ts";
import { metricOf, stray } from "./unserved.ts";

export interface HttpResponse {
  statusCode: number;
  statusDescription?: string;
  headers?: Record<string, string>;
  multiValueHeaders?: Record<string, string[]>;
  isBase64Encoded?: boolean;
  body: string;
}

const REPLY_MARGIN_MS = 500;
const COOKIE = "offhook";
const AGAIN = "again";
const MAX_AGAIN = 2;
const BALANCER_REPLY_BYTES = 1_000_000;
const LAMBDA_REPLY_BYTES = 6_000_000;

/** One request, and what serves it. */
interface Exchange {
  host: Host;
  event: HttpEvent;
  turns: Turns;
  deadline: Deadline;
}

const respond = (body: string, type = "text/xml; charset=UTF-8"): HttpResponse => ({
  statusCode: 200,
  headers: { "content-type": type, "cache-control": "no-store" },
  body,
});

const isFromBalancer = (event: HttpEvent): boolean => "elb" in Object(event?.requestContext);

/** A load balancer that sends multi-value headers reads only those. */
function forFrontDoor(event: HttpEvent, { headers = {}, ...response }: HttpResponse): HttpResponse {
  const multiValueHeaders = Object.fromEntries(
    Object.entries(headers).map(([name, value]) => [name, [value]]),
  );
  const reply = {
    ...response,
    isBase64Encoded: false,
    ...(isFromBalancer(event) && { statusDescription: "200 OK" }),
    ...("multiValueHeaders" in Object(event) ? { multiValueHeaders } : { headers }),
  };
  const size = Buffer.byteLength(JSON.stringify(reply));
  const limit = isFromBalancer(event) ? BALANCER_REPLY_BYTES : LAMBDA_REPLY_BYTES;
  if (size > limit) throw new Error(`the page takes ${size} bytes, and the front door passes on ${limit}`);
  return reply;
}

/** An answer that the store was too slow for gets a page that sends it again, and so a new fetch timeout. */
async function answer(
  { host, event, turns, deadline }: Exchange,
  address: Map<string, string>,
): Promise<string> {
  const token = address.get("call") ?? "";
  const turn = Number(address.get("turn"));
  if (!Number.isSafeInteger(turn) || turn < 1) throw stray("the address has no valid turn number");
  const body = await bodyOf(event).catch((error) => `the request body is malformed: ${messageOf(error)}`);
  if (typeof body === "string") {
    const page = await deadline.race(() => turns.answer(token, turn, faultAnswer(body)));
    host.report(body);
    return page;
  }
  const given = readAnswer(Object.fromEntries(body.fields), body.uploads);
  try {
    return await deadline.race(() => turns.answer(token, turn, given));
  } catch (error) {
    const tries = Number(address.get(AGAIN) ?? 0);
    if (!isPassing(error) || !(tries < MAX_AGAIN) || Object.keys(body.uploads).length > 0) throw error;
    host.report(`call ${idOf(token)} was asked to send its answer again`, error);
    const query = new URLSearchParams([...new Map(address).set(AGAIN, String(tries + 1))]);
    return againPage(`Server?${query}`, given.fields);
  }
}

async function start(host: Host, event: HttpEvent, turns: Turns, query: Pairs): Promise<string> {
  const body = await bodyOf(event).catch((error) => {
    throw stray(`the request body is malformed: ${messageOf(error)}`);
  });
  const pairs = [...query, ...body.fields];
  const given = new Map(pairs);
  const application = given.get("application");
  if (!application) throw stray("the request names no application and no call");
  const caller = given.get("audium_caller");
  if (caller !== undefined)
    return turns.invoke(caller, Number(given.get("audium_turn")), startOf(application, pairs));
  verifyAccess(event, given.get(KEY_PARAMETER), host.env, await host.environment());
  const arrival = startOf(application, pairs);
  if (!given.get("callid")) return turns.start(newToken(), arrival);
  // The token is sealed under this text. The key is no part of what is stored, wherever the request carried it.
  const request = JSON.stringify(pairs) + headerOf(event, KEY_HEADER);
  const token = await tokenForStart(host.table, host.calls, request, host.now());
  return turns.start(token, { ...arrival, startId: startIdOf(request) });
}

function pageFor(exchange: Exchange, query: Pairs, address: Map<string, string>): Promise<string> {
  const { host, event, turns, deadline } = exchange;
  if (address.has("audium_vxml_root")) {
    const namelist = address.get("namelist")?.split(/[|\s]+/) ?? [];
    return deadline.race(() => turns.root(cookieOf(event, COOKIE) ?? "", namelist));
  }
  const token = address.has("application") ? undefined : address.get("call");
  if (token === undefined) return deadline.race(() => start(host, event, turns, query));
  if (address.has("audium_root")) return deadline.race(() => turns.root(token));
  const within = Number(address.get(WITHIN));
  if (within > 0) deadline.allow(within);
  return answer(exchange, address);
}

/** A hand-written page asks for its root document at a fixed address, so there only a cookie can name the call. */
function withCookie(response: HttpResponse): HttpResponse {
  const token =
    response.body.includes("<subdialog") && /"Server\?call=([\w-]+)&amp;turn/.exec(response.body)?.[1];
  return token
    ? { ...response, headers: { ...response.headers, "set-cookie": `${COOKIE}=${token}; Path=/` } }
    : response;
}

async function serve(exchange: Exchange): Promise<HttpResponse> {
  const query = queryOf(exchange.event);
  const address = new Map(query);
  if (address.get("probe") === "true" && !address.has("application"))
    return respond("Offhook is ready\n", "text/plain");
  return withCookie(respond(await pageFor(exchange, query, address)));
}

/** Whatever goes wrong, the answer is VoiceXML with status 200: anything else makes a gateway drop the call in silence. */
export function voiceHandler(host: Host): (event: HttpEvent, context: Context) => Promise<HttpResponse> {
  const admissions = new Admissions(host);
  return middy<HttpEvent, HttpResponse>({ timeoutEarlyInMillis: REPLY_MARGIN_MS })
    .onError((request) => {
      host.report("the caller got an apology", request.error);
      host.count(metricOf(request.error));
      request.response = forFrontDoor(request.event, respond(apologyPage()));
    })
    .handler(async (event, context) => {
      const deadline = new Deadline(context.getRemainingTimeInMillis() - 2 * REPLY_MARGIN_MS);
      const turns = new Turns(host, admissions, deadline);
      return forFrontDoor(event, await serve({ host, event, turns, deadline }));
    });
}
