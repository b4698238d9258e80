// What the elements that bind or escape substituted values share.
import { asText, type Json, type Template } from "../../../api.ts";

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export interface Marked {
  /** The author's text, with a mark in place of each value. It holds nothing that a caller gave. */
  source: string;
  values: (Json | undefined)[];
}

/** A mark reads as a name in JavaScript and SQL, and as plain text in URLs, JSON and XML. */
export const MARK = /__tag(\d+)__/g;

export function marked(template: Template): Marked {
  const values: Marked["values"] = [];
  const pieces = template.map((part) =>
    typeof part === "string" ? part : `__tag${values.push(part.value) - 1}__`,
  );
  return { source: pieces.join(""), values };
}

export const hasMark = (text: string): boolean => text.search(MARK) >= 0;

/** Puts the values in place of the marks in a piece of the source. */
export const filled = (
  piece: string,
  { values }: Marked,
  escaped: (text: string) => string = (text) => text,
): string => piece.replace(MARK, (_, index) => escaped(asText(values[Number(index)])));

export const plainText = (template: Template): string =>
  template.map((part) => (typeof part === "string" ? part : asText(part.value))).join("");

/** Safe in text and in attributes. Characters that XML cannot hold become U+FFFD. */
export const xmlEscaped = (text: string): string =>
  text
    .replace(/[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu, "\uFFFD")
    .replace(/[&<>"'\t\n\r]/g, (mark) => ENTITIES[mark] ?? `&#${mark.charCodeAt(0)};`);
