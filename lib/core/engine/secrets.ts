// Masks a call's secrets in everything that leaves the call.
import type { CallEvent } from "../flow/components/events.ts";
import { isJavaValue } from "../flow/java-value.ts";
import type { Json } from "../flow/json.ts";
import { mapValues } from "../flow/record.ts";
import { maskedJavaValue } from "./java-secrets.ts";
import type { CallState } from "./state.ts";

export const MASK = "*****";
/**
 * A shorter secret is masked only where it is the whole value. Otherwise a secret `1` would mask every `1` in a log.
 */
const DISTINCTIVE_LENGTH = 3;
const FREE_TEXT = ["value", "words", "message", "stack"] as const;

/**
 * Masks the longest secrets first. Masking a secret that lies inside another would leave the rest of the longer one
 * showing.
 */
export const masked = (text: string, secrets: readonly string[]): string =>
  secrets
    .toSorted((first, second) => second.length - first.length)
    .reduce(
      (rest, secret) =>
        secret.length >= DISTINCTIVE_LENGTH || rest === secret ? rest.replaceAll(secret, MASK) : rest,
      text,
    );

/** Skips the root tag: masking a PIN of 2001 there would break the namespace, and would also reveal the PIN. */
export const maskedPage = (page: string, secrets: readonly string[]): string =>
  page.replace(/(?<=<vxml[^>]*>).*/s, (content) => masked(content, secrets));

/** Takes a call's secrets out of its events, wherever substitution or an error message put them. */
export function maskEvents(events: readonly CallEvent[], secrets: readonly string[]): void {
  if (secrets.length === 0) return;
  for (const event of events) {
    if (event.type === "start") event.parameters = maskedValue(event.parameters, secrets);
  }
  for (const event of events as readonly Partial<Record<(typeof FREE_TEXT)[number], string>>[]) {
    for (const key of FREE_TEXT) {
      const text = event[key];
      if (text !== undefined) event[key] = masked(text, secrets);
    }
  }
}

function maskedValue<Value>(value: Value, secrets: readonly string[]): Value {
  if (typeof value === "string") return masked(value, secrets) as Value;
  if (typeof value === "number") return secrets.includes(String(value)) ? (MASK as Value) : value;
  if (typeof value !== "object" || value === null) return value;
  const inner = <Item>(item: Item): Item => maskedValue(item, secrets);
  const json = value as Json;
  if (isJavaValue(json) && json["@java"] !== null && typeof json.text === "string")
    return maskedJavaValue(json, inner) as Value;
  return (
    Array.isArray(value) ? value.map(inner) : mapValues(value as Record<string, unknown>, inner)
  ) as Value;
}

export const holdsSecret = (value: unknown, secrets: readonly string[]): boolean =>
  secrets.length > 0 && JSON.stringify(maskedValue(value, secrets)) !== JSON.stringify(value);

/** The call as loggers and the console may see it. */
export function withoutSecrets(state: CallState): CallState {
  const { secrets, session, elementData, frames, running, telephony } = state;
  const rest = { ...state, secrets: [], running: running && { name: running.name } };
  if (secrets.length === 0) return rest;
  return {
    ...rest,
    ...maskedValue({ session, elementData }, secrets),
    dataChanges: state.dataChanges?.map((change) => ({ ...change, was: maskedValue(change.was, secrets) })),
    telephony: { ...telephony, uui: masked(telephony.uui, secrets) },
    frames: frames.map((frame) => ({ ...frame, locals: maskedValue(frame.locals, secrets) })),
  };
}
