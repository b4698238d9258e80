// Element data as it was at an earlier event. Most writes are undone from their own `elementData` event, and the
// call keeps a note only of the others.
import type { ElementDatum } from "../flow/components/session-api.ts";
import { own, put } from "../flow/record.ts";
import type { CallState, DataChange } from "./state.ts";

/** Replaced values must not fill the call's record. Beyond this many characters they read as absent. */
const REPLACED_CHARACTERS = 32_000;

const datumIn = (inFlow: CallState["elementData"][string] | undefined, element: string, name: string) =>
  own(own(inFlow, element), name);

export function keepChange(state: CallState, change: DataChange): void {
  const oldest = state.events[0]?.number ?? state.eventCount + 1;
  const kept = (state.dataChanges ?? []).filter(({ from }) => from >= oldest);
  const size = [...kept, change].reduce((sum, { was }) => sum + (was?.value.length ?? 0), 0);
  state.dataChanges = [...kept, size > REPLACED_CHARACTERS ? { ...change, was: undefined } : change];
}

/**
 * Call this before the write.
 * @param shown an event will show the write under its own element and name.
 */
export function noteWrite(
  state: CallState,
  flow: string,
  element: string,
  name: string,
  shown: boolean,
): void {
  const { elementData } = state;
  if (shown && !Object.values(elementData).some((inFlow) => datumIn(inFlow, element, name))) return;
  const was = datumIn(own(elementData, flow), element, name);
  keepChange(state, { from: state.eventCount + 1, flow, element, name, was });
}

export function elementDataAt(
  state: CallState,
  number: number,
): Record<string, Record<string, ElementDatum>> {
  const data = structuredClone(state.elementData);
  const changes = (state.dataChanges ?? []).filter(({ from }) => from > number);
  for (const { flow, element, name, was } of changes.toReversed()) {
    const variables = own(own(data, flow), element) ?? {};
    if (was) put(variables, name, { ...was });
    else delete variables[name];
  }
  for (const event of state.events) {
    if (event.type !== "elementData" || event.number <= number) continue;
    const isFirstWrite = !changes.some(({ from, name }) => from === event.number && name === event.name);
    for (const inFlow of isFirstWrite ? Object.values(data) : [])
      delete own(inFlow, event.element ?? "")?.[event.name];
  }
  const elements = Object.values(data).flatMap((inFlow) => Object.entries(inFlow));
  return Object.fromEntries(elements.filter(([, variables]) => Object.keys(variables).length > 0));
}
