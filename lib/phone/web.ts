import { CookieJar } from "./cookies.ts";
import type { Loaded } from "./journal.ts";
import type { Line } from "./line.ts";
import { badFetch, reason, Stop, VxmlEvent } from "./signals.ts";

const MAX_REDIRECTS = 10;
const DEFAULT_TIMEOUT_MS = 30_000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export interface WebRequest {
  url: URL;
  /** A request with a body is a POST. */
  body?: URLSearchParams | FormData;
  timeoutMs?: number;
}

const BYTE_ORDER_MARKS: Readonly<Record<string, string>> = {
  fffe: "utf-16le",
  feff: "utf-16be",
  efbb: "utf-8",
};

function decode(bytes: Buffer, contentType: string | null): string {
  const marked = BYTE_ORDER_MARKS[bytes.toString("hex", 0, 2)];
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(bytes.toString("latin1", 0, 200))?.[1];
  const charset = /charset="?([\w-]+)/i.exec(contentType ?? "")?.[1];
  return new TextDecoder(marked ?? charset ?? declared ?? "utf-8").decode(bytes);
}

/** One call's HTTP client. It follows redirects itself, to count them and keep their cookies. */
export class Web {
  requests = 0;
  readonly #cookies: CookieJar;
  readonly #fetch: typeof fetch;
  readonly #line: Line;

  constructor(send: typeof fetch, line: Line) {
    this.#fetch = send;
    this.#line = line;
    this.#cookies = new CookieJar(line.options.journal?.cookies);
  }

  load(request: WebRequest): Promise<Loaded> {
    return this.#line.options.journal?.load(request.url, () => this.#load(request)) ?? this.#load(request);
  }

  loadGrammar(request: WebRequest): Promise<Loaded> {
    const { journal } = this.#line.options;
    return journal?.loadGrammar(request.url, () => this.#load(request)) ?? this.#load(request);
  }

  async #load(request: WebRequest): Promise<Loaded> {
    try {
      return await this.#follow(request);
    } catch (error) {
      if (error instanceof VxmlEvent || error instanceof Stop) throw error;
      throw badFetch(`${request.url}: ${reason(error)}`);
    }
  }

  async #follow({ url, body, timeoutMs }: WebRequest): Promise<Loaded> {
    const signal = AbortSignal.timeout(Math.min(timeoutMs || DEFAULT_TIMEOUT_MS, LONGEST_TIMER_MS));
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      if (!/^https?:$/.test(url.protocol)) throw badFetch(`${url} is not an HTTP address`);
      const address = url.href.replace(/#.*/, "");
      const cookie = this.#cookies.header(url);
      this.#line.spend("requests");
      this.requests++;
      const response = await this.#fetch(address, {
        method: body ? "POST" : "GET",
        headers: cookie ? { cookie } : {},
        redirect: "manual",
        body,
        signal,
      });
      const { status, headers } = response;
      for (const header of headers.getSetCookie()) this.#cookies.store(header, url);
      const bytes = Buffer.from(await response.arrayBuffer());
      if (response.ok) return { text: decode(bytes, headers.get("content-type")), url: address };
      const location = headers.get("location");
      if (!location || ![301, 302, 303, 307, 308].includes(status)) {
        throw new VxmlEvent(`error.badfetch.http.${status}`, `${address} answered ${status}`);
      }
      url = new URL(location, url);
      if (status < 307) body = undefined;
    }
    throw badFetch(`${url}: more than ${MAX_REDIRECTS} redirects`);
  }
}
