// A trace as people read it: one stop for each element that ran, with what happened there.

import type { Trace } from "../../../aws/store/traces.ts";
import { type CallEvent, isError } from "../../../core/flow/components/events.ts";
import type { Entry, Stop, Timeline } from "../protocol.ts";
import type { Locator } from "./locate.ts";

const pairs = (parameters: readonly (readonly [string, string])[]): string =>
  parameters.map(([name, value]) => `${name}=${value}`).join("\n");

function interactionEntry(action: string, value: string): Entry {
  if (action === "audio_group")
    return { kind: "prompt", name: "played", value: value.replace(/_audio_group$/, "") };
  return { kind: action === "nomatch" || action === "noinput" ? "miss" : "caller", name: action, value };
}

function entriesOf(event: CallEvent): Entry[] {
  switch (event.type) {
    case "elementEnter":
    case "elementExit":
    case "end":
      return [];
    case "start":
      return event.parameters.map(([name, value]) => ({ kind: "data", name, value }));
    case "uid":
      return [{ kind: "note", name: "user", value: String(event.uid) }];
    case "elementFlag":
      return [{ kind: "note", name: "flag", value: event.name }];
    case "hotlink":
    case "hotevent":
      return [{ kind: "caller", name: event.type, value: event.name }];
    case "defaultInteraction":
      return [interactionEntry(event.action, event.value)];
    case "elementData":
    case "custom":
      return [{ kind: event.type === "custom" ? "note" : "data", name: event.name, value: event.value }];
    case "warning":
      return [{ kind: "warning", name: "warning", value: event.message }];
    case "request":
      return [{ kind: "request", name: "request", value: pairs(event.parameters), more: event.page }];
    default: {
      const name = (event.event ?? "error") + (event.handled ? ", handled" : "");
      return [{ kind: "error", name, value: event.message, more: event.stack }];
    }
  }
}

function stopsOf(events: readonly CallEvent[], locate?: Locator): Stop[] {
  const stops: Stop[] = [];
  for (const event of events) {
    const { element: name, at } = event;
    // A subflow's caller is left long after it was entered.
    let stop =
      name === undefined
        ? stops.at(-1)
        : stops.findLast((open) => open.name === name && open.exit === undefined);
    // The end action's error is no fault of the element that happened to run last.
    const closing = (isError(event) && event.during === "end") || undefined;
    if (event.type === "elementEnter" || !stop || (closing && !stop.closing)) {
      stop = { name: closing ? undefined : name, closing, at, entries: [] };
      stops.push(stop);
    }
    if (event.type === "elementExit") stop.exit = event.exit;
    stop.entries.push(...entriesOf(event));
  }
  const ids = locate?.(stops) ?? [];
  return stops.map((stop, place) => ({ ...stop, element: ids[place] }));
}

export function timelineOf({ events, id: _, flowHash: __, ...summary }: Trace, locate?: Locator): Timeline {
  return { ...summary, stops: stopsOf(events, locate) };
}
