// A configuration as Java sees it, with each term written into its text as a tag, and the way back.
import type { Call } from "../../core/engine/call.ts";
import { substitute } from "../../core/engine/terms.ts";
import type { AudioItem, Speech } from "../../core/flow/audio.ts";
import type { ElementConfig, Entry } from "../../core/flow/graph.ts";
import type { Problem } from "../../core/flow/problem.ts";
import { mapValues } from "../../core/flow/record.ts";
import { joinText, partsOf, type Term, type Text } from "../../core/flow/text.ts";
import { Place } from "../xml/place.ts";
import { taggedSubstitution } from "../xml/substitution.ts";

type Convert = (text: Text) => Text;

const inSpeech = (piece: Speech, convert: Convert): Speech =>
  typeof piece === "object" && "tag" in piece
    ? {
        ...piece,
        attributes: mapValues(piece.attributes, convert),
        children: piece.children.map((child) => inSpeech(child, convert)),
      }
    : convert(piece);

function inItem(item: AudioItem, convert: Convert): AudioItem {
  const optional = (text: Text | undefined): Text | undefined => text && convert(text);
  if (item.kind === "static")
    return { ...item, src: optional(item.src), speech: item.speech.map((piece) => inSpeech(piece, convert)) };
  const { recorded } = item;
  return {
    ...item,
    data: convert(item.data),
    recorded: recorded && {
      ...recorded,
      path: optional(recorded.path),
      fileset: optional(recorded.fileset),
      extension: optional(recorded.extension),
    },
  };
}

function inConfig(config: ElementConfig, convert: Convert): ElementConfig {
  const inEntry = (entry: Entry): Entry => ({ ...entry, value: convert(entry.value) });
  return {
    ...config,
    settings: mapValues(config.settings, (values) => values.map(convert)),
    audio: config.audio.map((group) => ({
      ...group,
      items: group.items.map((item) => inItem(item, convert)),
    })),
    properties: config.properties && mapValues(config.properties, convert),
    before: config.before?.map(inEntry),
    after: config.after?.map(inEntry),
  };
}

/** The tags of one exchange with Java. */
export class Tags {
  readonly #call: Call;
  readonly #terms = new Map<string, Term>();

  constructor(call: Call) {
    this.#call = call;
  }

  /** Java reads session and element data itself, by Call Studio's own tags. Any other term only needs a name. */
  #tagOf(term: Term): string {
    const name =
      term.term === "session"
        ? `Data.Session.${term.name}`
        : term.term === "element"
          ? `Data.Element.${term.element}.${term.variable}`
          : "";
    const tag = `{${name && !/[{}\n]/.test(name) ? name : `Term.${this.#terms.size}`}}`;
    this.#terms.set(tag, term);
    return tag;
  }

  /** The part of a request's `input` that holds a configuration. */
  input(config: ElementConfig): { config: ElementConfig; tags: Record<string, string> } {
    const written = inConfig(config, (text) =>
      partsOf(text)
        .map((part) => (typeof part === "string" ? part : this.#tagOf(part)))
        .join(""),
    );
    const tags = [...this.#terms].flatMap(([tag, term]) => {
      try {
        return tag.startsWith("{Term.") ? [[tag, substitute(this.#call, term)]] : [];
      } catch {
        // A term that has no value fails only if Java reads it, which then asks for it.
        return [];
      }
    });
    return { config: written, tags: Object.fromEntries(tags) };
  }

  /** Text from Java, which may hold the tags that it was given and any that Call Studio would take. */
  read = (text: Text): Text => {
    if (typeof text !== "string" || !text.includes("{")) return text;
    const problems: Problem[] = [];
    const elements = new Set(this.#call.graphOf(this.#call.frame).elements.map(({ name }) => name));
    const studio = taggedSubstitution(elements, new Place(problems, ""));
    const pieces = text.split(/(\{[^{}\n]+\})/).map((piece) => this.#terms.get(piece) ?? studio(piece));
    if (problems[0]) throw new Error(problems[0].message);
    return joinText(pieces);
  };

  readConfig(config: ElementConfig): ElementConfig {
    return inConfig(config, this.read);
  }
}
