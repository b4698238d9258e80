// One webhook, with the services and the time that it has.
import type { Context } from "aws-lambda";
import type { Host } from "../host/host.ts";
import type { HttpResponse } from "../voice/handler.ts";
import type { HttpEvent } from "../voice/request.ts";
import type { HostedAudio } from "./audio.ts";
import type { Webhook } from "./webhook.ts";

/** Twilio waits 15 seconds. The rest is for a cold start, the last write and the way back. */
export const ANSWER_WITHIN_MS = 13_000;
/** A turn may need 10 seconds, so one that would begin later than this is left to the next webhook. */
export const BEGIN_WITHIN_MS = 2000;

export class Stopwatch {
  readonly #arrived = performance.now();
  #earlierMs = 0;

  /** For a retry: Twilio has been waiting since the first try. */
  beganEarlier(ms: number): void {
    this.#earlierMs = Math.max(0, ms);
  }

  spent(): number {
    return performance.now() - this.#arrived + this.#earlierMs;
  }

  left(): number {
    return ANSWER_WITHIN_MS - this.spent();
  }
}

export interface Exchange {
  host: Host;
  voice(event: HttpEvent, context: Context): Promise<HttpResponse>;
  audio: HostedAudio;
  webhook: Webhook;
  /** The webhook is a status callback, so the caller does not hear its reply. */
  isStatus: boolean;
  clock: Stopwatch;
}
