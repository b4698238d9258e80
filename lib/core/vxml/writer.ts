import type { GatewayAdapter } from "./adapter.ts";
import { time } from "./build.ts";
import { keysOnly } from "./keys-only.ts";
import type { Expression, Field, Form, FormItem, Grammar, Link, Page, Properties, Scope } from "./page.ts";
import { HOTLINK_EVENT } from "./protocol.ts";
import { address, checked } from "./syntax.ts";
import { nameList, writeActions, writeCatch, writePrompt, writeScript } from "./write-content.ts";
import { element, writeXml, type XmlAttributes, type XmlElement } from "./xml.ts";

const optionalTime = (ms: number | undefined): string | undefined =>
  ms === undefined ? undefined : time(ms);

const writeProperties = (properties: Properties = {}): XmlElement[] =>
  Object.entries(properties).map(([name, value]) =>
    element("property", { name: checked("property", name), value }),
  );

const writeParameters = (parameters: Readonly<Record<string, Expression>> = {}): XmlElement[] =>
  Object.entries(parameters).map(([name, expr]) =>
    element("param", { name: checked("property", name), expr }),
  );

function builtInType(builtIn: Field["builtIn"]): string | undefined {
  const parameters = Object.entries(builtIn?.parameters ?? {}).map(([name, value]) => `${name}=${value}`);
  return parameters.length > 0 ? `${builtIn?.type}?${parameters.join(";")}` : builtIn?.type;
}

class PageWriter {
  readonly #page: Page;
  readonly #adapter: GatewayAdapter;
  #rules = 0;

  constructor(page: Page, adapter: GatewayAdapter) {
    this.#page = page;
    this.#adapter = adapter;
  }

  document(): XmlElement {
    const { language, root, forms } = this.#page;
    const repeated = forms.find((form, index) => forms.findIndex(({ id }) => id === form.id) < index);
    if (repeated) throw new Error(`two forms have the id "${repeated.id}"`);
    const attributes = {
      xmlns: "http://www.w3.org/2001/vxml",
      version: this.#adapter.version,
      "xml:lang": language && checked("language", language),
      application: root && address(root),
    };
    return element("vxml", attributes, [
      ...writeScript(this.#page.preamble ?? ""),
      ...this.#scope(this.#page),
      ...forms.map((form) => this.#form(form)),
    ]);
  }

  #scope({ properties, variables = [], scripts = [], links, catches = [] }: Scope): XmlElement[] {
    return [
      ...writeProperties(properties),
      ...variables.map(({ name, expr }) => element("var", { name: checked("variable", name), expr })),
      ...scripts.flatMap((script) =>
        "src" in script ? element("script", { src: address(script.src) }) : writeScript(script.source),
      ),
      ...this.#links(links),
      ...catches.map(writeCatch),
    ];
  }

  #grammars(grammars: readonly Grammar[] = [], resultIsUnread = false): XmlElement[] {
    const page = this.#page;
    const split = grammars.flatMap((grammar) => this.#adapter.split?.(grammar, page) ?? grammar);
    return split.map((grammar) =>
      this.#adapter.grammar(grammar, {
        ruleId: `rule${++this.#rules}`,
        language: page.language,
        page,
        resultIsUnread,
      }),
    );
  }

  #links(links: readonly Link[] = []): XmlElement[] {
    return links.flatMap((link) => {
      const grammars = this.#grammars(link.grammars, "event" in link && link.event === HOTLINK_EVENT);
      const attributes =
        "next" in link
          ? { next: address(link.next) }
          : { event: checked("event", link.event), message: link.message };
      return grammars.length > 0 ? [element("link", attributes, grammars)] : [];
    });
  }

  #form(form: Form): XmlElement {
    const itemNames = form.items.flatMap(({ name }) => name ?? []);
    const repeated = itemNames.find((name, index) => itemNames.indexOf(name) < index);
    if (repeated) throw new Error(`two items of the form "${form.id}" have the name "${repeated}"`);
    const filled = (form.filled ?? []).map(({ mode, names, actions }) =>
      element("filled", { mode, namelist: nameList("variable", names) }, writeActions(actions)),
    );
    return element("form", { id: checked("form", form.id) }, [
      ...this.#scope(form),
      ...this.#grammars(form.grammars),
      ...form.items.map((item) => this.#item(item)),
      ...filled,
    ]);
  }

  #item(item: FormItem): XmlElement {
    const name = item.name === undefined ? undefined : checked("variable", item.name);
    if (item.kind === "block") return element("block", { name, cond: item.cond }, writeActions(item.actions));
    const [attributes, content] = this.#attributesAndContent(item);
    const filled = item.kind === "initial" ? undefined : item.filled;
    return element(item.kind, { name, expr: item.expr, cond: item.cond, ...attributes }, [
      ...writeProperties(item.properties),
      ...(item.prompts ?? []).filter(({ sounds }) => sounds.length > 0).map(writePrompt),
      ...content,
      ...(item.catches ?? []).map(writeCatch),
      ...(filled ? [element("filled", {}, writeActions(filled))] : []),
    ]);
  }

  #attributesAndContent(item: Exclude<FormItem, { kind: "block" }>): [XmlAttributes, XmlElement[]] {
    switch (item.kind) {
      case "field":
        return [
          {
            type: builtInType(item.builtIn),
            slot: item.slot && checked("slot", item.slot),
            modal: item.modal || undefined,
          },
          this.#fieldContent(item),
        ];
      case "initial":
        return [{}, this.#links(item.links)];
      case "subdialog":
        return [
          { src: address(item.src), method: item.method, namelist: nameList("reference", item.names) },
          writeParameters(item.parameters),
        ];
      case "record":
        return [
          {
            beep: item.beep,
            maxtime: optionalTime(item.maxTimeMs),
            finalsilence: optionalTime(item.finalSilenceMs),
            dtmfterm: item.endOnDtmf,
            type: item.type,
          },
          [],
        ];
      case "transfer":
        return [
          {
            dest: address(item.destination),
            bridge: item.bridge,
            connecttimeout: optionalTime(item.connectTimeoutMs),
            maxtime: optionalTime(item.maxTimeMs),
            transferaudio: item.audio && address(item.audio),
            aai: item.aai,
          },
          this.#grammars(item.grammars),
        ];
      case "object":
        return [
          { classid: address(item.classId), data: item.data && address(item.data) },
          writeParameters(item.parameters),
        ];
    }
  }

  #fieldContent(field: Field): XmlElement[] {
    const { modes } = field;
    const options = (field.options ?? []).map(({ dtmf, phrase, value }) =>
      element("option", { dtmf: dtmf && checked("keys", dtmf), value }, phrase ? [phrase] : []),
    );
    return [
      ...writeProperties(modes && { inputmodes: modes.join(" ") }),
      ...this.#grammars(field.grammars),
      ...options,
      ...this.#links(field.links),
    ];
  }
}

/** The one writer: a page as the VoiceXML of one gateway. Throws rather than write an invalid page. */
export function writePage(page: Page, adapter: GatewayAdapter): string {
  const audible = adapter.speech ? page : keysOnly(page);
  const document = adapter.finish(new PageWriter(adapter.prepare?.(audible) ?? audible, adapter).document());
  return writeXml(document, page.encoding && checked("encoding", page.encoding));
}
