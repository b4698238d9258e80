// An element's exits, with the event handlers and local hotlinks that add to them.

import type { ElementConfig, Flow, Handler, LocalHotlink, Target } from "../../core/flow/graph.ts";
import { own } from "../../core/flow/record.ts";
import { unlessEmpty } from "../xml/config.ts";
import { readHotlink } from "../xml/hotlink.ts";
import { compact, type Place } from "../xml/place.ts";
import type { Tag } from "../xml/xml.ts";

export const HANG_UP: Target = { to: "hangUp" };

const HANDLER_TYPES: Record<string, Handler["on"]> = {
  "VXML Event": "event",
  "Java Exception": "error",
  "Custom Exception": "error",
};

export const EVENT_TYPES = [...Object.keys(HANDLER_TYPES), "Hotlink", "Local Hotlink"];

export interface WrittenExit {
  name: string;
  /** One of `EVENT_TYPES`, on a handler's exit. */
  type?: string;
  eventList?: string;
  target: Target | undefined;
}

export function eventNames(list: string | undefined): string[] {
  const names = (list ?? "").split(/[\s,;]+/).filter(Boolean);
  return names.map((name) => (name === "*.*" ? "*" : name.replace(/\.\*$/, "")));
}

export interface Wiring {
  exits: Record<string, Target>;
  config: Pick<ElementConfig, "handlers" | "hotlinks">;
}

/** `declarations` are the element's <local_event> and <local_hotlink> tags. */
export function wire(written: WrittenExit[], declarations: Tag[], place: Place): Wiring {
  // A handler's exit is prefixed with its type only if it would otherwise collide with another exit.
  const exitName = ({ name, type }: Pick<WrittenExit, "name" | "type">): string =>
    type && own(HANDLER_TYPES, type) && written.some((other) => other.name === name && other.type !== type)
      ? `${type}-${name}`
      : name;
  const declared = declarations.map((tag) => ({
    tag,
    name: tag.child("name")?.value ?? tag.attribute("name") ?? "",
    type: tag.name === "local_hotlink" ? "Hotlink" : (tag.child("type")?.value ?? ""),
    eventList: tag.child("eventlist")?.value,
  }));
  const undeclared = written.filter(
    ({ name, type }) =>
      type &&
      !declared.some((other) => other.name === name && (other.type === type || type.endsWith("Hotlink"))),
  );
  const handlers: Handler[] = [];
  const hotlinks: LocalHotlink[] = [];
  for (const event of [...declared, ...undeclared]) {
    const { name, type = "" } = event;
    const on = own(HANDLER_TYPES, type);
    const names = eventNames(event.eventList);
    if (on && names.length === 0)
      place.unsupported(`the handler "${name}" lists nothing, so it catches all`, undefined, "warning");
    if (on) handlers.push({ exit: exitName(event), on, names: unlessEmpty(names) ?? ["*"] });
    else if (type.endsWith("Hotlink") && "tag" in event) hotlinks.push(readHotlink(name, event.tag));
    else place.unsupported(`the handler "${name}" of type "${type}" is not understood`);
  }
  return {
    exits: Object.fromEntries(
      written.flatMap((exit) => (exit.target ? [[exitName(exit), exit.target]] : [])),
    ),
    config: compact({ handlers: unlessEmpty(handlers), hotlinks: unlessEmpty(hotlinks) }),
  };
}

/** Handlers and hotlinks that the start of the call declares apply to every element, after the element's own. */
export function globalWiring({ exits, config }: Wiring, place: Place): Pick<Flow, "handlers" | "hotlinks"> {
  return {
    handlers: (config.handlers ?? []).flatMap((handler) => {
      const target = own(exits, handler.exit);
      if (target) return [{ ...handler, target }];
      return place.unreadable(`the handler "${handler.exit}" leads nowhere`) ?? [];
    }),
    hotlinks: (config.hotlinks ?? []).map((link) => compact({ ...link, target: own(exits, link.name) })),
  };
}
