// Answers a request for an audio file. The voice function loads this file when the first such request comes.
import { unescape as unescaped } from "node:querystring";
import fresh from "fresh";
import parseRange from "range-parser";
import type { Host } from "../host/host.ts";
import { isAllowedSource } from "../voice/access.ts";
import type { HttpResponse } from "../voice/handler.ts";
import { type HttpEvent, headerOf, isFromBalancer } from "../voice/request.ts";
import type { AudioFile, AudioLibrary } from "./library.ts";
import { API_AUDIO_BYTES, BALANCER_AUDIO_BYTES } from "./limits.ts";
import { packagedAudio } from "./packaged.ts";

/** A deployment can change a file without renaming it, so gateways revalidate after five minutes. */
const CACHE_CONTROL = "max-age=300";

const libraries = new WeakMap<Host, AudioLibrary>();

function libraryOf(host: Host): AudioLibrary {
  const library = libraries.get(host) ?? host.audio ?? packagedAudio(host);
  libraries.set(host, library);
  return library;
}

const refusal = (statusCode: number, why: string, headers: Record<string, string> = {}): HttpResponse => ({
  statusCode,
  headers: { "content-type": "text/plain", "cache-control": "no-store", ...headers },
  body: `${why}\n`,
});

const methodOf = (event: HttpEvent): string =>
  "httpMethod" in event ? event.httpMethod : event.requestContext.http.method;

/** Gateways escape a name as UTF-8 or, when older, as Latin-1. A front door may have unescaped it already. */
async function find(library: AudioLibrary, escaped: string): Promise<AudioFile | undefined> {
  const asLatin1 = escaped.replace(/%([\da-f]{2})/gi, (_, hex) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );
  for (const path of new Set([unescaped(escaped), asLatin1, escaped])) {
    const file = await library.find(path.normalize("NFC"));
    if (file) return file;
  }
  return undefined;
}

/** Undefined for the whole file, which HTTP allows as the answer to several ranges or to a malformed one. */
function rangeOf(
  event: HttpEvent,
  size: number,
  etag: string,
): parseRange.Range | "unsatisfiable" | undefined {
  const [range, ifRange] = [headerOf(event, "range"), headerOf(event, "if-range")];
  if (!/^\s*bytes=\s*(?:\d+-\d*|-\d+)\s*$/.test(range) || (ifRange && ifRange !== etag)) return undefined;
  // The parser refuses a suffix that is longer than the file, and HTTP means the whole file by that.
  const ranges = parseRange(
    size,
    range.replace(/(?<==\s*-)\d+/, (last) => String(Math.min(Number(last), size))),
  );
  return typeof ranges === "number" ? "unsatisfiable" : ranges[0];
}

async function replyWith(event: HttpEvent, file: AudioFile): Promise<HttpResponse> {
  const { hash, size, type } = file;
  const etag = `"${hash}"`;
  const caching = { etag, "cache-control": CACHE_CONTROL };
  if (fresh({ "if-none-match": headerOf(event, "if-none-match") }, { etag }))
    return { statusCode: 304, headers: caching, body: "" };
  const headers = { ...caching, "content-type": type, "accept-ranges": "bytes" };
  if (methodOf(event) === "HEAD")
    return { statusCode: 200, headers: { ...headers, "content-length": String(size) }, body: "" };
  const range = rangeOf(event, size, etag);
  if (range === "unsatisfiable")
    return refusal(416, "The range lies outside the file", { "content-range": `bytes */${size}` });
  const { start, end } = range ?? { start: 0, end: size - 1 };
  const length = end + 1 - start;
  if (file.signedAddress && length > (isFromBalancer(event) ? BALANCER_AUDIO_BYTES : API_AUDIO_BYTES))
    return refusal(302, "The file is too large for this front door", {
      location: await file.signedAddress(),
    });
  return {
    statusCode: range ? 206 : 200,
    headers: {
      ...headers,
      "content-length": String(length),
      ...(range && { "content-range": `bytes ${start}-${end}/${size}` }),
    },
    isBase64Encoded: true,
    body: length === 0 ? "" : (await file.read(start, end)).toString("base64"),
  };
}

/**
 * A failure is never a page: a gateway that gets an error status plays the prompt's text instead.
 * @param path below `/CVP/audio/`, as the request has it.
 */
export async function serveAudio(host: Host, event: HttpEvent, path: string): Promise<HttpResponse> {
  try {
    if (!["GET", "HEAD"].includes(methodOf(event)))
      return refusal(405, "Not allowed", { allow: "GET, HEAD" });
    if (!(await isAllowedSource(host, event))) return refusal(403, "Forbidden");
    const file = await find(libraryOf(host), path);
    return file ? await replyWith(event, file) : refusal(404, "Not found");
  } catch (error) {
    host.report(`the audio file ${JSON.stringify(path)} could not be served`, error);
    return refusal(503, "The file could not be read");
  }
}
