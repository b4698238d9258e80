import type { CallEvent } from "../flow/events.ts";
import { MASK } from "./call.ts";

/** Shorter secrets are masked only where they are the whole value, or every `1` in a log would go. */
const DISTINCTIVE_LENGTH = 3;
const FREE_TEXT = ["value", "message", "stack"] as const;

const masked = (text: string, secrets: readonly string[]): string =>
  secrets.reduce(
    (rest, secret) =>
      secret.length >= DISTINCTIVE_LENGTH || rest === secret ? rest.replaceAll(secret, MASK) : rest,
    text,
  );

/** Takes a call's secrets out of its events, wherever substitution or an error message put them. */
export function maskEvents(events: readonly CallEvent[], secrets: readonly string[]): void {
  for (const event of events as readonly Partial<Record<(typeof FREE_TEXT)[number], string>>[]) {
    for (const key of FREE_TEXT) {
      const text = event[key];
      if (text !== undefined) event[key] = masked(text, secrets);
    }
  }
}
