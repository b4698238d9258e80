export interface Cookie {
  pair: string;
  host: string;
  path: string;
  /** Absent from a cookie that lasts as long as the call. */
  expires?: number;
}

/** One call's cookies. Each goes back only to the host that set it. */
export class CookieJar {
  readonly #cookies: Map<string, Cookie>;

  constructor(cookies = new Map<string, Cookie>()) {
    this.#cookies = cookies;
  }

  store(header: string, url: URL): void {
    const [pair = "", ...attributes] = header.split(";").map((part) => part.trim());
    const attribute = (name: string): string | undefined =>
      attributes.find((part) => part.toLowerCase().startsWith(`${name}=`))?.slice(name.length + 1);
    const path = attribute("path") || url.pathname.replace(/\/[^/]*$/, "") || "/";
    const maxAge = attribute("max-age");
    const expires = maxAge ? Date.now() + Number(maxAge) * 1000 : Date.parse(attribute("expires") ?? "");
    const host = url.hostname;
    this.#cookies.set(`${host} ${path} ${pair.split("=")[0]}`, {
      pair,
      host,
      path,
      ...(!Number.isNaN(expires) && { expires }),
    });
  }

  header({ hostname, pathname }: URL): string {
    return [...this.#cookies.values()]
      .filter(({ host, expires }) => host === hostname && (expires === undefined || expires > Date.now()))
      .filter(({ path }) => `${pathname}/`.startsWith(path.replace(/\/?$/, "/")))
      .map(({ pair }) => pair)
      .join("; ");
  }
}
