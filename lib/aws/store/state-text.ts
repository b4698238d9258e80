// A call's state as text that compresses well. This is a stored form: packing 2 must always read it.
import type { CallState } from "../../core/engine/state.ts";
import type { CallEvent } from "../../core/flow/components/events.ts";

/** `number` is the step from the event before, `at` is 0, and `element` is 0 where it is that of the event before. */
type RelativeEvent = Omit<CallEvent, "element"> & { element?: string | 0 };

/** `gaps` are the milliseconds between events. Without them, the events are as they were given. */
type Written = [state: Omit<CallState, "events"> & { events: RelativeEvent[] }, gaps?: number[]];

const BEFORE_FIRST = { number: 0, element: undefined };

/** An event's number, time and element would break up the runs of events that every question repeats. */
export function stateText(call: CallState): string {
  // The record's key holds the id.
  const state = { ...call, id: "" };
  const { events, startedAt } = state;
  // Differences of fractions do not always add up to what they came from.
  if (!Number.isSafeInteger(startedAt) || !events.every(({ at }) => Number.isSafeInteger(at)))
    return JSON.stringify([state]);
  const gaps: number[] = [];
  const relative = events.map((event, index): RelativeEvent => {
    const before = events[index - 1] ?? { ...BEFORE_FIRST, at: startedAt };
    gaps.push(event.at - before.at);
    const element = event.element !== undefined && event.element === before.element ? 0 : event.element;
    return { ...event, number: event.number - before.number, at: 0, element };
  });
  return JSON.stringify([{ ...state, events: relative }, gaps] satisfies Written);
}

export function readStateText(text: string, id: string): CallState {
  const [state, gaps]: Written = JSON.parse(text);
  gaps?.forEach((gap, index) => {
    const event = state.events[index] as RelativeEvent;
    const before = state.events[index - 1] ?? { ...BEFORE_FIRST, at: state.startedAt };
    event.number += before.number;
    event.at = before.at + gap;
    if (event.element === 0) event.element = before.element;
  });
  state.id = id;
  return state as CallState;
}
