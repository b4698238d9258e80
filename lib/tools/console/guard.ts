// Loopback is open to every page in the user's browser, so the console answers only its own.
import type { IncomingMessage } from "node:http";

/** Any other name could be a stranger's, pointed at this machine. The port may be a tunnel's. */
const OWN_HOST = /^(?:127\.0\.0\.1|localhost|\[::1\])(?::\d+)?$/i;

export const GUARD_HEADERS = {
  "content-security-policy": [
    "default-src 'none'",
    ...["script", "style", "img", "media", "connect"].map((kind) => `${kind}-src 'self'`),
    ...["base-uri", "form-action", "frame-ancestors", "trusted-types"].map((what) => `${what} 'none'`),
    "require-trusted-types-for 'script'",
  ].join("; "),
  "cross-origin-opener-policy": "same-origin",
  "cross-origin-resource-policy": "same-origin",
  "x-content-type-options": "nosniff",
  "referrer-policy": "same-origin",
  "cache-control": "no-store",
};

/** Why the request must be refused, if it must. */
export function refusalOf({ method, headers }: IncomingMessage): string | undefined {
  const { host = "", origin, "sec-fetch-site": site = "none", "content-type": type = "" } = headers;
  if (!OWN_HOST.test(host)) return "the console answers only at 127.0.0.1 and localhost";
  if (
    (origin !== undefined && origin !== `http://${host}`) ||
    !["none", "same-origin"].includes(String(site))
  )
    return "the console answers only its own page; type its address in the browser";
  // No page can send these types to another origin without asking first, even in a browser that names no origin.
  if (method !== "GET" && !/^application\/(?:json|octet-stream)\b/.test(type))
    return "the console takes only JSON and files";
  return undefined;
}
