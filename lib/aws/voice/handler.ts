// The function that gateways call.

import { createRequire } from "node:module";
import type { Context } from "aws-lambda";
import { faultAnswer, readAnswer } from "../../core/engine/answer.ts";
import { apologyPage } from "../../core/engine/failures/failure-pages.ts";
import { withinTime } from "../../core/engine/invoke.ts";
import type { Browser } from "../../core/engine/pages/browser.ts";
import { againPage, exitPage } from "../../core/engine/pages/last-pages.ts";
import { messageOf } from "../../core/flow/problem.ts";
import type { Host } from "../host/host.ts";
import { idOf, newToken } from "../store/calls.ts";
import { startIdOf, tokenForStart } from "../store/starts.ts";
import { KEY_HEADER, KEY_PARAMETER, verifyAccess, vouchedToken } from "./access.ts";
import { AGAIN, splitQuery, WITHIN } from "./addresses.ts";
import { Admissions } from "./admission.ts";
import { startOf } from "./arrival.ts";
import { withAudioAddresses } from "./audio-addresses.ts";
import { deployedAdapter, hintedBrowser, UNKNOWN_BROWSER } from "./browser.ts";
import { Deadline, isTransient } from "./deadline.ts";
import { audioPathOf, CALL_PATH, isCallPath, normalPath } from "./paths.ts";
import { probeReply } from "./probe.ts";
import {
  bodyOf,
  cookieOf,
  type HttpEvent,
  headerOf,
  isFromBalancer,
  isFromOperator,
  type Pairs,
  pathOf,
  queryOf,
} from "./request.ts";
import { TurnRunner } from "./turn-runner.ts";
import { causeOf, metricOf, strayRequest, UNSERVED_HEADER } from "./unserved.ts";

export interface HttpResponse {
  statusCode: number;
  statusDescription?: string;
  headers?: Record<string, string>;
  multiValueHeaders?: Record<string, string[]>;
  isBase64Encoded?: boolean;
  body: string;
}

// An import of node:http loads all of Node's fetch as well, which a cold start would wait for.
const { STATUS_CODES }: typeof import("node:http") = createRequire(process.execPath)("node:http");

const REPLY_MARGIN_MS = 500;
const COOKIE = "offhook";
const MAX_AGAIN = 2;
const BALANCER_REPLY_BYTES = 1_000_000;
const LAMBDA_REPLY_BYTES = 6_000_000;

/** One request, and what serves it. */
interface Exchange {
  host: Host;
  event: HttpEvent;
  admissions: Admissions;
  deadline: Deadline;
  known: RequestFacts;
}

/** What has been learnt about the request so far. It decides which page is sent if the request fails. */
interface RequestFacts {
  browser: Browser;
  callerIsGone?: boolean;
}

const turnRunnerOf = ({ host, admissions, deadline, known }: Exchange): TurnRunner =>
  new TurnRunner(host, admissions, deadline, known.browser);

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
  const reply = {
    isBase64Encoded: false,
    ...response,
    ...(isFromBalancer(event) && {
      statusDescription: `${response.statusCode} ${STATUS_CODES[response.statusCode]}`,
    }),
    ...("multiValueHeaders" in Object(event) ? { multiValueHeaders } : { headers }),
  };
  const limit = isFromBalancer(event) ? BALANCER_REPLY_BYTES : LAMBDA_REPLY_BYTES;
  // JSON takes six bytes for a character at most, so an ordinary page need not be measured.
  const size = reply.body.length < limit / 10 ? 0 : Buffer.byteLength(JSON.stringify(reply));
  if (size > limit) throw new Error(`the page takes ${size} bytes, and the front door passes on ${limit}`);
  return reply;
}

/**
 * Runs a later turn. If the store is too slow, the reply is a page that resends the answer, with a new fetch timeout.
 */
async function answer(exchange: Exchange, address: Map<string, string>, inQuery: Pairs): Promise<string> {
  const { host, event, deadline, known } = exchange;
  const turns = turnRunnerOf(exchange);
  const token = address.get("call") ?? "";
  const turn = Number(address.get("turn"));
  if (!Number.isSafeInteger(turn) || turn < 1) throw strayRequest("the address has no valid turn number");
  const body = await bodyOf(event);
  if (typeof body === "string") {
    const page = await deadline.race(() => turns.answer(token, turn, faultAnswer(body)));
    host.report(body);
    return page;
  }
  const given = readAnswer(Object.fromEntries([...inQuery, ...body.fields]), body.uploads);
  known.callerIsGone = given.report.kind === "hangup" || given.report.kind === "transfer";
  try {
    return await deadline.race(() => turns.answer(token, turn, given));
  } catch (error) {
    const tries = Number(address.get(AGAIN) ?? 0);
    if (!isTransient(error) || !(tries < MAX_AGAIN) || Object.keys(body.uploads).length > 0) throw error;
    host.report(`call ${idOf(token)} was asked to send its answer again`, error);
    const query = new URLSearchParams([...new Map(address).set(AGAIN, String(tries + 1))]);
    return againPage(`Server?${query}`, given.fields, known.browser);
  }
}

async function start(exchange: Exchange, query: Pairs): Promise<string> {
  const { host, event, known } = exchange;
  const body = await bodyOf(event);
  if (typeof body === "string") throw strayRequest(body);
  const pairs = [...query, ...body.fields];
  const given = new Map(pairs);
  const application = given.get("application");
  if (!application) throw strayRequest("the request names no application and no call");
  const caller = given.get("audium_caller");
  if (caller !== undefined)
    return turnRunnerOf(exchange).invoke(
      caller,
      Number(given.get("audium_turn")),
      startOf(application, pairs),
    );
  const vouched = vouchedToken(event);
  if (!vouched) await verifyAccess(host, event, given.get(KEY_PARAMETER));
  known.browser = { ...known.browser, adapter: await deployedAdapter(host, application) };
  const turns = turnRunnerOf(exchange);
  const arrival = startOf(application, pairs);
  if (vouched || !given.get("callid")) return turns.start(vouched ?? newToken(), arrival);
  // The token is encrypted under this text. It includes the key, which is never stored, so the table alone cannot
  // reveal the token.
  const request = JSON.stringify(pairs) + headerOf(event, KEY_HEADER);
  const token = await tokenForStart(host.table, host.calls, request, host.now());
  return turns.start(token, { ...arrival, startId: startIdOf(request) });
}

async function pageFor(exchange: Exchange, query: Pairs, given: Map<string, string>): Promise<string> {
  const { host, event, deadline, known } = exchange;
  if (given.has("audium_vxml_root")) {
    const namelist = given.get("namelist")?.split(/[|\s]+/) ?? [];
    return deadline.race(() => turnRunnerOf(exchange).root(cookieOf(event, COOKIE) ?? "", namelist));
  }
  const { address, fields } = splitQuery(query);
  const token = given.has("application") ? undefined : address.get("call");
  if (token !== undefined || given.has("audium_caller"))
    known.browser = await deadline.race(() => hintedBrowser(host, address));
  if (token === undefined) return deadline.race(() => start(exchange, query));
  if (given.has("audium_root")) return deadline.race(() => turnRunnerOf(exchange).root(token));
  const within = Number(address.get(WITHIN));
  if (within > 0) deadline.allow(within);
  return answer(exchange, address, fields);
}

/** A hand-written page asks for its root document at a fixed address, so there only a cookie can name the call. */
function withCookie(response: HttpResponse): HttpResponse {
  const token =
    response.body.includes("<subdialog") && /"Server\?call=([\w-]+)&amp;turn/.exec(response.body)?.[1];
  return token
    ? { ...response, headers: { ...response.headers, "set-cookie": `${COOKIE}=${token}; Path=/` } }
    : response;
}

function apologise(
  { host, event, known: { browser, callerIsGone } }: Exchange,
  error: unknown,
): HttpResponse {
  host.report("the caller got an apology", error);
  host.count(metricOf(error));
  const response = respond(
    callerIsGone ? exitPage(browser.adapter) : apologyPage(causeOf(error), browser.adapter),
  );
  if (!isFromOperator(event)) return response;
  return { ...response, headers: { ...response.headers, [UNSERVED_HEADER]: messageOf(error) } };
}

async function serve(exchange: Exchange): Promise<HttpResponse> {
  const path = pathOf(exchange.event) ?? CALL_PATH;
  const audio = isCallPath(path) ? undefined : audioPathOf(path);
  // Loaded on demand, so that a cold start parses no S3 client.
  if (audio !== undefined)
    return (await import("../audio/serve.ts")).serveAudio(exchange.host, exchange.event, audio);
  if (!isCallPath(path)) return { ...respond("Not found\n", "text/plain"), statusCode: 404 };
  const query = queryOf(exchange.event);
  const address = new Map(query);
  const probe = address.has("application") ? undefined : address.get("probe");
  if (probe === "true") return respond("Offhook is ready\n", "text/plain");
  if (probe === "deep" && !address.has("call")) {
    const { status, body } = await probeReply(exchange.host, exchange.event, address.get(KEY_PARAMETER));
    return { ...respond(JSON.stringify(body), "application/json"), statusCode: status };
  }
  const page = await pageFor(exchange, query, address);
  const hasPrefix = normalPath(path) !== CALL_PATH;
  return withCookie(respond(withAudioAddresses(page, exchange.host.settings.mediaServer, hasPrefix)));
}

/**
 * Makes the handler of the `voice` function. It answers a failed call with VoiceXML and status 200, because
 * anything else makes a gateway drop the call in silence.
 */
export function voiceHandler(host: Host): (event: HttpEvent, context: Context) => Promise<HttpResponse> {
  const admissions = new Admissions(host);
  return async (event, context) => {
    const timeLeft = context.getRemainingTimeInMillis();
    const deadline = new Deadline(timeLeft - 2 * REPLY_MARGIN_MS);
    const exchange: Exchange = { host, event, admissions, deadline, known: { browser: UNKNOWN_BROWSER } };
    try {
      return forFrontDoor(event, await withinTime(timeLeft - REPLY_MARGIN_MS, () => serve(exchange)));
    } catch (error) {
      return forFrontDoor(event, apologise(exchange, error));
    }
  };
}
