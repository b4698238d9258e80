import { VxmlEvent } from "../signals.ts";
import { children, fold, ownText, required, type Tag, where } from "../xml.ts";
import { builtInAt, languageAt } from "./builtin.ts";
import {
  type Expansion,
  illegal,
  MAX_NESTING,
  NULL,
  type Reference,
  type Rule,
  tooLarge,
  VOID,
} from "./model.ts";
import { type Mode, units } from "./utterance.ts";

const NAMESPACE = "http://www.w3.org/2001/06/grammar";
const HEADER = ["meta", "metadata", "lexicon", "tag"];
const SPECIAL_RULES = new Map<string, Expansion>([
  ["NULL", NULL],
  ["VOID", VOID],
  ["GARBAGE", { kind: "garbage" }],
]);

/** An element of another namespace keeps its prefix. */
const isForeign = ({ name }: Tag): boolean => name.includes(":");

/** Drafts of SRGS had no namespace, and wrote a tag as an attribute of its item. Cisco's sample applications still do. */
const hasDraftTags = (tag: Tag): boolean => {
  const waiting = [tag];
  for (const next of waiting) for (const child of children(next)) waiting.push(child);
  return waiting.some(({ name, attributes }) => name === "item" && attributes.tag !== undefined);
};

/** An inline grammar inherits these from its page, and a file that declares none is read like one. */
function checkDeclarations(tag: Tag, mode: Mode): void {
  const { version, "xml:lang": language } = tag.attributes;
  const inNamespace = Object.entries(tag.attributes).some(
    ([name, value]) => name.startsWith("xmlns") && value === NAMESPACE,
  );
  if (tag.parent || (version === undefined && !inNamespace)) return;
  if (version !== "1.0") throw illegal(tag, 'needs version="1.0"');
  if (!inNamespace && !hasDraftTags(tag)) throw illegal(tag, `needs xmlns="${NAMESPACE}"`);
  if (mode === "voice" && !language) throw illegal(tag, "is a voice grammar without xml:lang");
}

function decimal(tag: Tag, attribute: string, most = Number.POSITIVE_INFINITY): number {
  const text = tag.attributes[attribute]?.trim() ?? "1";
  if (/^(\d+\.?\d*|\.\d+)$/.test(text) && Number(text) <= most) return Number(text);
  throw illegal(tag, `has the illegal ${attribute} "${text}"`);
}

/** One `<grammar>` in SRGS XML, checked and compiled, with its references still to be linked. */
export class GrammarDocument {
  readonly tag: Tag;
  readonly mode: Mode;
  readonly rules = new Map<string, Rule>();
  /** Each `<ruleref>` to a rule. It points at the rule that holds it until it is linked. */
  readonly references = new Map<Tag, Reference>();

  constructor(tag: Tag, usualMode: string) {
    const { mode = usualMode, root } = tag.attributes;
    if (mode !== "voice" && mode !== "dtmf") throw illegal(tag, `has the mode "${mode}", not voice or dtmf`);
    this.tag = tag;
    this.mode = mode;
    checkDeclarations(tag, mode);
    for (const child of children(tag)) {
      if (child.name === "rule") this.#define(child);
      else if (!HEADER.includes(child.name) && !isForeign(child)) throw illegal(child, "is outside any rule");
    }
    if (this.rules.size === 0 && ownText(tag).trim()) {
      throw new VxmlEvent("error.unsupported.format", `${where(tag)} is not an SRGS XML grammar`);
    }
    if (root !== undefined && !this.rules.has(root)) throw illegal(tag, `has no rule "${root}" for its root`);
  }

  #define(tag: Tag): void {
    const id = required(tag, "id");
    const { scope = "private" } = tag.attributes;
    if (SPECIAL_RULES.has(id)) throw illegal(tag, `redefines the special rule ${id}`);
    if (this.rules.has(id)) throw illegal(tag, `defines the rule "${id}" a second time`);
    if (scope !== "public" && scope !== "private") throw illegal(tag, `has the illegal scope "${scope}"`);
    if (!ownText(tag).trim() && children(tag).every(({ name }) => name === "example")) {
      throw illegal(tag, "is empty");
    }
    const rule: Rule = { id, document: this.tag, isPublic: scope === "public", body: VOID };
    this.rules.set(id, rule);
    rule.body = this.#sequence(tag, rule, 0);
  }

  #sequence(parent: Tag, rule: Rule, depth: number): Expansion {
    if (depth > MAX_NESTING) throw tooLarge(where(parent), `is nested more than ${MAX_NESTING} deep`);
    const parts = parent.content.flatMap((node) => {
      if (typeof node === "string") return this.#tokens(node, parent);
      return node.name === "example" || isForeign(node) ? [] : [this.#element(node, rule, depth + 1)];
    });
    return parts.length === 1 && parts[0] ? parts[0] : { kind: "sequence", parts };
  }

  #tokens(text: string, parent: Tag): Expansion[] {
    return (text.match(/"[^"]*"|[^\s"]+|"/g) ?? []).map((token) => {
      if (token === '"') throw illegal(parent, "has an unclosed quotation mark");
      return this.#token(token.replaceAll('"', ""), parent);
    });
  }

  #token(written: string, parent: Tag): Expansion {
    const text = fold(written);
    if (!text) throw illegal(parent, "has an empty token");
    if (this.mode === "dtmf" && !/^[\dA-D*# ]+$/i.test(text)) {
      throw illegal(parent, `has "${text}" in a DTMF grammar, where only 0-9, A-D, * and # are keys`);
    }
    return { kind: "token", text, units: units(text, this.mode) };
  }

  #element(tag: Tag, rule: Rule, depth: number): Expansion {
    switch (tag.name) {
      case "tag":
        return { kind: "tag", tag };
      case "token":
        if (children(tag).length > 0) throw illegal(tag, "may hold only text");
        return this.#token(ownText(tag), tag);
      case "item":
        return this.#item(tag, rule, depth);
      case "one-of":
        return this.#choice(tag, rule, depth);
      case "ruleref":
        return this.#reference(tag, rule);
      default:
        throw illegal(tag, "is not allowed in a rule");
    }
  }

  #item(tag: Tag, rule: Rule, depth: number): Expansion {
    const { repeat, tag: script } = tag.attributes;
    const draftTag = script === undefined ? [] : [{ ...tag, name: "tag", content: [script], parent: tag }];
    const body = this.#sequence({ ...tag, content: [...tag.content, ...draftTag] }, rule, depth);
    if (repeat === undefined) return body;
    decimal(tag, "repeat-prob", 1);
    const [, low, high = low] = /^(\d+)(?:-(\d*))?$/.exec(repeat.replace(/\s/g, "")) ?? [];
    const [least, most] = [Number(low), high ? Number(high) : Number.POSITIVE_INFINITY];
    if (!low || least > most) throw illegal(tag, `has the repeat "${repeat}", not one like 2, 0-3 or 1-`);
    return { kind: "repeat", body, least, most };
  }

  #choice(tag: Tag, rule: Rule, depth: number): Expansion {
    const items = children(tag).filter((child) => !isForeign(child));
    if (items.length === 0 || items.some(({ name }) => name !== "item") || ownText(tag).trim()) {
      throw illegal(tag, "must hold one or more <item> and nothing else");
    }
    const weights = items.map((item) => decimal(item, "weight"));
    const heaviest = weights.reduce((a, b) => Math.max(a, b)) || 1;
    return {
      kind: "choice",
      parts: items.map((item) => this.#item(item, rule, depth)),
      weights: weights.map((weight) => weight / heaviest),
    };
  }

  #reference(tag: Tag, rule: Rule): Expansion {
    const { special, uri } = tag.attributes;
    if ((special === undefined) === (uri === undefined)) throw illegal(tag, "needs either uri or special");
    if (uri === undefined) {
      const expansion = SPECIAL_RULES.get(special ?? "");
      if (!expansion) throw illegal(tag, `names "${special}", not NULL, VOID or GARBAGE`);
      return expansion;
    }
    if (uri.startsWith("builtin:")) {
      const { mode = this.mode, type } = builtInAt(uri, languageAt(tag));
      if (mode !== this.mode) throw illegal(tag, `refers to a ${mode} grammar from a ${this.mode} one`);
      return { kind: "builtin", type };
    }
    const reference: Reference = { kind: "reference", rule };
    this.references.set(tag, reference);
    return reference;
  }
}
