import { create } from "xmlbuilder2";

export type XmlAttributes = Readonly<Record<string, string | number | boolean | undefined>>;

export interface XmlElement {
  tag: string;
  attributes: XmlAttributes;
  children: readonly XmlContent[];
}

export type XmlContent = XmlElement | string;

export const element = (
  tag: string,
  attributes: XmlAttributes = {},
  children: readonly XmlContent[] = [],
): XmlElement => ({ tag, attributes, children });

const NOT_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const reference = (character: string): string => `&#${character.codePointAt(0)};`;

// xmlbuilder2 takes entity-shaped text for an entity and lets control characters through. Escaping
// every ampersand beforehand makes its guess always right.
const mendText = (text: string): string =>
  text.replace(NOT_XML, " ").replaceAll("&", "&amp;").replace(/\r/g, reference);
const mendAttribute = (text: string): string => mendText(text).replace(/[\t\n]/g, reference);

type Builder = ReturnType<typeof create>;

function append(parent: Builder, { tag, attributes, children }: XmlElement): void {
  const node = parent.ele(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) node.att(name, mendAttribute(String(value)));
  }
  for (const child of children) {
    if (typeof child === "string") node.txt(mendText(child));
    else append(node, child);
  }
}

/** The one place that turns a tree into XML text. Outside UTF-8 the text is ASCII, true to any encoding. */
export function writeXml(root: XmlElement, encoding = "UTF-8"): string {
  const document = create({ version: "1.0", encoding });
  append(document, root);
  const text = document.end();
  return /^utf-?8$/i.test(encoding) ? text : text.replace(/[^\t\n -~]/gu, reference);
}
