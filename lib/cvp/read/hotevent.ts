// A hotevent either names a Java class, or names an event and leads on from it.

import type { Flow, Hotevent } from "../../core/flow/graph.ts";
import { classOf } from "../xml/components.ts";
import { compact, type Place } from "../xml/place.ts";
import type { Tag } from "../xml/xml.ts";
import { eventNames } from "./exits.ts";

export type Catches = Pick<Flow, "hotevents" | "handlers">;

/** `config` holds the class or the event. One without a class becomes a handler behind every element. */
export function readHotevent(config: Tag, hotevent: Omit<Hotevent, "component">, place: Place): Catches {
  const source = config.child("source", "class", "java_class");
  const event = config.child("event");
  source?.attribute("type");
  // Whether it has an exit is plain from the wiring.
  for (const tag of [config, source, event]) {
    tag?.ignore("has_exit_state");
    tag?.attribute("has_exit_state");
  }
  const written =
    source?.value ?? source?.attribute("src", "class", "name") ?? config.attribute("class", "src");
  if (written !== undefined)
    return { hotevents: [compact({ ...hotevent, component: classOf(written) })], handlers: [] };
  const names = eventNames(event?.attribute("name") ?? event?.value ?? config.attribute("event"));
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
