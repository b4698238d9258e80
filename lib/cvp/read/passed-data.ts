// The data that an application transfer or a VoiceXML Insert takes along.

import type { ApplicationTransfer } from "../../core/flow/graph.ts";
import type { Place } from "../xml/place.ts";
import type { Tag } from "../xml/xml.ts";

/** Studio wraps <data> tags in a list; deployed files repeat one tag. */
const listed = (parent: Tag, kind: "session" | "element"): Tag[] => [
  ...parent.all(`from_${kind}_data`).flatMap((list) => list.all("data")),
  ...parent.all(`from_${kind}`),
];

export const readPassedData = (
  parent: Tag,
  place: Place,
): Pick<ApplicationTransfer, "session" | "elements"> => ({
  session: listed(parent, "session").map((tag) => tag.attribute("var_name", "name") ?? tag.value ?? ""),
  elements: listed(parent, "element").flatMap((tag) => {
    const owner = tag.attribute("element", "element_name");
    const element = owner ?? tag.attribute("name");
    const variable = tag.attribute("variable", "var_name") ?? (owner && tag.attribute("name")) ?? tag.value;
    if (element && variable) return [{ element, variable }];
    return place.unsupported(`<${tag.name}> names no element and variable`, tag) ?? [];
  }),
});
