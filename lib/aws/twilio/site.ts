// The web as the phone sees it: the stack's own addresses are answered in this process, and others over the network.
import type { Context } from "aws-lambda";
import { vouchFor } from "../voice/access.ts";
import type { HttpResponse } from "../voice/handler.ts";
import { eventOf } from "./events.ts";
import type { Exchange } from "./exchange.ts";
import { type BrowserState, serverOf } from "./state.ts";

/** The voice handler keeps a second of its time for its reply. */
const LEAST_TIME_MS = 2000;

const responseOf = ({ statusCode: status, headers, body, isBase64Encoded }: HttpResponse): Response =>
  new Response(isBase64Encoded ? Buffer.from(body, "base64") : body, { status, headers });

async function encoded(body: RequestInit["body"]): Promise<{ type?: string; bytes?: Buffer }> {
  if (body instanceof URLSearchParams)
    return { type: "application/x-www-form-urlencoded", bytes: Buffer.from(`${body}`) };
  if (!body) return {};
  const form = new Response(body);
  return {
    type: form.headers.get("content-type") ?? undefined,
    bytes: Buffer.from(await form.arrayBuffer()),
  };
}

/** @param isFirst this is the request that Twilio's signature authorises. No page can make such a request. */
export async function send(
  { voice, audio, clock }: Exchange,
  state: BrowserState,
  url: URL,
  init: RequestInit,
  isFirst: boolean,
): Promise<Response> {
  const timeLeft = (): number => Math.floor(Math.max(clock.left(), LEAST_TIME_MS));
  const file = audio.pathOf(url.href, state.base);
  const hosted = file === undefined ? undefined : await audio.read(file);
  if (hosted) return responseOf(hosted);
  if (url.origin + url.pathname !== new URL(serverOf(state)).href) {
    const signals = [AbortSignal.timeout(timeLeft()), ...(init.signal ? [init.signal] : [])];
    return fetch(url, { ...init, signal: AbortSignal.any(signals) });
  }
  const { type, bytes } = await encoded(init.body);
  const headers = { ...(init.headers as Record<string, string>), ...(type && { "content-type": type }) };
  const event = eventOf(init.method ?? "GET", url.pathname + url.search, headers, bytes);
  if (isFirst) vouchFor(event, state.token);
  return responseOf(await voice(event, { getRemainingTimeInMillis: timeLeft } as Context));
}
