// A hotevent names an event. It may name a Java class that says what to do, and may lead on.

import type { Flow, Hotevent } from "../../core/flow/graph.ts";
import { classOf } from "../xml/components.ts";
import { compact, type Place } from "../xml/place.ts";
import type { Tag } from "../xml/xml.ts";
import { eventNames } from "./exits.ts";

export type Catches = Pick<Flow, "hotevents" | "handlers">;

/** `config` holds the class or the event. A hotevent without a class becomes a handler for the whole call. */
export function readHotevent(config: Tag, hotevent: Omit<Hotevent, "component">, place: Place): Catches {
  const event = config.child("event");
  const source = [config, event].map((tag) => tag?.child("source", "class", "java_class")).find(Boolean);
  source?.attribute("type");
  // Whether it has an exit is plain from the wiring.
  for (const tag of [config, source, event]) {
    tag?.ignore("has_exit_state");
    tag?.attribute("has_exit_state");
  }
  const written =
    source?.value ??
    source?.attribute("src", "class", "name") ??
    config.attribute("class", "src") ??
    event?.attribute("class", "src");
  const names = eventNames(event?.attribute("name") ?? event?.value ?? config.attribute("event"));
  if (written !== undefined) {
    const events = names.length > 0 ? names : undefined;
    return { hotevents: [compact({ ...hotevent, events, component: classOf(written) })], handlers: [] };
  }
  const { name: exit, target } = hotevent;
  if (names.length > 0 && target) return { hotevents: [], handlers: [{ exit, on: "event", names, target }] };
  if (names.length === 0) place.unsupported("the hotevent's class or event was not found", config);
  else
    place.unsupported(
      `the hotevent has no exit, so ${names.join(", ")} is treated as if it were not there`,
      event,
      "warning",
    );
  return { hotevents: [], handlers: [] };
}
