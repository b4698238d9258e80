// An XML tree that remembers what was read, so that the rest can be reported by name.
import { SaxesParser } from "saxes";
import { messageOf } from "../../core/flow/problem.ts";
import { own } from "../../core/flow/record.ts";
import { Damage } from "./decode.ts";
import { LIMITS } from "./limits.ts";

export class Tag {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly line: number;
  readonly content: (string | Tag)[] = [];
  readonly sections: string[] = [];
  readonly attributesRead = new Set<string>();
  textRead = false;
  state: "unread" | "read" | "ignored" = "unread";

  constructor(name: string, attributes: Record<string, string> = {}, line = 0) {
    this.name = name;
    this.attributes = attributes;
    this.line = line;
  }

  /** The child tags, without counting them as read. */
  get tags(): Tag[] {
    return this.content.filter((item) => item instanceof Tag);
  }

  /** The exact text, less any indentation around CDATA. */
  get text(): string {
    this.textRead = true;
    const whole = this.content.filter((item) => typeof item === "string").join("");
    const quoted = this.sections.join("");
    return this.sections.length > 0 && whole.trim() === quoted.trim() ? quoted : whole;
  }

  /** The trimmed text, unless it is empty. */
  get value(): string | undefined {
    return this.text.trim() || undefined;
  }

  read(): this {
    if (this.state === "unread") this.state = "read";
    return this;
  }

  all(...names: string[]): Tag[] {
    return this.tags.filter((tag) => names.includes(tag.name)).map((tag) => tag.read());
  }

  child(...names: string[]): Tag | undefined {
    return this.tags.find((tag) => names.includes(tag.name))?.read();
  }

  /** A child, or an empty stand-in for it. */
  part(name: string): Tag {
    return this.child(name) ?? new Tag(name);
  }

  /** The first of these attributes that is not empty. */
  attribute(...names: string[]): string | undefined {
    for (const name of names) this.attributesRead.add(name);
    return names.map((name) => own(this.attributes, name)).find(Boolean);
  }

  isSet(name: string): boolean | undefined {
    const value = this.attribute(name);
    return value === undefined ? undefined : isTrue(value);
  }

  /** Declares that these children, or with no names the whole tag, need no report. */
  ignore(...names: string[]): void {
    for (const tag of names.length > 0 ? this.all(...names) : [this]) tag.state = "ignored";
  }
}

export const isTrue = (value: string | undefined): boolean => /^\s*(true|yes)\s*$/i.test(value ?? "");

/** A DOCTYPE is accepted and never resolved. */
export function parseXml(source: string): Tag {
  if (source.trim() === "") throw new Damage("the file is empty", 1);
  const parser = new SaxesParser();
  const document = new Tag("");
  const open = [document];
  parser.on("opentag", ({ name, attributes }) => {
    if (open.length > LIMITS.tagDepth) throw new Error(`tags are nested more than ${LIMITS.tagDepth} deep`);
    const tag = new Tag(name, attributes, parser.line);
    open.at(-1)?.content.push(tag);
    open.push(tag);
  });
  parser.on("closetag", () => open.pop());
  parser.on("text", (text) => open.at(-1)?.content.push(text));
  parser.on("cdata", (text) => {
    open.at(-1)?.content.push(text);
    open.at(-1)?.sections.push(text);
  });
  try {
    // The XML declaration is removed, because the text is decoded already and editors leave blank lines before it.
    parser.write(source.replace(/^(\s*)<\?xml\s[^>]*\?>/, "$1")).close();
  } catch (error) {
    throw new Damage(`not well-formed XML: ${messageOf(error).replace(/^\d+:\d+: |\.$/g, "")}`, parser.line);
  }
  const [root] = document.tags;
  if (!root) throw new Damage("the file holds no XML element", 1);
  return root.read();
}
