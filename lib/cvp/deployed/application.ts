// A deployed application: `callflow.xml` and what applies to the whole call.
import { FLOW_FORMAT, type Flow, type Hotevent, type Hotlink, type Target } from "../../flow/graph.ts";
import { classOf } from "../components.ts";
import { nameOf } from "../config.ts";
import { globalWiring, readHotlink, wire } from "../exits.ts";
import { compact, type Place, type Reader } from "../reader.ts";
import { readSetupFile } from "../settings.ts";
import type { Tag } from "../xml.ts";
import { readElement, readExits, readTarget } from "./elements.ts";
import { readDeployedSetup } from "./settings.ts";

const targetOf = (tag: Tag, place: Place): Target | undefined =>
  readTarget(tag, place) ?? readExits(tag, place)[0]?.target;

function readHotevent(tag: Tag, place: Place): Hotevent[] {
  const written = tag.attribute("class", "src") ?? tag.child("class")?.attribute("src");
  if (written === undefined)
    return place.unsupported(`the class of the hotevent "${nameOf(tag)}" was not found`, tag) ?? [];
  return [
    compact({
      name: nameOf(tag),
      component: classOf(written),
      target: targetOf(tag, place),
      origin: { file: place.file },
    }),
  ];
}

export function readDeployedApplication(reader: Reader, name: string): Flow | undefined {
  const setup = readSetupFile(reader, "data/application/settings.xml", "application", (root, place) =>
    readDeployedSetup(reader, root, place),
  );
  const file = reader.xml("data/application/callflow.xml", "call_flow");
  if (!file) return undefined;
  const { root, place } = file;
  const origin = { file: place.file };
  const start =
    root.attribute("first_element") ?? place.unreadable("<call_flow> names no first_element", root);
  const elements = root.all("element_def").map((definition) => readElement(reader, definition, place));
  const events = root.part("events");
  const global = globalWiring(wire(readExits(events, place), events.all("local_event"), place), place);
  const hotlinks = events
    .all("hotlink")
    .map(
      (tag): Hotlink => compact({ ...readHotlink(nameOf(tag), tag), target: targetOf(tag, place), origin }),
    );
  const onError = events.child("error_element") ?? root.part("error_element");
  const rest = {
    subflows: {},
    hotlinks: [...hotlinks, ...global.hotlinks],
    hotevents: events.all("hotevent").flatMap((tag) => readHotevent(tag, place)),
    handlers: global.handlers,
    errorElement: root.attribute("error_element") ?? onError.attribute("name") ?? onError.value,
    origin,
  };
  place.reportUnread(root);
  return start
    ? compact({ format: FLOW_FORMAT, name, ...setup, main: { start, elements }, ...rest })
    : undefined;
}
