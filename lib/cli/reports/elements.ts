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

function rowOf(setting: Described): string {
  const notes = [
    setting.description?.replace(/\.$/, ""),
    setting.repeatable && "Repeatable",
    setting.counted && "Counted",
    setting.substitution === false && "No substitution",
    setting.when && `Only if ${setting.when.map(condition).join(", or ")}`,
  ];
  const fallback = setting.required ? "required" : setting.default === undefined ? "" : code(setting.default);
  const cells = [code(setting.name), allowedValues(setting), fallback, notes.filter(Boolean).join(". ")];
  return `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
}

const listed = (title: string, items: readonly { name: string; description?: string }[]): string[] =>
  items.length === 0
    ? []
    : [
        `${title}: ${items.map(({ name, description }) => code(name) + (description ? ` (${description})` : "")).join(", ")}.`,
      ];

const rowsOf = ({ settings, audioGroups }: ElementDescription): string[] =>
  [...settings, ...audioGroups].map(rowOf);

/** An element that repeats much of an earlier one lists only what differs. */
function settingsOf(element: ElementDescription, earlier: readonly ElementDescription[]): string[] {
  const rows = rowsOf(element);
  const [like] = earlier
    .map((other) => {
      const theirs = rowsOf(other);
      const names = new Set([...element.settings, ...element.audioGroups].map(({ name }) => name));
      const lacks = [...other.settings, ...other.audioGroups].filter(({ name }) => !names.has(name));
      return { other, lacks, added: rows.filter((row) => !theirs.includes(row)) };
    })
    .filter(({ added, lacks }) => added.length + lacks.length < rows.length * 0.6)
    .sort(
      (first, second) => first.added.length + first.lacks.length - second.added.length - second.lacks.length,
    );
  const own = like?.added ?? rows;
  const without = like?.lacks.length
    ? `, without ${like.lacks.map(({ name }) => code(name)).join(", ")}`
    : "";
  const anchor = like?.other.name.toLowerCase().replaceAll(" ", "-");
  return [
    ...(like
      ? [`The settings of [${like.other.name}](#${anchor})${without}${own.length > 0 ? ", and:" : "."}`]
      : []),
    ...(own.length > 0
      ? [["| Setting | Takes | Default | Notes |", "| --- | --- | --- | --- |", ...own].join("\n")]
      : []),
  ];
}

export const markdownOf = (elements: readonly ElementDescription[]): string =>
  elements
    .flatMap((element, index) => [
      `## ${element.name}`,
      [
        element.description,
        element.exported && `Exported as ${code(element.exported)}.`,
        element.javaClass && `Class ${code(element.javaClass)}.`,
      ]
        .filter(Boolean)
        .join(" "),
      ...settingsOf(element, elements.slice(0, index)),
      ...(element.otherSettings ? [`Any other setting: ${element.otherSettings}`] : []),
      ...listed("Exits", element.exits),
      ...listed("Data", element.data),
    ])
    .filter(Boolean)
    .join("\n\n");
