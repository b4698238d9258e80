// One HTTP request, within the element's limits.
import { Agent, type Dispatcher, ProxyAgent, request } from "undici";
import type { Environment } from "../../../../api.ts";
import { tlsOptions } from "../configuration.ts";
import { failure, reasonOf } from "../failure.ts";
import { MAX_KEPT_BYTES } from "../limits.ts";
import type { Connection } from "./settings.ts";

export interface Request {
  url: URL;
  method: string;
  /** By lower-case name. */
  headers: Map<string, string>;
  body: string | undefined;
}

interface SendContext {
  settings: Connection;
  env: Environment;
  signal: AbortSignal;
}

/** Cached, so that later calls reuse open connections. */
const dispatchers = new Map<string, Dispatcher>();

function dispatcherFor({ settings, env }: SendContext): Dispatcher {
  const {
    connect_timeout: timeout,
    ignore_certificate_validation: trusting,
    proxy_host,
    proxy_port,
  } = settings;
  const key = JSON.stringify([
    timeout,
    trusting,
    proxy_host,
    proxy_port,
    env.OFFHOOK_TLS_CA,
    env.OFFHOOK_TLS_CERT,
  ]);
  const known = dispatchers.get(key);
  if (known) return known;
  const connect = { timeout, ...tlsOptions(env, !trusting) };
  const uri = `http://${proxy_host}:${proxy_port}`;
  const dispatcher = settings.use_proxy
    ? new ProxyAgent({ uri, proxyTunnel: false, proxyTls: { timeout }, requestTls: connect })
    : new Agent({ connect });
  dispatchers.set(key, dispatcher);
  return dispatcher;
}

function decoded(bytes: Buffer, contentType: unknown): string {
  const declared =
    /charset="?([\w-]+)/i.exec(String(contentType)) ??
    /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(bytes.toString("latin1", 0, 100));
  return new TextDecoder(declared?.[1] ?? "utf-8").decode(bytes);
}

function exceptionFor(code = ""): string {
  if (code.includes("TIMEOUT")) return "SocketTimeoutException";
  if (code === "ECONNREFUSED") return "ConnectException";
  if (code === "ENOTFOUND") return "UnknownHostException";
  return /CERT|TLS|SSL|SIGNATURE/.test(code) ? "SSLHandshakeException" : "IOException";
}

export async function send(
  { url, method, headers, body }: Request,
  context: SendContext,
): Promise<{ status: number; text: string }> {
  const { settings, signal } = context;
  if (settings.requires_http_authentication) {
    const credentials = Buffer.from(`${settings.username}:${settings.password ?? ""}`);
    headers.set("authorization", `Basic ${credentials.toString("base64")}`);
  }
  for (const [name, value] of headers) {
    if (/[^\t\x20-\x7E\xA0-\xFF]/.test(value))
      throw new Error(
        `the header ${name} holds a line break, or another character that a header cannot carry`,
      );
  }
  try {
    const reply = await request(url, {
      method,
      headers: Object.fromEntries(headers),
      body,
      signal,
      dispatcher: dispatcherFor(context),
      headersTimeout: settings.read_timeout,
      bodyTimeout: settings.read_timeout,
    });
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of reply.body as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > MAX_KEPT_BYTES) throw new Error(`the reply is over the limit of ${MAX_KEPT_BYTES} bytes`);
      chunks.push(chunk);
    }
    return { status: reply.statusCode, text: decoded(Buffer.concat(chunks), reply.headers["content-type"]) };
  } catch (error) {
    // The path and the query stay out of the logs, since they often hold account numbers and keys.
    const message = `${method} to ${url.origin} failed: ${reasonOf(error)}`;
    throw failure(exceptionFor(String(Object(error).code)), message, "IOException");
  }
}
