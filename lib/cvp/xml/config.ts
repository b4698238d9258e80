// The parts of an element's configuration that both forms share.
import type { DataType, ElementConfig, Entry, NodeBody } from "../../core/flow/graph.ts";
import { own, put } from "../../core/flow/record.ts";
import type { Text } from "../../core/flow/text.ts";
import { compact, type Place } from "./place.ts";
import type { Substitute } from "./substitution.ts";
import type { Tag } from "./xml.ts";

/** What reading the values of one file needs. */
export interface Scope {
  place: Place;
  substitute: Substitute;
}

/** A node, with any settings that stand in tags of its own rather than in its configuration. */
export type Definition = NodeBody & { settings?: ElementConfig["settings"] };

/** Leaves out what is empty. */
export const settingsFrom = (given: Record<string, Text | Text[] | undefined>): ElementConfig["settings"] =>
  Object.fromEntries(
    Object.entries(given)
      .map(([name, value]) => [name, [value || []].flat()] as const)
      .filter(([, values]) => values.length > 0),
  );

export const unlessEmpty = <Value extends object>(value: Value): Value | undefined =>
  Object.keys(value).length > 0 ? value : undefined;

export const nameOf = (tag: Tag): string => tag.attribute("name") ?? "";

export function readSettings(tags: Tag[], { substitute }: Scope): ElementConfig["settings"] {
  const settings: Record<string, Text[]> = {};
  for (const tag of tags) {
    // A lone blank can be meant, as a delimiter; a blank line is only layout.
    if (tag.text === "" || (!tag.value && tag.text.includes("\n"))) continue;
    (own(settings, nameOf(tag)) ?? put(settings, nameOf(tag), [])).push(substitute(tag.text));
  }
  return settings;
}

export const readValues = (tags: Tag[], { substitute }: Scope): Record<string, Text> =>
  Object.fromEntries(tags.map((tag) => [nameOf(tag), substitute(tag.text)]));

const DATA_TYPES: Record<string, DataType> = {
  string: "string",
  int: "int",
  integer: "int",
  float: "float",
  boolean: "boolean",
};

function readEntry(kind: Entry["kind"], tag: Tag, { place, substitute }: Scope): Entry {
  const value = substitute(tag.text);
  if (kind === "warning") return { kind, value };
  if (kind !== "element") return { kind, name: nameOf(tag), value };
  const written = tag.attribute("type") ?? "string";
  const type = own(DATA_TYPES, written.toLowerCase());
  if (!type) place.unsupported(`the data type "${written}" is read as a string`, tag, "warning");
  const log = tag.isSet("storable") ?? tag.isSet("log") ?? true;
  return { kind, name: nameOf(tag), value, type: type ?? "string", log };
}

export function readEntries(
  tags: Partial<Record<Entry["kind"], Tag[]>>,
  scope: Scope,
): Pick<ElementConfig, "before" | "after"> {
  const before: Entry[] = [];
  const after: Entry[] = [];
  for (const kind of ["element", "session", "log", "warning"] as const)
    for (const tag of tags[kind] ?? []) {
      const when = tag.attribute("create_when", "create") ?? "after";
      if (!/^(before|after)/i.test(when))
        scope.place.unsupported(`"${when}" is neither before nor after`, tag);
      (/^before/i.test(when) ? before : after).push(readEntry(kind, tag, scope));
    }
  return compact({ before: unlessEmpty(before), after: unlessEmpty(after) });
}
