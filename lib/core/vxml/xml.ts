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

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const escaped = (character: string): string => ENTITIES[character] ?? reference(character);

/** Text with none of these, as nearly all is, stands as it is. */
const NEEDS_CARE = /[^ !#-%'-;=?-~]/;

// A parser would turn a carriage return into a line feed, and any of them in an attribute into a blank.
const writeText = (text: string): string =>
  NEEDS_CARE.test(text) ? text.replace(NOT_XML, " ").replace(/[&<>\r]/g, escaped) : text;
const writeValue = (text: string): string =>
  NEEDS_CARE.test(text) ? text.replace(NOT_XML, " ").replace(/[&<>"\t\n\r]/g, escaped) : text;

const NAME = /^[A-Za-z_\u00c0-\u1fff\u3040-\ud7ff][\w.:\u00c0-\u1fff\u3040-\ud7ff-]*$/;

function checkedName(name: string): string {
  if (NAME.test(name)) return name;
  throw new Error(`${JSON.stringify(name)} cannot be the name of an XML element or attribute`);
}

function writeContent(content: XmlContent, isRoot = false): string {
  if (typeof content === "string") return writeText(content);
  const { tag, attributes, children } = content;
  let start = `<${checkedName(tag)}`;
  for (const name of Object.keys(attributes)) {
    const value = attributes[name];
    if (value !== undefined) start += ` ${checkedName(name)}="${writeValue(String(value))}"`;
  }
  let inner = "";
  for (const child of children) inner += writeContent(child);
  return inner || isRoot ? `${start}>${inner}</${tag}>` : `${start}/>`;
}

/**
 * The only place that turns a tree into XML text. For any encoding but UTF-8 the text is ASCII, which is valid in all
 * of them. It uses no XML library, because loading one took a third of all that a cold start parses.
 */
export function writeXml(root: XmlElement, encoding = "UTF-8"): string {
  const text = `<?xml version="1.0" encoding="${writeValue(encoding)}"?>${writeContent(root, true)}`;
  return /^utf-?8$/i.test(encoding) ? text : text.replace(/[^\t\n -~]/gu, reference);
}
