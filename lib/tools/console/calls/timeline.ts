// A trace as people read it: one stop for each element that ran, with what happened there.

import type { Trace } from "../../../aws/store/traces.ts";
import { type CallEvent, isError } from "../../../core/flow/components/events.ts";
import type { ElementNode } from "../../../core/flow/graph.ts";
import { wordsInFlow } from "../../../core/flow/played-words.ts";
import type { Entry, Stop, Timeline } from "../protocol.ts";
import type { Locator } from "./locate.ts";

const pairs = (parameters: readonly (readonly [string, string])[]): string =>
  parameters.map(([name, value]) => `${name}=${value}`).join("\n");

function interactionEntry({
  action,
  value,
  words,
}: Extract<CallEvent, { type: "defaultInteraction" }>): Entry {
  if (action === "audio_group") return { kind: "prompt", name: "played", value: words ?? "", group: value };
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
      return [interactionEntry(event)];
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

/** A prompt's event has its words only if the flow lacks them. One that has none in either is shown by its name. */
function withWords(entries: readonly Entry[], node: ElementNode | undefined): Entry[] {
  return entries.map((entry, place) => {
    const { group, value } = entry;
    if (group === undefined || value !== "") return entry;
    const attempt = entries.slice(0, place + 1).filter((other) => other.group === group).length;
    const [first, latest] = [1, attempt].map((count) => node && wordsInFlow(node, group, count));
    // If the versions differ, the event is of the first release, or of a new page, which counts from 1 again.
    return { ...entry, value: (first === latest && first) || `(${group.replace(/_audio_group$/, "")})` };
  });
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
  const found = locate?.(stops) ?? [];
  return stops.map((stop, place) => ({
    ...stop,
    element: found[place]?.id,
    entries: withWords(stop.entries, found[place]?.node),
  }));
}

export function timelineOf({ events, id: _, flowHash: __, ...summary }: Trace, locate?: Locator): Timeline {
  return { ...summary, stops: stopsOf(events, locate) };
}
