import { create, fragment } from "xmlbuilder2";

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

function append(parent: Builder, content: XmlContent): void {
  if (typeof content === "string") return void parent.txt(mendText(content));
  const { tag, attributes, children } = content;
  const node = parent.ele(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) node.att(name, mendAttribute(String(value)));
  }
  for (const child of children) append(node, child);
}

/** The cache's limit, in characters of its keys. The parts of one page take about 15,000. */
const MAX_CACHED_SIZE = 1_000_000;
const writtenParts = new Map<string, string>();
let cachedSize = 0;

/**
 * Caches the written parts. Most of a page is the same for every caller, and writing it is the costliest part of a
 * turn.
 */
function cachedPart(key: string, write: () => string): string {
  const known = writtenParts.get(key);
  if (known !== undefined) return known;
  cachedSize += key.length;
  if (cachedSize > MAX_CACHED_SIZE) {
    writtenParts.clear();
    cachedSize = key.length;
  }
  const text = write();
  writtenParts.set(key, text);
  return text;
}

function written(builder: Builder, content: XmlContent): string {
  append(builder, content);
  return builder.end();
}

/**
 * The only place that turns a tree into XML text. For any encoding but UTF-8 the text is ASCII, which is valid in all
 * of them.
 */
export function writeXml({ tag, attributes, children }: XmlElement, encoding = "UTF-8"): string {
  const empty = cachedPart(JSON.stringify([encoding, tag, attributes]), () =>
    written(create({ version: "1.0", encoding }), element(tag, attributes)),
  );
  const parts = children.map((child) => cachedPart(JSON.stringify(child), () => written(fragment(), child)));
  const text = `${empty.slice(0, -"/>".length)}>${parts.join("")}</${tag}>`;
  return /^utf-?8$/i.test(encoding) ? text : text.replace(/[^\t\n -~]/gu, reference);
}
