// Reconstructs element data as it was at an earlier event. A first write can be undone from its `elementData` event.
// Any other write needs a `DataChange`, which the call stores.
import type { ElementDatum } from "../flow/components/session-api.ts";
import { own, put } from "../flow/record.ts";
import type { CallState, DataChange } from "./state.ts";

/** Limits the replaced values that a call's record holds. A value beyond the limit reads as absent. */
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
