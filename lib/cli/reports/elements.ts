// Elements described from their own metadata, as JSON and as the manual's reference.
import type { ElementComponent } from "../../core/flow/components/component.ts";
import { allowedValues, isRequired } from "../../core/flow/components/read-settings.ts";
import type { Layer } from "../../core/flow/components/registry.ts";
import type { Dependency, Setting } from "../../core/flow/components/setting.ts";

type Described = Setting & { name: string; required: boolean };

export interface ElementDescription
  extends Pick<ElementComponent, "label" | "folder" | "description" | "javaClass"> {
  name: string;
  kind: ElementComponent["role"];
  layer: Layer;
  /** What `offhook` exports it as. */
  exported?: string;
  settings: Described[];
  /** What settings of any other name mean. */
  otherSettings?: string;
  audioGroups: Described[];
  exits: { name: string; description?: string }[];
  data: { name: string; description: string }[];
}

export function describeElement(
  name: string,
  component: ElementComponent,
  layer: Layer,
  exported?: string,
): ElementDescription {
  const {
    role: kind,
    label,
    folder,
    description,
    javaClass,
    settings = {},
    data = {},
    exitDescriptions,
  } = component;
  const declared = Object.entries(settings).map(([key, one]) => ({
    name: key,
    ...one,
    required: isRequired(one),
  }));
  return {
    name,
    kind,
    layer,
    exported,
    label,
    folder,
    description,
    javaClass,
    settings: declared.filter(({ type }) => type !== "audio"),
    otherSettings: component.otherSettings?.description,
    audioGroups: declared.filter(({ type }) => type === "audio"),
    exits: component.exits.map((exit) => ({ name: exit, description: exitDescriptions?.[exit] })),
    data: Object.entries(data).map(([key, meaning]) => ({ name: key, description: meaning })),
  };
}

const code = (text: unknown): string => `\`${text}\``;

const condition = (dependency: Dependency): string =>
  Object.entries(dependency)
    .map(
      ([name, value]) =>
        `${code(name)} is ${typeof value === "object" ? `not ${code(value.not)}` : code(value)}`,
    )
    .join(" and ");

const rowOf = (cells: readonly string[]): string =>
  `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;

/** A Markdown table, or nothing if there are no rows. */
export const tableOf = (headings: readonly string[], rows: readonly (readonly string[])[]): string =>
  rows.length === 0 ? "" : [headings, headings.map(() => "---"), ...rows].map(rowOf).join("\n");

function cellsOf(setting: Described): string[] {
  const notes = [
    setting.description?.replace(/\.$/, ""),
    setting.repeatable && "May be a list",
    setting.counted && "May differ for each try",
    setting.substitution === false && "Takes no terms",
    setting.when && `Applies only if ${setting.when.map(condition).join(", or ")}`,
  ];
  const fallback = setting.required ? "required" : setting.default === undefined ? "" : code(setting.default);
  return [code(setting.name), allowedValues(setting), fallback, notes.filter(Boolean).join(". ")];
}

const namedTable = (heading: string, items: readonly { name: string; description?: string }[]): string =>
  tableOf(
    [heading, "Meaning"],
    items.map(({ name, description = "" }) => [code(name), description]),
  );

function exitsOf({ exits }: ElementDescription): string {
  if (exits.some(({ description }) => description)) return namedTable("Exit", exits);
  const names = exits.map(({ name }) => code(name)).join(", ");
  return names && `${exits.length === 1 ? "Its exit is" : "Its exits are"} ${names}.`;
}

/** One element's section of the reference. */
export const markdownOf = (element: ElementDescription): string =>
  [
    `## ${element.name}`,
    [
      element.description,
      element.exported && `It is exported as ${code(element.exported)}.`,
      element.javaClass && `CVP's class is ${code(element.javaClass)}.`,
    ]
      .filter(Boolean)
      .join(" "),
    tableOf(
      ["Setting", "Takes", "Default", "Notes"],
      [...element.settings, ...element.audioGroups].map(cellsOf),
    ),
    element.otherSettings &&
      `It takes settings of any other name too. ${element.otherSettings.replace(/\.?$/, ".")}`,
    exitsOf(element),
    namedTable("Element data", element.data),
  ]
    .filter(Boolean)
    .join("\n\n");
