import { literal, type Scope } from "../scope.ts";
import { semantic, VxmlEvent } from "../signals.ts";
import { children, ownText, type Tag, where } from "../xml.ts";
import type { ParseNode } from "./parse.ts";
import { TAG_RUNTIME } from "./tag-runtime.ts";
import { joinUnits, type Mode, units } from "./utterance.ts";

/** Nuance 8 writes a slot as `<city "Oslo">`. */
const SLOT_COMMAND = /<\s*(\w+)\s+(?:"([^"]*)"|([^\s"<>]+))\s*>/g;
/** A tag that only gives the rule a text, as in `out='yes';`. */
const PLAIN_RESULT = /^out\s*=\s*(?:'([^'\\\n\r]*)'|"([^"\\\n\r]*)")\s*;?$/;

type Step = { tag: number } | { id: string; application: number } | { text: string; value: unknown };
type Outcome = { value?: unknown; disallowed?: true; failed?: number; message?: string };

function dialectOf(document: Tag): "standard" | "literals" | "nuance" {
  const format = document.attributes["tag-format"] ?? "";
  if (/^semantics\/1\.0(\.\d+)?-literals$/.test(format)) return "literals";
  if (/^semantics\/1\.0(\.\d+)?$/.test(format)) return "standard";
  if (/^(swi-semantics\/.*|nuance.*|)$/i.test(format)) return "nuance";
  throw new VxmlEvent(
    "error.unsupported.format",
    `${where(document)} has the unknown tag-format "${format}"`,
  );
}

function scriptOf(tag: Tag, document: Tag): string {
  const text = ownText(tag).trim();
  const dialect = dialectOf(document);
  if (dialect === "literals") return tag.parent === document ? "" : `out = ${literal(text)}`;
  if (dialect === "standard" || text.replace(SLOT_COMMAND, "").trim()) return text;
  return text.replace(
    SLOT_COMMAND,
    (_, slot, quoted, bare) => `out[${literal(slot)}] = ${literal(quoted ?? bare)};`,
  );
}

/** The words or keys of a parse, spelt as in the grammar. */
function textOf(nodes: readonly ParseNode[], mode: Mode): string {
  const texts = nodes.map((node) =>
    node.kind === "tag" ? "" : node.kind === "reference" ? textOf(node.nodes, mode) : node.text,
  );
  const text = texts.filter(Boolean).join(" ");
  return mode === "dtmf" ? joinUnits(units(text, mode), mode) : text;
}

/** A parse as flat lists for the sandbox, whose stack is small. A rule follows the rules that it refers to. */
class Program {
  readonly tags: Tag[] = [];
  readonly #sources: string[] = [];
  readonly #documents = new Map<
    Tag,
    { index: number; header: Step[]; bareSlots: boolean; variables: object }
  >();
  readonly #applications: { document: number; text: string; steps: Step[] }[] = [];
  readonly #mode: Mode;

  constructor(mode: Mode) {
    this.#mode = mode;
  }

  #tag(tag: Tag, document: Tag): Step {
    if (!this.tags.includes(tag)) {
      this.#sources.push(scriptOf(tag, document));
      this.tags.push(tag);
    }
    return { tag: this.tags.indexOf(tag) };
  }

  #document(document: Tag): number {
    const entry = this.#documents.get(document) ?? {
      index: this.#documents.size,
      header: children(document, "tag").map((tag) => this.#tag(tag, document)),
      bareSlots: !document.attributes["tag-format"]?.startsWith("semantics/"),
      variables: Object.fromEntries(
        [...document.url.matchAll(/[?;&]SWI_vars\.(\w+)=([^;&]*)/g)].map(([, name, value]) => [
          name,
          new URLSearchParams(`v=${value}`).get("v"),
        ]),
      ),
    };
    this.#documents.set(document, entry);
    return entry.index;
  }

  add({ rule, nodes }: ParseNode & { kind: "reference" }): Step {
    const steps = nodes.flatMap((node) => {
      if (node.kind === "tag") return [this.#tag(node.tag, rule.document)];
      return node.kind === "token" ? [] : [node.kind === "builtin" ? node : this.add(node)];
    });
    const document = this.#document(rule.document);
    const count = this.#applications.push({ document, text: textOf(nodes, this.#mode), steps });
    return { id: rule.id, application: count - 1 };
  }

  get script(): string {
    const lists = [this.#sources, [...this.#documents.values()], this.#applications];
    return `${TAG_RUNTIME}(${lists.map(literal).join(", ")})`;
  }
}

/** Nuance's own keys are no slots: a result that has nothing else is its `SWI_meaning`, or else its words. */
function withoutNuanceKeys(value: unknown, text: string): unknown {
  if (typeof value !== "object" || value === null) return value;
  const keys = Object.keys(value);
  if (keys.length === 0 || !keys.every((key) => key.startsWith("SWI_"))) return value;
  return "SWI_meaning" in value ? value.SWI_meaning : text;
}

/** The meaning of a rule that has only words and one plain tag. Most rules are such, and need no script to be run. */
function plainResultOf({ rule, nodes }: ParseNode & { kind: "reference" }): string | undefined {
  const [only, ...others] = nodes.filter(({ kind }) => kind !== "token");
  if (only?.kind !== "tag" || others.length > 0 || children(rule.document, "tag").length > 0)
    return undefined;
  const [, singleQuoted, doubleQuoted] = PLAIN_RESULT.exec(scriptOf(only.tag, rule.document)) ?? [];
  return singleQuoted ?? doubleQuoted;
}

/** What a parse means, by running its tags in `scope`. Undefined if a tag disallows it. */
export function interpret(
  nodes: readonly ParseNode[],
  mode: Mode,
  scope: Scope,
): { interpretation: unknown } | undefined {
  const [root] = nodes;
  const text = textOf(nodes, mode);
  if (root?.kind !== "reference") return { interpretation: text };
  const plain = plainResultOf(root);
  if (plain !== undefined) return { interpretation: plain };
  const program = new Program(mode);
  program.add(root);
  // The comment is what the sandbox quotes if a tag never ends.
  const label = `/* tags of ${where(root.rule.document).replaceAll("*/", "")} */`;
  const { value, disallowed, failed, message } = scope.value(`${label} ${program.script}`) as Outcome;
  if (message !== undefined)
    throw semantic(`${where(program.tags[failed ?? -1] ?? root.rule.document)}: ${message}`);
  return disallowed ? undefined : { interpretation: withoutNuanceKeys(value, text) };
}
