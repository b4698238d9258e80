// A base configuration as CVP's `<configuration>` document. Terms stay terms, so that a reply can hand them back.
import type { AudioGroup, AudioItem, Speech } from "../../core/flow/audio.ts";
import type { ElementConfig, Entry, LocalHotlink } from "../../core/flow/graph.ts";
import { mapValues } from "../../core/flow/record.ts";
import { partsOf, type Term, type Text } from "../../core/flow/text.ts";
import { element, writeXml, type XmlContent, type XmlElement } from "../../core/vxml/xml.ts";
import { section } from "./request.ts";

const within = (tag: string, child: XmlElement): XmlElement => element(tag, {}, [child]);

/** Returns undefined for a user term or a variable's field, which are sent as their values. */
function termTag(term: Term): XmlElement | undefined {
  switch (term.term) {
    case "session":
      return term.path ? undefined : within("data", element("session", { name: term.name }));
    case "element":
      return within("data", element("element", { name: term.element, variable: term.variable }));
    case "local":
      return element("local_variable", { name: term.name });
    case "call":
      return element("call_data", { type: term.field });
    case "time":
      return element("general_date_time", { type: term.of, field: term.field });
    case "nthElement":
    case "nthExit":
      return within(
        "caller_activity",
        element(term.term === "nthExit" ? "nth_exit_state" : "nth_element", { n: term.n }),
      );
    case "visits": {
      const tag = term.exit === undefined ? "times_elemvis" : "times_elemvis_exit";
      return within("caller_activity", element(tag, { element: term.element, exit_state: term.exit }));
    }
    default:
      return undefined;
  }
}

function hotlinkTag({ name, speech, speechGrammar, dtmf, dtmfGrammar, event }: LocalHotlink): XmlElement {
  const texts = (tag: string, values: readonly (string | undefined)[] = []): XmlElement[] =>
    values.flatMap((value) => (value === undefined ? [] : [element(tag, {}, [value])]));
  const grammars = (
    tag: string,
    inline: readonly string[] | undefined,
    uri: string | undefined,
  ): XmlElement[] => [
    ...section(tag, texts("external", [uri])),
    ...section(tag, texts("inline_component", inline)),
  ];
  return element("local_hotlink", { name }, [
    ...grammars("speech", speech, speechGrammar),
    ...grammars("keypad", dtmf, dtmfGrammar),
    ...texts("throw_event", [event]),
  ]);
}

class ConfigWriter {
  readonly #substitutes: XmlElement[] = [];
  readonly #config: ElementConfig;
  readonly #source: string;
  readonly #valueOf: (term: Term) => string;
  #next = 0;

  constructor(config: ElementConfig, valueOfTerm: (term: Term) => string) {
    this.#config = config;
    this.#source = JSON.stringify(config);
    this.#valueOf = valueOfTerm;
  }

  #slot(term: Term): string {
    const tag = termTag(term) ?? element("constant_string", { value: this.#valueOf(term) });
    // Text that happens to read `{0}` must stay text.
    while (this.#source.includes(`{${this.#next}}`)) this.#next++;
    this.#substitutes.push(element("substitute", { index: this.#next }, [tag]));
    return `{${this.#next++}}`;
  }

  #text = (text: Text): string =>
    partsOf(text)
      .map((part) => (typeof part === "string" ? part : this.#slot(part)))
      .join("");

  #speech = (piece: Speech): XmlContent =>
    typeof piece === "object" && "tag" in piece
      ? element(piece.tag, mapValues(piece.attributes, this.#text), piece.children.map(this.#speech))
      : this.#text(piece);

  #item(item: AudioItem, index: number): XmlElement {
    const name = `audio item ${index + 1}`;
    const optional = (text: Text | undefined): string | undefined => text && this.#text(text);
    if (item.kind === "static") {
      const attributes = {
        name,
        src: optional(item.src),
        use_default_path: item.src ? !item.ownPath : undefined,
      };
      return element("audio", attributes, item.speech.map(this.#speech));
    }
    const { recorded } = item;
    const files = recorded && {
      path: optional(recorded.path),
      audio_fileset: optional(recorded.fileset),
      audio_type: optional(recorded.extension),
      use_default_path: !recorded.ownPath,
    };
    return element("say_it_smart", { name, class: item.type, format: item.output }, [
      element("value", { format: item.input }, [element("static", {}, [this.#text(item.data)])]),
      ...(files ? [element("recorded_audio", files)] : []),
    ]);
  }

  #group({ name, count, bargeIn, language, items }: AudioGroup): XmlElement {
    return element(
      "audio_group",
      { name, count, bargein: bargeIn, language },
      items.map((item, index) => this.#item(item, index)),
    );
  }

  #entries(kinds: Partial<Record<Entry["kind"], string>>): XmlElement[] {
    const { before = [], after = [] } = this.#config;
    return Object.entries({ before_enter: before, after_exit: after }).flatMap(([create, entries]) =>
      entries.flatMap(({ kind, value, ...attributes }) =>
        kinds[kind]
          ? [element(kinds[kind], { ...attributes, exits: undefined, create }, [this.#text(value)])]
          : [],
      ),
    );
  }

  document(elementClass: string | undefined): XmlElement {
    const { settings, properties = {}, audio, hotlinks = [] } = this.#config;
    const content = [
      ...Object.entries(settings).flatMap(([name, values]) =>
        values.map((value) => element("setting", { name }, [this.#text(value)])),
      ),
      ...Object.entries(properties).map(([name, value]) =>
        element("vxml_property", { name }, [this.#text(value)]),
      ),
      ...audio.map((group) => this.#group(group)),
      ...hotlinks.map(hotlinkTag),
      ...section("new_data", this.#entries({ element: "set_element", session: "set_session" })),
      ...section("log", this.#entries({ log: "custom", warning: "warning" })),
    ];
    return element("configuration", { class: elementClass }, [...this.#substitutes, ...content]);
  }
}

export const configDocument = (
  config: ElementConfig,
  valueOfTerm: (term: Term) => string,
  elementClass?: string,
): string => writeXml(new ConfigWriter(config, valueOfTerm).document(elementClass));
