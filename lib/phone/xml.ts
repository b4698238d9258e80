import { SaxesParser } from "saxes";
import { badFetch, reason } from "./signals.ts";

export interface Tag {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly content: (Tag | string)[];
  readonly parent: Tag | undefined;
  /** The address of the document it stands in. */
  readonly url: string;
  readonly line: number;
}

export function parseXml(text: string, url: string, rootName?: string): Tag {
  const parser = new SaxesParser({ xmlns: true });
  let root: Tag | undefined;
  let open: Tag | undefined;
  parser.on("opentag", (node) => {
    const attributes: Record<string, string> = {};
    for (const { name, value } of Object.values(node.attributes)) attributes[name] = value;
    const name = node.uri.startsWith("http://www.w3.org/") ? node.local : node.name;
    const tag: Tag = { name, attributes, content: [], parent: open, url, line: parser.line };
    open?.content.push(tag);
    root ??= tag;
    open = tag;
  });
  parser.on("closetag", () => {
    open = open?.parent;
  });
  parser.on("text", (characters) => open?.content.push(characters));
  parser.on("cdata", (characters) => open?.content.push(characters));
  try {
    parser.write(text).close();
  } catch (error) {
    throw badFetch(`${url} is not well-formed XML: ${reason(error)}`);
  }
  if (!root || root.name !== (rootName ?? root.name))
    throw badFetch(`${url} holds <${root?.name}>, not <${rootName}>`);
  return root;
}

/** The child elements with one of these names, or all of them. */
export const children = (tag: Tag, ...names: string[]): Tag[] =>
  tag.content.filter(
    (child): child is Tag => typeof child !== "string" && (names.length === 0 || names.includes(child.name)),
  );

export const ownText = (tag: Tag): string => tag.content.filter((c) => typeof c === "string").join("");
export const fold = (text: string): string => text.replace(/\s+/g, " ").trim();
export const tokens = (text = ""): string[] => text.split(/\s+/).filter(Boolean);
export const where = (tag: Tag): string => `<${tag.name}> at line ${tag.line} of ${tag.url}`;

export function required(tag: Tag, attribute: string): string {
  const value = tag.attributes[attribute];
  if (value === undefined) throw badFetch(`${where(tag)} has no ${attribute}`);
  return value;
}

/** An address as the document holding `tag` means it. */
export function resolve(address: string, tag: Tag): URL {
  if (tag.parent) return resolve(address, tag.parent);
  try {
    return new URL(address, new URL(tag.attributes["xml:base"] ?? "", tag.url));
  } catch {
    throw badFetch(`"${address}" in ${tag.url} is not a URL`);
  }
}
