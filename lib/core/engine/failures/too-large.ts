// Shrinks a call that outgrew its record, so that it can still be stored, end and log the reason.
import type { CallEvent } from "../../flow/components/events.ts";
import type { CallState } from "../state.ts";

const EVENTS_KEPT = 200;
const TEXT_KEPT = 1000;

const withShortTexts = (event: CallEvent): CallEvent =>
  JSON.parse(JSON.stringify(event), (_, value) =>
    typeof value === "string" ? value.slice(0, TEXT_KEPT) : value,
  );

/** The failed turn's history and events, with the data that the call had before that turn. */
export function withoutNewData(failed: CallState, stored: CallState): CallState {
  const { session, elementData, dataChanges, turn } = stored;
  const events = failed.events.filter(
    (_, index, all) => index < EVENTS_KEPT || index >= all.length - EVENTS_KEPT,
  );
  return {
    ...failed,
    session,
    elementData,
    dataChanges,
    turn,
    frames: failed.frames.map((frame) => ({ ...frame, locals: {} })),
    running: failed.running && { name: failed.running.name },
    events: events.map(withShortTexts),
    ending: undefined,
  };
}

export function largestValue({ session, elementData, frames }: CallState): string {
  const named = (what: string, values: object): [string, number][] =>
    Object.entries(values).map(([name, value]) => [`${what} "${name}"`, JSON.stringify(value).length]);
  const [name, size] = [
    ...named("session data", session),
    ...frames.flatMap(({ locals }) => named("the local variable", locals)),
    ...Object.values(elementData).flatMap((elements) => named("the data of the element", elements)),
  ].reduce((most, one) => (one[1] > most[1] ? one : most), ["none", 0]);
  return `${name} (${size} characters)`;
}
