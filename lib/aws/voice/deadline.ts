// The time that one HTTP request has before the browser gives up on it.
import { ArchiveNotFetched } from "../artifacts/archive.ts";

/** Gateways commonly wait 10 seconds for a page, unless the application sets `fetchtimeout`. */
export const FETCH_TIMEOUT_MS = 10_000;
/** The share of the fetch timeout that components get. The rest is for storing the turn and sending the reply. */
const ENGINE_SHARE = 0.8;
const REPLY_SHARE = 0.95;

export class OutOfTime extends Error {
  override name = "OutOfTime";
}

/** Whether the same request may succeed if it is repeated. Errors of the AWS SDK are recognised by `$metadata`. */
export const isTransient = (error: unknown): boolean =>
  error instanceof OutOfTime || error instanceof ArchiveNotFetched || "$metadata" in Object(error);

export class Deadline {
  readonly #arrived = performance.now();
  readonly #limitMs: number;
  #allowedMs = 0;
  #codeMs = 0;
  #timer: NodeJS.Timeout | undefined;
  #expire: (() => void) | undefined;

  /** @param limitMs how long the function itself has to live. */
  constructor(limitMs: number) {
    this.#limitMs = limitMs;
    this.allow(FETCH_TIMEOUT_MS);
  }

  /** Counted from the request's arrival. Components' time is a share of `forCodeMs`. */
  allow(fetchTimeoutMs: number, forCodeMs = fetchTimeoutMs): void {
    this.#allowedMs = Math.min(fetchTimeoutMs, this.#limitMs);
    this.#codeMs = Math.min(forCodeMs, this.#limitMs) * ENGINE_SHARE;
    this.#arm();
  }

  #arm(): void {
    clearTimeout(this.#timer);
    if (this.#expire) this.#timer = setTimeout(this.#expire, Math.max(0, this.forReply()));
  }

  forCode(): number {
    return this.#arrived + this.#codeMs - performance.now();
  }

  forReply(): number {
    return this.#arrived + this.#allowedMs * REPLY_SHARE - performance.now();
  }

  outOfTime(): OutOfTime {
    return new OutOfTime(`no page was ready within ${this.#allowedMs} ms`);
  }

  /** Throws `OutOfTime` just before the browser would give up. The work itself is left to run on. */
  async race<Result>(work: () => Promise<Result>): Promise<Result> {
    const late = new Promise<never>((_, reject) => {
      this.#expire = () => reject(this.outOfTime());
    });
    this.#arm();
    try {
      return await Promise.race([work(), late]);
    } finally {
      this.#expire = undefined;
      clearTimeout(this.#timer);
    }
  }
}
